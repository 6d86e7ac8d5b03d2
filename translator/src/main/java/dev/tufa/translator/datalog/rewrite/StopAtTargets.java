package dev.tufa.translator.datalog.rewrite;

import dev.tufa.translator.datalog.Change;
import dev.tufa.translator.datalog.ComputedValues;
import dev.tufa.translator.datalog.Condition;
import dev.tufa.translator.datalog.Expressions;
import dev.tufa.translator.datalog.FixedVariables;
import dev.tufa.translator.datalog.Keys;
import dev.tufa.translator.datalog.Literal;
import dev.tufa.translator.datalog.Names;
import dev.tufa.translator.datalog.Predicate;
import dev.tufa.translator.datalog.Program;
import dev.tufa.translator.datalog.Pruning;
import dev.tufa.translator.datalog.Rule;
import dev.tufa.translator.datalog.Strata;
import dev.tufa.translator.typed.Expression;
import dev.tufa.translator.typed.Sort;
import dev.tufa.translator.typed.Variable;
import dev.tufa.value.operation.Builtin;
import dev.tufa.value.operation.Comparator;
import dev.tufa.value.operation.Operation;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Finds out whether a pruned recursion can end before its fixpoint, as Dijkstra's algorithm does. It can if its callers
 * read only certain keys, and no step improves a cost. A row that is no better than the best row of every such key then
 * leads to nothing that they need.
 */
final class StopAtTargets {

    private final Keys keys;
    private final Names names;

    /** The relations that may diverge, and those that read one. Targets must be known before any of them runs. */
    private final Set<Predicate> late = new HashSet<>();

    StopAtTargets(Program program, Strata strata, Keys keys, Names names) {

        this.keys = keys;
        this.names = names;
        for (Strata.Stratum stratum : strata.ordered()) {
            if (ComputedValues.mayDiverge(program, stratum)
                    || stratum.predicates().stream()
                            .flatMap(member -> program.callees(member).stream())
                            .anyMatch(late::contains)) {
                late.addAll(stratum.predicates());
            }
        }
    }

    /**
     * @param predicate the only predicate of its stratum
     * @param added receives the rules of the relations that the stop reads
     */
    Optional<Pruning.Stop> find(
            Predicate predicate, List<List<Change>> dominances, List<DominanceProof.Use> uses, List<Rule> added) {
        List<Integer> key = Pruning.key(dominances);
        for (List<Change> changes : dominances) {
            List<Integer> costs = Predicate.positions(changes.size()).stream()
                    .filter(position -> !key.contains(position) && changes.get(position) != Change.ANY)
                    .toList();
            if (costs.size() == 1 && changes.get(costs.get(0)).isOrdered()) {
                return find(predicate, key, costs.get(0), changes.get(costs.get(0)), uses, added);
            }
        }
        return Optional.empty();
    }

    private Optional<Pruning.Stop> find(
            Predicate predicate,
            List<Integer> key,
            int cost,
            Change better,
            List<DominanceProof.Use> uses,
            List<Rule> added) {
        Signs signs = new Signs();
        List<DominanceProof.Use> callers = new ArrayList<>();
        List<Expression> steps = new ArrayList<>();
        for (DominanceProof.Use use : uses) {
            Rule rule = use.rule();
            if (!rule.predicate().equals(predicate)) {
                callers.add(use);
                continue;
            }
            Step step = new Step(rule, use.atom().arguments().get(cost), better.weak(), signs);
            if (!step.worsens(rule.head().get(cost))) {
                return Optional.empty();
            }
            step.addedLiteral(rule.head().get(cost)).ifPresent(steps::add);
        }
        // With one caller, the relation of targets can have the sorts of that caller's variables.
        if (callers.size() != 1) {
            return Optional.empty();
        }
        Rule caller = callers.get(0).rule();
        List<Variable> wanted =
                key.stream().map(callers.get(0).atom().arguments()::get).toList();
        return selecting(caller, wanted).map(body -> {
            Rule targets = caller.auxiliary(
                    names.predicate(predicate + "_targets"), Predicate.Kind.STORED, wanted, List.of(), body);
            List<Rule> negatives = signs.sources().stream()
                    .map(source -> source.negative(names))
                    .toList();
            added.add(targets);
            added.addAll(negatives);
            return new Pruning.Stop(
                    targets.predicate(),
                    cost,
                    better,
                    negatives.stream().map(Rule::predicate).toList(),
                    steps.size() == uses.size() - 1 ? steps : List.of());
        });
    }

