package dev.tufa.translator.datalog;

import dev.tufa.translator.schema.Schema;
import dev.tufa.translator.schema.TypeId;
import dev.tufa.translator.typed.Constraint;
import dev.tufa.translator.typed.Expression;
import dev.tufa.translator.typed.Sort;
import dev.tufa.translator.typed.Stage;
import dev.tufa.translator.typed.Variable;
import dev.tufa.value.Value;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.StringJoiner;
import java.util.stream.Collectors;

/**
 * Prints a program for {@code explain}, stratum by stratum. A variable's types follow its first use in a body, {@code
 * +} marks an argument that the caller supplies, {@code ?1} is a query parameter, and a modifier follows {@code |}.
 */
public final class DatalogPrinter {
    private static final int MAX_LABELS = 6;

    private final Schema schema;
    private final Rule rule;
    private final Map<Variable, String> names = new HashMap<>();
    private final Set<Variable> introduced = new HashSet<>();

    private DatalogPrinter(Schema schema, Rule rule) {
        this.schema = schema;
        this.rule = rule;
        Map<String, Integer> uses = new HashMap<>();
        for (Variable variable : rule.variables()) {
            int use = uses.merge(variable.name(), 1, Integer::sum);
            names.put(variable, variable + (use == 1 ? "" : "'" + use));
        }
    }

    public static String print(Program program, Schema schema) {
        StringJoiner text = new StringJoiner("\n");
        int number = 0;
        for (Strata.Stratum stratum : new Strata(program).ordered()) {
            List<Rule> rules = program.rules().stream()
                    .filter(rule -> stratum.predicates().contains(rule.predicate()))
                    .toList();
            if (!rules.isEmpty()) {
                number++;
                text.add("% stratum " + number + (stratum.recursive() ? ", recursive" : ""));
                for (Predicate predicate : stratum.predicates()) {
                    program.pruning(predicate)
                            .ifPresent(pruning -> PruningPrinter.lines(program.rules(predicate), pruning)
                                    .forEach(text::add));
                }
                rules.forEach(rule -> text.add(new DatalogPrinter(schema, rule).rule()));
            }
        }
        return text.toString();
    }

    /** Prints the program, then names the relations that get SQL statements of their own, which the rules do not show. */
    public static String printWithStorage(Program program, Schema schema) {
        return print(program, schema)
                + program.rules().stream()
                        .filter(rule -> rule.predicate().kind() == Predicate.Kind.STORED)
                        .map(rule -> "\n% materialised: " + rule.predicate())
                        .distinct()
                        .collect(Collectors.joining());
    }

    private String rule() {
        List<String> arguments = new ArrayList<>();
        for (int position = 0; position < rule.head().size(); position++) {
            boolean supplied =
                    !rule.predicate().isFinite() && rule.predicate().bound().contains(position);
            arguments.add((supplied ? "+" : "") + name(rule.head().get(position)));
        }
        List<String> body = rule.body().stream().map(this::literal).toList();
        String modifier = rule.modifier() == null ? "" : modifier(rule.modifier());
        String place = rule.predicate().kind() == Predicate.Kind.COMPUTED ? "  % finished in the JVM" : "";
        return call(rule.predicate().name(), arguments)
                + (body.isEmpty() ? "" : " :-\n    " + String.join(",\n    ", body))
                + (modifier.isEmpty() ? "" : "\n    |" + modifier)
                + "."
                + place;
    }

    private String literal(Literal literal) {
        if (literal instanceof Literal.Atom atom) {
            String prefix = atom.isPositive() ? "" : atom.polarity() == Literal.Polarity.NEGATED ? "not " : "try ";
            return prefix + call(atom.predicate().name(), terms(atom.arguments()));
        } else if (literal instanceof Literal.Links links) {
            List<String> arguments = new ArrayList<>(List.of(term(links.relation())));
            for (Constraint.Player player : links.players()) {
                String role = player.role() == null ? labels(player.roles()) : term(player.role());
                arguments.add(role + " -> " + term(player.player()));
            }
            return call("links", arguments);
        } else if (literal instanceof Literal.Facts facts) {
            return "schema[" + facts.text() + "]" + call("", terms(facts.variables()));
        } else if (literal instanceof Literal.StoredList stored) {
            return call("list", List.of(term(stored.holder()), labels(stored.targets()), term(stored.list())));
        } else if (literal instanceof Literal.Iid iid) {
            return call("iid", List.of(term(iid.instance()), iid.hex()));
        } else if (literal instanceof Literal.Materialized rows) {
            return call("materialized " + rows.function(), terms(rows.variables()));
        } else if (literal instanceof Literal.Is is) {
            return term(is.left()) + " is " + term(is.right());
        } else if (literal instanceof Literal.Test test) {
            return test(test.condition(), expressions(test.operands()));
        } else if (literal instanceof Literal.Let let) {
            return name(let.variable())
                    + (let.mayBeEmpty() ? "? = " : " = ")
                    + String.join(" else ", expressions(let.alternatives()));
        } else if (literal instanceof Literal.Element element) {
            return call("element", List.of(expression(element.list()), name(element.index()), term(element.item())));
        }
        String name = literal instanceof Literal.Has ? "has" : literal instanceof Literal.Isa ? "isa" : "type";
        return call(name, terms(literal.variables()));
    }

