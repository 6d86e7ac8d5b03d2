package dev.tufa.translator.datalog;

import dev.tufa.error.stop.Checkpoint;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A set of rules and its goal, the predicate whose rows are the query's answers. The goal has one rule. Every other
 * predicate is a set, but the goal may repeat a row.
 */
public final class Program {
    private final List<Rule> rules;
    private final Predicate goal;
    private final Map<Predicate, Pruning> prunings;
    private final Map<Predicate, List<Rule>> definitions = new LinkedHashMap<>();

    /** Keeps only the rules that the goal depends on. Their order is kept, because recursive evaluation follows it. */
    public Program(List<Rule> rules, Predicate goal) {
        this(rules, goal, Map.of());
    }

    /** A program that drops rows as it runs. A rewrite of it would lose the prunings, so they are added last. */
    public Program(List<Rule> rules, Predicate goal, Map<Predicate, Pruning> prunings) {
        this.prunings = Map.copyOf(prunings);
        Map<Predicate, List<Rule>> all = rules.stream().collect(Collectors.groupingBy(Rule::predicate));
        Deque<Predicate> pending = new ArrayDeque<>(List.of(goal));
        while (!pending.isEmpty()) {
            Predicate next = pending.remove();
            List<Rule> definition = all.getOrDefault(next, List.of());
            if (definitions.putIfAbsent(next, List.copyOf(definition)) == null) {
                definition.forEach(rule -> rule.atoms().forEach(atom -> pending.add(atom.predicate())));
                pending.addAll(lookUps(next));
            }
        }
        this.rules = rules.stream()
                .filter(rule -> definitions.containsKey(rule.predicate()))
                .toList();
        this.goal = goal;
    }

    public List<Rule> rules() {
        return rules;
    }

    /** The rules of one predicate. One that has none, and is not the input, is empty. */
    public List<Rule> rules(Predicate predicate) {
        return definitions.getOrDefault(predicate, List.of());
    }

    public Predicate goal() {
        return goal;
    }

    public Optional<Pruning> pruning(Predicate predicate) {
        return Optional.ofNullable(prunings.get(predicate));
    }

    /** The relations that the pruning of a predicate reads. */
    public List<Predicate> lookUps(Predicate predicate) {
        return pruning(predicate).map(Pruning::lookUps).orElse(List.of());
    }

    /** The predicates that a predicate's rules call, once for each call, and then its {@link #lookUps}. */
    public List<Predicate> callees(Predicate predicate) {
        Checkpoint.poll();
        return Stream.concat(
                        rules(predicate).stream()
                                .flatMap(rule -> rule.atoms().stream())
                                .map(Literal.Atom::predicate),
                        lookUps(predicate).stream())
                .toList();
    }

    public Program withRules(List<Rule> newRules) {
        return new Program(newRules, goal);
    }

    public Program mapRules(UnaryOperator<Rule> mapping) {
        return withRules(rules.stream().map(mapping).toList());
    }
}