    /**
     * Some literals of the rule that bind the variables. Beside those that fix one value, they are at most one relation
     * and one search by value, so that the targets are no large product.
     */
    private Optional<List<Literal>> selecting(Rule rule, List<Variable> wanted) {
        FixedVariables fixed = new FixedVariables(rule, keys);
        List<Literal> base = rule.body().stream().filter(fixed::isDefining).toList();
        List<List<Literal>> starts = new ArrayList<>(List.of(base));
        for (Literal.Atom atom : rule.atoms()) {
            if (atom.isPositive()
                    && atom.predicate().isFinite()
                    && !late.contains(atom.predicate())
                    && !base.contains(atom)) {
                starts.add(concat(base, List.of(atom)));
            }
        }
        List<List<Literal>> candidates = new ArrayList<>(starts);
        starts.forEach(start ->
                searches(rule, Branches.variables(start)).forEach(search -> candidates.add(concat(start, search))));
        return candidates.stream()
                .map(candidate -> withCopies(rule, candidate))
                .filter(candidate ->
                        !wanted.isEmpty() && Branches.variables(candidate).containsAll(wanted))
                .findFirst();
    }

    /** The pairs of a {@code has} and a test that its attribute equals a known value. */
    private static List<List<Literal>> searches(Rule rule, Set<Variable> known) {
        List<List<Literal>> searches = new ArrayList<>();
        for (Literal literal : rule.body()) {
            if (literal instanceof Literal.Test test
                    && test.condition().equals(new Condition.Compares(Comparator.EQUAL))
                    && test.operands().stream().allMatch(Expressions::isSelection)) {
                List<Variable> unknown = test.variables().stream()
                        .filter(variable -> !known.contains(variable))
                        .toList();
                rule.body().stream()
                        .filter(other -> other instanceof Literal.Has has && unknown.equals(List.of(has.attribute())))
                        .forEach(has -> searches.add(List.of(has, test)));
            }
        }
        return searches;
    }

    private static List<Literal> withCopies(Rule rule, List<Literal> literals) {
        List<Literal> all = new ArrayList<>(literals);
        Set<Variable> known = Branches.variables(literals);
        for (Literal literal : rule.body()) {
            if (literal instanceof Literal.Is is && known.contains(is.left()) != known.contains(is.right())) {
                all.add(is);
                known.addAll(is.variables());
            }
        }
        return all;
    }

    private static List<Literal> concat(List<Literal> first, List<Literal> second) {
        return Stream.concat(first.stream(), second.stream()).toList();
    }

    /** A recursive rule, whose call gives the cost {@code before}. */
    private record Step(Rule rule, Variable before, Change better, Signs signs) {

        /** Whether the variable is never better than the cost before. */
        boolean worsens(Variable variable) {
            return variable.equals(before)
                    || Signs.definition(rule, variable).filter(this::worsens).isPresent();
        }

        /** The integer literal by which the variable exceeds the cost before, as in a count of hops. */
        Optional<Expression> addedLiteral(Variable variable) {
            return Signs.definition(rule, variable)
                    .filter(sum -> sum instanceof Expression.Apply apply
                            && apply.operation() instanceof Operation.Call call
                            && call.builtin() == Builtin.ADD)
                    .flatMap(sum -> Accumulator.of(sum, before))
                    .map(Accumulator::step)
                    .flatMap(added -> added instanceof Expression.Ref ref
                            ? Signs.definition(rule, ref.variable())
                            : Optional.of(added))
                    .filter(added ->
                            Expressions.isLiteral(added) && added.sort().equals(Sort.Values.INTEGER));
        }

        private boolean worsens(Expression expression) {
            boolean least = better == Change.AT_MOST;
            List<Expression> operands = expression.operands();
            if (expression instanceof Expression.Ref ref) {
                return worsens(ref.variable());
            } else if (expression instanceof Expression.Concat) {
                return least && operands.stream().anyMatch(this::worsens);
            } else if (expression instanceof Expression.Apply apply
                    && apply.operation() instanceof Operation.Call call) {
                return switch (call.builtin()) {
                    case ADD ->
                        least && (moves(operands.get(0), operands.get(1)) || moves(operands.get(1), operands.get(0)));
                    case SUBTRACT -> !least && moves(operands.get(0), operands.get(1));
                    case MIN, MAX ->
                        least == (call.builtin() == Builtin.MAX)
                                && operands.stream().anyMatch(this::worsens);
                    default -> false;
                };
            }
            return false;
        }

        private boolean moves(Expression cost, Expression distance) {
            return worsens(cost) && signs.assumeNonNegative(rule, distance);
        }
    }
}
