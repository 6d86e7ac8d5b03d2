package dev.tufa.translator.datalog.rewrite;

import dev.tufa.translator.datalog.Literal;
import dev.tufa.translator.datalog.Modifier;
import dev.tufa.translator.datalog.Names;
import dev.tufa.translator.datalog.Predicate;
import dev.tufa.translator.datalog.Program;
import dev.tufa.translator.datalog.Rule;
import dev.tufa.translator.datalog.cost.Call;
import dev.tufa.translator.datalog.cost.CostModel;
import dev.tufa.translator.datalog.cost.Prefix;
import dev.tufa.translator.datalog.cost.Statistics;
import dev.tufa.translator.typed.Sort;
import dev.tufa.translator.typed.Variable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;

/**
 * Eager aggregation. Where several branches of a join each multiply the rows of one instance, it aggregates a branch
 * before the join, and multiplies instead of enumerating.
 *
 * <pre>
 * before: p(n) :- a(x, y), b(y, z) | n = count.
 * after:  left(y, l) :- a(x, y) | l = count by y.     right(y, r) :- b(y, z) | r = count by y.
 *         p(n) :- left(y, l), right(y, r) | n = sum(l * r).
 * </pre>
 *
 * <p>Sound because the answers for one value of y are the product of the branches' answers. It is not if the answers do
 * not keep y apart, if a branch holds a group, or for a sum of doubles, whose rounding would change. A branch is then
 * computed for values that join nothing, so it must not be able to fail.
 */
final class PushAggregates {
    private static final int MAX_LITERALS = 32;

    /** A branch must have this many rows for each instance, and the join this many times the rows of any branch. */
    private static final double MIN_FAN_OUT = 1.5;

    private final Program program;
    private final Statistics statistics;
    private final CostModel model;
    private final Names names;
    private final List<Rule> rules = new ArrayList<>();

    private record Branch(List<Literal> literals, double fanOut, boolean movable) {}

    private PushAggregates(Program program, EngineTraits engine, Names names) {
        this.program = program;
        this.statistics = engine.statistics();
        this.model = new CostModel(program, engine.statistics(), engine.hashJoins());
        this.names = names;
    }

    /** Each round sees the predicates of the one before, and leaves every changed rule with fewer branches. */
    static Program apply(Program original, EngineTraits engine, Names names) {
        Program program = original;
        while (program.rules().stream().anyMatch(PushAggregates::isDecomposable)) {
            PushAggregates push = new PushAggregates(program, engine, names);
            program.rules().forEach(rule -> push.rules.add(isDecomposable(rule) ? push.rewrite(rule) : rule));
            if (push.rules.size() == program.rules().size()) {
                break;
            }
            program = program.withRules(push.rules);
        }
        return program;
    }

    private static boolean isDecomposable(Rule rule) {
        return rule.modifier() instanceof Modifier.Aggregate aggregate
                && rule.body().size() > 1
                && rule.body().size() <= MAX_LITERALS
                && aggregate.reductions().stream().allMatch(reduction -> PartialAggregate.canSplit(reduction, rule));
    }

    private Rule rewrite(Rule rule) {
        Modifier.Aggregate aggregate = (Modifier.Aggregate) Objects.requireNonNull(rule.modifier());
        Variable best = null;
        List<Branch> moved = List.of();
        double most = MIN_FAN_OUT;
        for (Variable pivot : aggregate.over()) {
            if (rule.sort(pivot) instanceof Sort.Instances
                    && !rule.domain(pivot).optional()) {
                List<Branch> branches = multiplying(rule, aggregate, pivot);
                DoubleSummaryStatistics fanOuts =
                        branches.stream().mapToDouble(Branch::fanOut).summaryStatistics();
                double gain = branches.stream().map(Branch::fanOut).reduce(1.0, (product, one) -> product * one)
                        / fanOuts.getMax();
                if (gain > most && branches.stream().anyMatch(Branch::movable)) {
                    best = pivot;
                    most = gain;
                    moved = branches.stream().filter(Branch::movable).toList();
                }
            }
        }
        Rule rewritten = rule;
        for (Branch branch : moved) {
            PartialAggregate partial =
                    new PartialAggregate(rewritten, Objects.requireNonNull(best), branch.literals(), names);
            rules.add(partial.inner(program));
            rewritten = partial.outer();
        }
        return rewritten;
    }

    private List<Branch> multiplying(Rule rule, Modifier.Aggregate aggregate, Variable pivot) {
        List<List<Literal>> around = Branches.around(Set.of(pivot), rule.body());
        List<Branch> branches = new ArrayList<>();
        for (List<Literal> literals : around.size() < 2 ? List.<List<Literal>>of() : around) {
            Set<Variable> own = Branches.variables(literals);
            boolean attached = own.remove(pivot);
            // A branch that holds an argument of the call has few rows for most values of the pivot.
            if (attached
                    && !Collections.disjoint(own, aggregate.over())
                    && Collections.disjoint(own, rule.boundHead())) {
                double fanOut =
                        order(rule, literals, List.of(pivot)).map(Prefix::rows).orElse(0.0)
                                / playing(rule, literals, pivot);
                if (fanOut >= MIN_FAN_OUT) {
                    branches.add(new Branch(
                            literals,
                            fanOut,
                            Collections.disjoint(own, aggregate.groups())
                                    && isMovable(rule, aggregate, literals, own)));
                }
            }
        }
        return branches;
    }

    /** The share of the pivot's instances that play in the branch at all. The others join nothing. */
    private double playing(Rule rule, List<Literal> literals, Variable pivot) {
        Sort sort = rule.sort(pivot);
        return literals.stream()
                        .filter(Literal.Links.class::isInstance)
                        .map(Literal.Links.class::cast)
                        .flatMap(links -> links.players().stream()
                                .filter(player -> player.player().equals(pivot))
                                .map(player -> statistics
                                        .links(rule.sort(links.relation()), player.roles(), sort)
                                        .member()
                                        .distinct()))
                        .reduce(statistics.instances(sort), Math::min)
                / statistics.instances(sort);
    }

    private boolean isMovable(Rule rule, Modifier.Aggregate aggregate, List<Literal> literals, Set<Variable> own) {
        boolean standsAlone = PartialAggregate.asLeftJoin(literals)
                .map(atom -> program.rules(atom.predicate()).size() == 1
                        && atom.inputs().size() == 1
                        && aggregate.reductions().stream()
                                .allMatch(reduction -> reduction.argument() == null
                                        || Collections.disjoint(
                                                own, reduction.argument().variables())))
                .orElseGet(() -> order(rule, literals, List.of()).isPresent());
        return standsAlone
                && literals.stream()
                        .allMatch(literal -> model.adornments().isTotal(literal)
                                && !(literal instanceof Literal.Atom atom
                                        && atom.predicate().kind() == Predicate.Kind.INPUT
                                        && !atom.predicate().single()))
                && aggregate.reductions().stream().allMatch(reduction -> PartialAggregate.separates(reduction, own));
    }

    private Optional<Prefix> order(Rule rule, List<Literal> literals, List<Variable> bound) {
        Rule branch = new Rule(rule.predicate(), bound, literals, null, rule.domains());
        return model.order(branch, new Call(rule.predicate(), List.of()), bound);
    }
}
