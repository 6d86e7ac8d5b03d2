package dev.tufa.translator.datalog.rewrite;

import dev.tufa.translator.datalog.Literal;
import dev.tufa.translator.datalog.Names;
import dev.tufa.translator.datalog.Predicate;
import dev.tufa.translator.datalog.Program;
import dev.tufa.translator.datalog.Rule;
import dev.tufa.translator.datalog.Sorts;
import dev.tufa.translator.datalog.Strata;
import dev.tufa.translator.typed.Sort;
import dev.tufa.translator.typed.Variable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Rewrites right-linear recursion as left-linear. Under magic sets, the right-linear form computes the answers of every
 * node that it reaches; the left-linear form computes only those of the arguments asked for.
 *
 * <pre>
 * before: f(+x, y) :- exit(x, y).     f(+x, y) :- step(x, z), f(z, y).
 * after:  f(+x, y) :- reach(x, z), exit(z, y).     reach(+x, x).     reach(+x, w) :- reach(x, z), step(z, w).
 * </pre>
 *
 * <p>Sound when each recursive rule has one recursive call and passes its results to the head unchanged: an answer is
 * then any number of steps followed by an exit. It is not if the rule filters those results, by a literal or by a
 * narrower sort, or uses them in its step.
 *
 * <p>Where {@code step} equals {@code exit}, the predicate is a transitive closure and needs no {@code reach}. The same
 * holds where the only recursive rule is {@code f(x, y) :- f(x, z), f(z, y)}.
 */
final class FactorRecursion {
    private final Predicate predicate;
    private final Names names;
    private final List<Rule> exits = new ArrayList<>();
    private final List<Rule> recursive = new ArrayList<>();

    /** A step or an exit, with canonical variables. */
    private record Edge(List<Variable> ends, List<Literal> literals, List<Sort> sorts) {}

    private FactorRecursion(Predicate predicate, List<Rule> rules, Names names) {
        this.predicate = predicate;
        this.names = names;
        rules.forEach(rule -> (rule.callsOf(predicate).isEmpty() ? exits : recursive).add(rule));
    }

    static Program apply(Program program, Names names) {
        List<Rule> rules = new ArrayList<>();
        for (Strata.Stratum stratum : new Strata(program).ordered()) {
            for (Predicate predicate : stratum.predicates()) {
                List<Rule> definition = program.rules(predicate);
                boolean candidate = stratum.recursive()
                        && stratum.predicates().size() == 1
                        && predicate.arguments().stream().noneMatch(Predicate.Argument::optional);
                Optional<List<Rule>> factored =
                        candidate ? new FactorRecursion(predicate, definition, names).factor() : Optional.empty();
                rules.addAll(factored.orElse(definition));
            }
        }
        return program.withRules(rules);
    }

    private Optional<List<Rule>> factor() {
        if (isBinary() && recursive.size() == 1 && isSelfJoin(recursive.get(0))) {
            return Optional.of(closure());
        }
        if (predicate.bound().isEmpty() || !recursive.stream().allMatch(this::isRightLinear)) {
            return Optional.empty();
        }
        return Optional.of(isBinary() && stepsAreExits() ? closure() : throughReach());
    }

    private boolean isBinary() {
        return predicate.arity() == 2 && predicate.bound().size() == 1;
    }

    private boolean isRightLinear(Rule rule) {
        List<Literal.Atom> calls = rule.callsOf(predicate);
        List<Variable> results = predicate.freeOf(rule.head());
        return calls.size() == 1
                && predicate.freeOf(calls.get(0).arguments()).equals(results)
                && Set.copyOf(results).size() == results.size()
                && Collections.disjoint(results, rule.boundHead())
                && Collections.disjoint(results, calls.get(0).inputs())
                && step(rule).stream().allMatch(literal -> Collections.disjoint(literal.variables(), results))
                && exits.stream().allMatch(exit -> covers(rule, results, exit, predicate.freeOf(exit.head())));
    }

    private boolean isSelfJoin(Rule rule) {
        List<Literal.Atom> calls = rule.callsOf(predicate);
        if (calls.size() != 2 || rule.body().size() != 2 || rule.variables().size() != 3) {
            return false;
        }
        Variable middle = target(calls.get(0).arguments());
        return source(calls.get(0).arguments()).equals(source(rule.head()))
                && source(calls.get(1).arguments()).equals(middle)
                && target(calls.get(1).arguments()).equals(target(rule.head()))
                && exits.stream()
                        .allMatch(exit -> covers(rule, rule.head(), exit, exit.head())
                                && Sorts.covers(
                                        rule.sort(middle), Sorts.meet(exit.sort(target(exit.head())), sourceSort())));
    }

