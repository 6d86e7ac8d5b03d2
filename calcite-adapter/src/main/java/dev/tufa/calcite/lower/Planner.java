package dev.tufa.calcite.lower;

import dev.tufa.calcite.algebra.Algebra;
import dev.tufa.calcite.algebra.Target;
import dev.tufa.calcite.block.ArrayRow;
import dev.tufa.calcite.block.Context;
import dev.tufa.calcite.block.Derived;
import dev.tufa.calcite.block.Scope;
import dev.tufa.calcite.block.UnusedTypes;
import dev.tufa.calcite.dialect.Capability;
import dev.tufa.calcite.plan.Feed;
import dev.tufa.calcite.plan.Plan;
import dev.tufa.calcite.plan.Shape;
import dev.tufa.calcite.plan.SqlStatement;
import dev.tufa.calcite.plan.Variants;
import dev.tufa.translator.datalog.ComputedValues;
import dev.tufa.translator.datalog.Literal;
import dev.tufa.translator.datalog.Predicate;
import dev.tufa.translator.datalog.Program;
import dev.tufa.translator.datalog.Pruning;
import dev.tufa.translator.datalog.Rule;
import dev.tufa.translator.datalog.Schedule;
import dev.tufa.translator.datalog.Strata;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.apache.calcite.plan.RelOptCluster;
import org.apache.calcite.rel.RelNode;
import org.jspecify.annotations.Nullable;

/**
 * Divides a Datalog program into SQL statements, and orders them as a {@link Plan}. A recursion that no CTE can express
 * is evaluated semi-naively, with a statement for each rule in each round.
 */
public final class Planner {
    private final Program program;
    private final Target target;
    private final Materialisation materialisation;
    private final UnusedTypes unusedTypes;
    private final Function<Algebra, SqlStatement> writer;
    private final RelOptCluster cluster;

    private Planner(Program program, Target target, RelOptCluster cluster, Function<Algebra, SqlStatement> writer) {
        this.program = program;
        this.target = target;
        this.materialisation = new Materialisation(program, target);
        this.unusedTypes = new UnusedTypes(program, target);
        this.writer = writer;
        this.cluster = cluster;
    }

    public static Plan plan(
            Program program, Target target, RelOptCluster cluster, Function<Algebra, SqlStatement> writer) {
        Planner planner = new Planner(program, target, cluster, writer);
        List<Plan.Step> steps = new ArrayList<>();
        Set<Predicate> lookUps = program.rules().stream()
                .flatMap(rule -> program.lookUps(rule.predicate()).stream())
                .collect(Collectors.toSet());
        for (Strata.Stratum stratum : planner.materialisation.strata.ordered()) {
            Predicate first = stratum.predicates().iterator().next();
            if (planner.materialisation.isHeld(first)
                    && first.kind() != Predicate.Kind.INPUT
                    && !lookUps.contains(first)) {
                steps.add(planner.step(stratum));
            }
        }
        return new Plan(program, steps, planner.statement(program.goal(), program.rules(program.goal()), null, false));
    }

    private Plan.Step step(Strata.Stratum stratum) {
        Map<Predicate, Pruning> prunings = new LinkedHashMap<>();
        List<Plan.Derive> lookUps = new ArrayList<>();
        for (Predicate predicate : stratum.predicates()) {
            program.pruning(predicate).ifPresent(pruning -> prunings.put(predicate, pruning));
            program.lookUps(predicate).forEach(lookUp -> lookUps.add(once(lookUp)));
        }
        return new Plan.Step(tasks(stratum), ComputedValues.mayDiverge(program, stratum), prunings, lookUps);
    }

    private Plan.Derive once(Predicate predicate) {
        return new Plan.Derive(predicate, statement(predicate, program.rules(predicate), null, true));
    }

    private List<Plan.Task> tasks(Strata.Stratum stratum) {
        Predicate first = stratum.predicates().iterator().next();
        if (!stratum.recursive() && first.kind() != Predicate.Kind.COMPUTED) {
            return List.of(once(first));
        }
        List<Plan.Task> tasks = new ArrayList<>();
        for (Rule rule : program.rules()) {
            if (stratum.predicates().contains(rule.predicate())) {
                tasks.addAll(tasks(rule, stratum));
            }
        }
        return tasks;
    }

