package dev.tufa.translator.datalog;

import dev.tufa.translator.typed.Sort;
import dev.tufa.translator.typed.Variable;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import java.util.stream.Collectors;

/** Says in comments which rows a recursion keeps, and when it stops. */
final class PruningPrinter {
    private PruningPrinter() {}

    static List<String> lines(List<Rule> rules, Pruning pruning) {
        // The last rule names the positions, since the first often has one variable for both ends of an empty path.
        Rule rule = rules.get(rules.size() - 1);
        if (pruning.dominances().isEmpty()) {
            return List.of();
        }
        String key = pruning.key().stream()
                .map(position -> rule.head().get(position).toString())
                .collect(Collectors.joining(", "));
        String ways = pruning.dominances().stream()
                .map(changes -> describe(rule, changes, pruning.key()))
                .collect(Collectors.joining(", or "));
        List<String> lines = new ArrayList<>();
        lines.add("% " + rule.predicate() + " keeps only the best rows" + (key.isEmpty() ? "" : " for each " + key)
                + ": " + ways + unless(pruning.negatives()));
        Pruning.Stop stop = pruning.stop();
        if (stop != null) {
            lines.add("% " + rule.predicate() + " stops once " + stop.targets() + " are settled"
                    + unless(stop.negatives()));
        }
        return lines;
    }

    private static String describe(Rule rule, List<Change> changes, List<Integer> key) {
        StringJoiner text = new StringJoiner(" and ").setEmptyValue("any one");
        for (int position = 0; position < changes.size(); position++) {
            Variable variable = rule.head().get(position);
            boolean list = rule.sort(variable) instanceof Sort.ListOf;
            switch (changes.get(position)) {
                case NONE -> {
                    if (!key.contains(position)) {
                        text.add("the same " + variable);
                    }
                }
                case LESS, AT_MOST -> text.add((list ? "shortest " : "least ") + variable);
                case GREATER, AT_LEAST -> text.add((list ? "longest " : "greatest ") + variable);
                case ANY -> {}
            }
        }
        return text.toString();
    }

    private static String unless(List<Predicate> negatives) {
        return negatives.isEmpty()
                ? ""
                : negatives.stream()
                        .map(Predicate::name)
                        .collect(Collectors.joining(" or ", ", unless ", " has a row"));
    }
}