    private static boolean covers(
            Rule wide, List<Variable> wideVariables, Rule narrow, List<Variable> narrowVariables) {
        return IntStream.range(0, wideVariables.size())
                .allMatch(index ->
                        Sorts.covers(wide.sort(wideVariables.get(index)), narrow.sort(narrowVariables.get(index))));
    }

    private List<Literal> step(Rule rule) {
        return rule.body().stream()
                .filter(literal -> !rule.callsOf(predicate).contains(literal))
                .toList();
    }

    private boolean stepsAreExits() {
        Set<Edge> steps = new HashSet<>();
        recursive.forEach(rule -> steps.add(canonicalEdge(
                rule, step(rule), source(rule.callsOf(predicate).get(0).arguments()))));
        Set<Edge> ends = new HashSet<>();
        exits.forEach(rule -> ends.add(canonicalEdge(rule, rule.body(), target(rule.head()))));
        return steps.equals(ends);
    }

    /**
     * A canonical form of a step or an exit, for comparing the two regardless of variable names. The target's sort is
     * narrowed to the source's, since a path continues only from a valid source.
     */
    private Edge canonicalEdge(Rule rule, List<Literal> body, Variable target) {
        Map<Variable, Variable> canonical = new LinkedHashMap<>();
        UnaryOperator<Variable> renaming =
                variable -> canonical.computeIfAbsent(variable, key -> new Variable(canonical.size(), "", false));
        List<Variable> ends = List.of(renaming.apply(source(rule.head())), renaming.apply(target));
        List<Literal> literals =
                body.stream().map(literal -> literal.rename(renaming)).toList();
        List<Sort> sorts = canonical.keySet().stream()
                .map(variable ->
                        variable.equals(target) ? Sorts.meet(rule.sort(variable), sourceSort()) : rule.sort(variable))
                .toList();
        return new Edge(ends, literals, sorts);
    }

    private List<Rule> closure() {
        List<Rule> rules = new ArrayList<>(exits);
        for (Rule exit : exits) {
            Variable start = names.like(source(exit.head()));
            List<Variable> head = new ArrayList<>(exit.head());
            head.set(predicate.bound().get(0), start);
            List<Variable> soFar = new ArrayList<>(List.of(source(exit.head())));
            soFar.add(predicate.bound().get(0), start);
            rules.add(prefixed(predicate, head, Literal.Atom.of(predicate, soFar), exit, exit.body(), List.of(start)));
        }
        return rules;
    }

    private List<Rule> throughReach() {
        List<Predicate.Argument> parameters = predicate.boundOf(predicate.arguments());
        Predicate reach = Predicate.function(
                names.predicate(predicate + "_reach"), concat(parameters, parameters), parameters.size(), false);
        List<Variable> start =
                recursive.get(0).boundHead().stream().map(names::like).toList();
        List<Rule> rules = new ArrayList<>();
        rules.add(new Rule(reach, concat(start, start), List.of(), null, domainsOf(start)));
        for (Rule rule : recursive) {
            Literal.Atom soFar = Literal.Atom.of(reach, concat(start, rule.boundHead()));
            rules.add(prefixed(
                    reach, concat(start, rule.callsOf(predicate).get(0).inputs()), soFar, rule, step(rule), start));
        }
        for (Rule exit : exits) {
            List<Variable> head = new ArrayList<>(exit.head());
            for (int index = 0; index < start.size(); index++) {
                head.set(predicate.bound().get(index), start.get(index));
            }
            Literal.Atom reached = Literal.Atom.of(reach, concat(start, exit.boundHead()));
            rules.add(prefixed(predicate, head, reached, exit, exit.body(), start));
        }
        return rules;
    }

    private Rule prefixed(
            Predicate defined,
            List<Variable> head,
            Literal first,
            Rule source,
            List<Literal> rest,
            List<Variable> start) {
        Map<Variable, Predicate.Argument> domains = domainsOf(start);
        domains.putAll(source.domains());
        return new Rule(defined, head, concat(List.of(first), rest), null, domains);
    }

    private Map<Variable, Predicate.Argument> domainsOf(List<Variable> start) {
        Map<Variable, Predicate.Argument> domains = new LinkedHashMap<>();
        for (int index = 0; index < start.size(); index++) {
            domains.put(
                    start.get(index),
                    predicate.arguments().get(predicate.bound().get(index)));
        }
        return domains;
    }

    private Sort sourceSort() {
        return source(predicate.arguments()).sort();
    }

    private <T> T source(List<T> positions) {
        return predicate.boundOf(positions).get(0);
    }

    private <T> T target(List<T> positions) {
        return predicate.freeOf(positions).get(0);
    }

    private static <T> List<T> concat(List<T> first, List<T> second) {
        return Stream.concat(first.stream(), second.stream()).toList();
    }
}