    private static String test(Condition condition, List<String> operands) {
        if (condition instanceof Condition.Compares compares) {
            return operands.get(0) + " " + compares.comparator().symbol() + " " + operands.get(1);
        } else if (condition instanceof Condition.Like like) {
            return operands.get(0) + " like " + Value.of(like.regex());
        }
        return call(condition instanceof Condition.Empty ? "empty" : "present", operands);
    }

    private String modifier(Modifier modifier) {
        StringBuilder text = new StringBuilder();
        if (modifier instanceof Modifier.Aggregate aggregate) {
            clause(
                    text,
                    "reduce",
                    aggregate.reductions().stream().map(this::reduction).toList());
            clause(text, "by", terms(aggregate.groups()));
        } else if (modifier instanceof Modifier.Window window) {
            clause(
                    text,
                    "sort",
                    window.order().stream()
                            .map(key -> name(key.variable()) + (key.descending() ? " desc" : ""))
                            .toList());
            text.append(window.ties() == Modifier.Ties.RANDOM ? " shuffled" : "");
            text.append(
                    window.slice().offset() > 0 ? " offset " + window.slice().offset() : "");
            text.append(window.slice().isLimited() ? " limit " + window.slice().limit() : "");
            clause(text, "rank", terms(window.results()));
        }
        clause(text, "per", terms(modifier.partition()));
        if (!rule.head().containsAll(modifier.over())) {
            clause(text, "over", terms(modifier.over()));
        }
        return text.toString();
    }

    private String reduction(Stage.Reduction reduction) {
        List<String> arguments = reduction.argument() == null ? List.of() : List.of(expression(reduction.argument()));
        return name(reduction.result()) + " = " + call(reduction.reducer().label(), arguments);
    }

    private static void clause(StringBuilder text, String keyword, List<String> items) {
        if (!items.isEmpty()) {
            text.append(' ').append(keyword).append(' ').append(String.join(", ", items));
        }
    }

    private List<String> expressions(List<Expression> expressions) {
        return expressions.stream().map(this::expression).toList();
    }

    private String expression(Expression expression) {
        List<String> operands = expressions(expression.operands());
        if (expression instanceof Expression.Ref ref) {
            return name(ref.variable());
        } else if (expression instanceof Expression.Parameter parameter) {
            return "?" + (parameter.ordinal() + 1);
        } else if (expression instanceof Expression.Constant constant) {
            return constant.value().toString();
        } else if (expression instanceof Expression.ValueOf) {
            return operands.get(0);
        } else if (expression instanceof Expression.Apply apply) {
            return apply.operation().print(operands);
        } else if (expression instanceof Expression.ListOf) {
            return "[" + String.join(", ", operands) + "]";
        }
        return call(expression.getClass().getSimpleName().toLowerCase(Locale.ROOT), operands);
    }

    private static String call(String name, List<String> arguments) {
        return name + "(" + String.join(", ", arguments) + ")";
    }

    private List<String> terms(List<Variable> variables) {
        return variables.stream().map(this::term).toList();
    }

    private String term(Variable variable) {
        boolean shown = introduced.add(variable) && rule.sort(variable) instanceof Sort.Instances;
        return name(variable) + (shown ? ": " + labels(Sorts.types(rule.sort(variable))) : "");
    }

    private String name(Variable variable) {
        return Objects.requireNonNull(names.get(variable));
    }

    private String labels(Set<TypeId> types) {
        String labels =
                types.stream().map(schema::label).sorted().limit(MAX_LABELS).collect(Collectors.joining("|"));
        return types.isEmpty()
                ? "nothing"
                : labels + (types.size() > MAX_LABELS ? "|" + (types.size() - MAX_LABELS) + " more" : "");
    }
}
