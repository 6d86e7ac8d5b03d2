package dev.tufa.translator.datalog.rewrite;

import dev.tufa.translator.datalog.ComputedValues;
import dev.tufa.translator.datalog.Expressions;
import dev.tufa.translator.datalog.Literal;
import dev.tufa.translator.datalog.Names;
import dev.tufa.translator.datalog.Predicate;
import dev.tufa.translator.datalog.Program;
import dev.tufa.translator.datalog.Rule;
import dev.tufa.translator.datalog.Sorts;
import dev.tufa.translator.datalog.Strata;
import dev.tufa.translator.schema.TypeId;
import dev.tufa.translator.typed.Expression;
import dev.tufa.translator.typed.Sort;
import dev.tufa.translator.typed.Variable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Does for a recursion that accumulates costs what {@link FactorRecursion} does for a plain one. Under magic sets, the
 * right-linear form finds the paths between all pairs of nodes; the left-linear form finds only those from the start.
 *
 * <pre>
 * before: f(+x, y, k) :- exit(x, y, k).     f(+x, y, k + e) :- step(x, z, k), f(z, y, e).
 * after:  f(+x, y, k) :- exit(x, y, k).     f(+x, y, e + k) :- reach(x, z, e), exit(z, y, k).
 *         reach(+x, z, k) :- step(x, z, k).     reach(+x, w, e + k) :- reach(x, z, e), step(z, w, k).
 * </pre>
 *
 * <p>Sound when every cost is combined by an associative operation, and nothing else reads the results of the call.
 * Each step must also lead to an answer, or {@code reach} could circle forever where {@code f} had no rows. Where the
 * steps are the exits, or the rule joins {@code f} with itself, {@code f} serves as {@code reach}.
 */
final class FactorCosts {
    private final Predicate predicate;
    private final Names names;
    private final int source;
    private int target = -1;
    private final List<Rule> exits = new ArrayList<>();

    /** The recursive rules without their calls, as edges: the head has the two ends and the costs of one step. */
    private final List<Rule> steps = new ArrayList<>();

    private final Map<Integer, Accumulator> costs = new TreeMap<>();

    private FactorCosts(Predicate predicate, Names names) {
        this.predicate = predicate;
        this.names = names;
        this.source = predicate.bound().get(0);
    }

    static Program apply(Program program, Names names) {
        Map<Predicate, List<Rule>> factored = new HashMap<>();
        for (Strata.Stratum stratum : new Strata(program).ordered()) {
            Predicate predicate = stratum.predicates().iterator().next();
            if (stratum.predicates().size() == 1
                    && predicate.hasDemand()
                    && predicate.bound().size() == 1
                    && predicate.arguments().stream().noneMatch(Predicate.Argument::optional)
                    && ComputedValues.mayDiverge(program, stratum)) {
                new FactorCosts(predicate, names)
                        .factor(program.rules(predicate))
                        .ifPresent(rules -> factored.put(predicate, rules));
            }
        }
        return program.withRules(Stream.concat(
                        program.rules().stream().filter(rule -> !factored.containsKey(rule.predicate())),
                        program.rules().stream()
                                .map(Rule::predicate)
                                .distinct()
                                .flatMap(each -> factored.getOrDefault(each, List.of()).stream()))
                .toList());
    }

    private Optional<List<Rule>> factor(List<Rule> definition) {
        definition.stream().filter(rule -> selfCalls(rule).isEmpty()).forEach(exits::add);
        if (!definition.stream().allMatch(rule -> exits.contains(rule) || addStep(rule)) || costs.isEmpty()) {
            return Optional.empty();
        }
        List<Rule> rules = new ArrayList<>(exits);
        if ((steps.size() == 1 && isWholePath(steps.get(0)))
                || edges(steps, true).equals(edges(exits, true))) {
            exits.forEach(exit -> rules.add(extend(predicate, predicate, exit)));
            return Optional.of(rules);
        }
        boolean leadToAnswers = edges(exits, false).containsAll(edges(steps, false))
                || exits.stream().anyMatch(this::alwaysHolds);
        if (!leadToAnswers || !steps.stream().allMatch(this::isPlain)) {
            return Optional.empty();
        }
        List<Predicate.Argument> arguments = new ArrayList<>(predicate.arguments());
        arguments.set(target, arguments.get(source));
        Predicate reach = new Predicate(
                names.predicate(predicate + "_reach"), Predicate.Kind.FUNCTION, arguments, predicate.bound(), false);
        exits.forEach(exit -> rules.add(extend(predicate, reach, exit)));
        steps.forEach(step -> rules.add(step.defining(reach)));
        steps.forEach(step -> rules.add(extend(reach, reach, step)));
        return Optional.of(rules);
    }

    private List<Literal.Atom> selfCalls(Rule rule) {
        return rule.atoms().stream()
                .filter(atom -> atom.predicate().equals(predicate))
                .toList();
    }