    /**
     * The delta variants of a rule: one for each recursive atom, which reads that atom's new rows and all the rows of
     * the others.
     */
    private List<Plan.Task> tasks(Rule rule, Strata.Stratum stratum) {
        Predicate target = rule.predicate();
        if (target.kind() == Predicate.Kind.COMPUTED) {
            return List.of(new Plan.Compute(target, rule.atoms().get(0).predicate(), rule));
        }
        List<Literal.Atom> recursive = rule.atoms().stream()
                .filter(atom -> atom.isPositive() && stratum.predicates().contains(atom.predicate()))
                .distinct()
                .toList();
        // The runtime removes duplicates anyway; a server should do so first, to send fewer rows.
        boolean distinct = !this.target.dialect().has(Capability.EMBEDDED);
        if (recursive.isEmpty()) {
            return List.of(new Plan.Derive(target, statement(target, List.of(rule), null, distinct)));
        }
        List<Plan.Task> tasks = new ArrayList<>();
        // An aggregate, sort or limit must see all the rows of a call at once, so its delta is not split into batches.
        // Only its first atom needs a variant: the others are complete by the time it runs.
        boolean divisible = rule.modifier() == null;
        for (Literal.Atom delta : divisible ? recursive : recursive.subList(0, 1)) {
            List<Literal> rest = new ArrayList<>(rule.body());
            rest.remove(delta);
            List<Literal> body = new ArrayList<>(List.of(delta));
            body.addAll(new Schedule(rest, delta.arguments(), Schedule.Modes.DECLARED).literals());
            Rule variant = rule.withBody(body);
            Variants statement = statement(target, List.of(variant), new Feeds.Delta(delta, divisible), distinct);
            tasks.add(new Plan.Derive(
                    target,
                    delta.predicate(),
                    statement,
                    divisible,
                    canBound(stratum, statement) ? () -> boundedRecursion(variant) : null));
        }
        return tasks;
    }

    /** One bounded recursive query can replace the rounds only if its sole input is the starting row. */
    private boolean canBound(Strata.Stratum stratum, Variants statement) {
        Predicate predicate = stratum.predicates().iterator().next();
        return !target.dialect().has(Capability.RECURSIVE_UNION)
                && !target.dialect().has(Capability.SHALLOW_RECURSION_ONLY)
                && materialisation.isLinear(stratum)
                && program.callees(predicate).stream().filter(predicate::equals).count() == 1
                && statement.usual().feeds().size() == 1
                && statement.usual().shapes().stream().noneMatch(Shape::isList);
    }

    private Variants boundedRecursion(Rule rule) {
        return variants(null, lowering -> BoundedRecursion.lower(lowering, rule));
    }

    private Variants statement(Predicate predicate, List<Rule> rules, Feeds.@Nullable Delta delta, boolean distinct) {
        return variants(delta, lowering -> lowering.relation(predicate, rules, distinct));
    }

    private Variants variants(Feeds.@Nullable Delta delta, Function<RuleLowering, Derived> lower) {
        return new Variants(write(delta, List.of(), lower), forms -> write(delta, forms, lower));
    }

    /** Some statements are compiled later, by whichever thread first needs them, and Calcite's cluster is not thread-safe. */
    private synchronized SqlStatement write(
            Feeds.@Nullable Delta delta, List<Feed.Form> forms, Function<RuleLowering, Derived> lower) {
        Context context = new Context(target, cluster, unusedTypes);
        Feeds feeds = new Feeds(context, delta, forms);
        RuleLowering lowering = new RuleLowering(context, program, materialisation, feeds);
        Derived rows = lower.apply(lowering);
        RelNode root = rows.build().apply(Scope.root(context));
        boolean dropped = false;
        for (ArrayRow arrays : context.arrayRows) {
            dropped |= arrays.dropUnread();
        }
        if (dropped) {
            root = rows.build().apply(Scope.root(context));
        }
        return writer.apply(
                new Algebra(lowering.relations.definitions, root, context.placeholders, feeds.all, rows.shapes()));
    }
}