    /** Turns a recursive rule into a step, and says whether it has the form for that. */
    private boolean addStep(Rule rule) {
        Literal.Atom call = selfCalls(rule).get(selfCalls(rule).size() - 1);
        List<Variable> head = new ArrayList<>(rule.head());
        List<Literal> body = new ArrayList<>(rule.body());
        body.remove(call);
        List<Literal> assignments = new ArrayList<>();
        for (int position : predicate.freeOf(Predicate.positions(head.size()))) {
            Variable result = head.get(position);
            Variable rest = call.arguments().get(position);
            if (result.equals(rest) && (target < 0 || target == position) && !costs.containsKey(position)) {
                target = position;
                head.set(position, call.arguments().get(source));
                continue;
            }
            Expression sum = Signs.definition(rule, result).orElse(null);
            Accumulator cost = sum == null ? null : Accumulator.of(sum, rest).orElse(null);
            if (cost == null || position == target || !cost.isLike(costs.computeIfAbsent(position, key -> cost))) {
                return false;
            }
            body.removeIf(literal -> literal instanceof Literal.Let let
                    && let.variable().equals(result)
                    && let.alternatives().equals(List.of(sum)));
            assignments.add(Literal.Let.of(result, cost.step(), false));
        }
        Set<Variable> results = new HashSet<>(predicate.freeOf(rule.head()));
        boolean unread = body.stream().allMatch(literal -> Collections.disjoint(literal.variables(), results));
        body.addAll(assignments);
        Rule step = new Rule(predicate, head, body, null, rule.domains());
        steps.add(step);
        List<Variable> returned = predicate.freeOf(call.arguments());
        return target >= 0
                && unread
                && results.size() == returned.size()
                && !results.contains(head.get(source))
                && Set.copyOf(returned).size() == returned.size()
                && Collections.disjoint(step.variables(), returned)
                && !head.get(source).equals(head.get(target))
                && exits.stream()
                        .allMatch(exit -> Sorts.covers(
                                rule.sort(rule.head().get(target)),
                                exit.sort(exit.head().get(target))));
    }

    /** Whether the step is any answer of the predicate itself, with the same costs. */
    private boolean isWholePath(Rule step) {
        List<Variable> path = new ArrayList<>(step.head());
        for (int position : costs.keySet()) {
            Signs.definition(step, path.get(position))
                    .flatMap(Expressions::asVariable)
                    .ifPresent(cost -> path.set(position, cost));
        }
        return step.body().size() == costs.size() + 1
                && step.body().get(0).equals(Literal.Atom.of(predicate, path))
                && Set.copyOf(path).size() == path.size()
                && exits.stream()
                        .allMatch(exit -> Sorts.covers(
                                        step.sort(path.get(source)),
                                        exit.sort(exit.head().get(source)))
                                && Sorts.covers(
                                        step.sort(path.get(target)),
                                        asSource(exit.sort(exit.head().get(target)))));
    }

    /** Whether the step can be taken before its answers are known: it is not recursive, and cannot fail. */
    private boolean isPlain(Rule step) {
        return selfCalls(step).isEmpty()
                && step.body().stream()
                        .flatMap(literal -> literal.expressions().stream())
                        .noneMatch(Expressions::mayFail);
    }

    /** Whether the exit gives an answer for every start, as the path of no steps does. */
    private boolean alwaysHolds(Rule exit) {
        Sort starts = predicate.arguments().get(source).sort();
        return exit.head().get(source).equals(exit.head().get(target))
                && Sorts.covers(exit.sort(exit.head().get(source)), starts)
                && exit.body().stream()
                        .allMatch(literal -> literal instanceof Literal.Let || literal instanceof Literal.Isa);
    }

    /** A canonical form of each rule, with or without its costs, for comparing them regardless of variable names. */
    private Set<List<Object>> edges(List<Rule> rules, boolean withCosts) {
        Set<List<Object>> edges = new HashSet<>();
        for (Rule rule : rules) {
            Map<Variable, Variable> canonical = new LinkedHashMap<>();
            UnaryOperator<Variable> renaming =
                    variable -> canonical.computeIfAbsent(variable, key -> new Variable(canonical.size(), "", false));
            List<Variable> head = rule.head().stream().map(renaming).toList();
            Map<Boolean, List<Literal>> literals = rule.body().stream()
                    .collect(Collectors.partitioningBy(literal -> literal instanceof Literal.Let let
                            && costs.keySet().stream().map(rule.head()::get).anyMatch(let.variable()::equals)));
            Set<Literal> body = new HashSet<>();
            literals.getOrDefault(false, List.of()).forEach(literal -> body.add(literal.rename(renaming)));
            if (withCosts) {
                literals.getOrDefault(true, List.of()).forEach(literal -> body.add(literal.rename(renaming)));
            }
            List<Set<TypeId>> types = canonical.keySet().stream()
                    .<Set<TypeId>>map(variable -> Sorts.types(
                            variable.equals(rule.head().get(target))
                                    ? asSource(rule.sort(variable))
                                    : rule.sort(variable)))
                    .toList();
            edges.add(List.of(head, body, types));
        }
        return edges;
    }

    /** The part of a sort from which a path can go on. */
    private Sort asSource(Sort sort) {
        return Sorts.meet(sort, predicate.arguments().get(source).sort());
    }

    /** The rule that follows a path of {@code soFar} by one edge. */
    private Rule extend(Predicate defined, Predicate soFar, Rule edge) {
        Map<Variable, Predicate.Argument> domains = new LinkedHashMap<>(edge.domains());
        IntFunction<Variable> fresh = position -> {
            Variable variable = names.like(edge.head().get(position));
            domains.put(variable, predicate.arguments().get(position));
            return variable;
        };
        List<Variable> head = new ArrayList<>(edge.head());
        head.set(source, fresh.apply(source));
        List<Variable> path = new ArrayList<>(head);
        path.set(target, edge.head().get(source));
        List<Literal> body = new ArrayList<>(edge.body());
        costs.forEach((position, cost) -> {
            Variable next = edge.head().get(position);
            path.set(position, fresh.apply(position));
            head.set(position, fresh.apply(position));
            Expression earlier = new Expression.Ref(
                    path.get(position), predicate.arguments().get(position).sort());
            body.add(Literal.Let.of(
                    head.get(position), cost.extend(earlier, new Expression.Ref(next, edge.sort(next))), false));
        });
        body.add(0, Literal.Atom.of(soFar, path));
        return new Rule(defined, head, body, null, domains);
    }
}
