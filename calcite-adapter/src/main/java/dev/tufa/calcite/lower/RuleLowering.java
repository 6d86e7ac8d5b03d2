package dev.tufa.calcite.lower;

import dev.tufa.calcite.block.Binding;
import dev.tufa.calcite.block.Block;
import dev.tufa.calcite.block.Context;
import dev.tufa.calcite.block.Derived;
import dev.tufa.calcite.block.Environment;
import dev.tufa.calcite.dialect.Capability;
import dev.tufa.calcite.plan.Shape;
import dev.tufa.calcite.scalar.Scalars;
import dev.tufa.translator.datalog.Modifier;
import dev.tufa.translator.datalog.Predicate;
import dev.tufa.translator.datalog.Program;
import dev.tufa.translator.datalog.Rule;
import dev.tufa.translator.schema.TypeId;
import dev.tufa.translator.typed.Sort;
import dev.tufa.translator.typed.Variable;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.apache.calcite.rex.RexNode;
import org.jspecify.annotations.Nullable;

/** Lowers a rule to a query: its body, and then its aggregate, sort or limit. A predicate is the union of its rules. */
final class RuleLowering {
    final Context context;
    final Program program;
    final Relations relations;

    RuleLowering(Context context, Program program, Materialisation materialisation, Feeds feeds) {
        this.context = context;
        this.program = program;
        this.relations = new Relations(this, materialisation, feeds);
    }

    /**
     * Lowers a rule's body to a block. A nested rule becomes a subquery of the outer block, correlated by the
     * arguments.
     */
    Environment body(Rule rule, @Nullable Block outer, List<Binding> arguments) {
        Environment environment = new Environment(new Block(context, outer), rule);
        if (outer != null) {
            environment.bind(rule.boundHead(), arguments);
        }
        new BodyLowering(environment, this).lower();
        return environment;
    }

    /** The rows of some rules of one finite predicate. */
    Derived relation(Predicate predicate, List<Rule> rules, boolean distinct) {
        List<Shape> shapes = context.shapes(predicate);
        List<Derived> branches =
                rules.stream().map(rule -> rule(rule, null, List.of(), shapes)).toList();
        return distinct && context.optimise && areDisjoint(rules)
                ? Derived.union(
                                context,
                                branches.stream().map(Derived::distinct).toList(),
                                shapes,
                                false)
                        .withKeys(List.of(Predicate.positions(shapes.size())))
                : Derived.union(context, branches, shapes, distinct);
    }

    /** Whether at some position of their heads no two of the rules can give the same type. */
    private static boolean areDisjoint(List<Rule> rules) {
        return rules.size() > 1
                && Predicate.positions(rules.get(0).head().size()).stream().anyMatch(position -> {
                    Set<TypeId> seen = new HashSet<>();
                    return rules.stream()
                            .map(rule -> rule.domain(rule.head().get(position)))
                            .allMatch(domain -> !domain.optional()
                                    && domain.sort() instanceof Sort.Instances instances
                                    && instances.types().stream().allMatch(seen::add));
                });
    }

    /**
     * Joins a nested predicate as an uncorrelated derived table, for an engine that has no {@code LATERAL} but pushes
     * the join's condition into the table. Returns the binding of each position.
     */
    List<Binding> probed(Predicate predicate, Block block) {
        Rule rule = program.rules(predicate).get(0);
        Environment body = body(rule, null, List.of());
        body.block.probeBy(Scalars.column(body.get(rule.boundHead().get(0)).first()));
        Environment rows = modified(body, List.of());
        return Enclosure.join(
                rows,
                rule.head(),
                (row, shapes, names) ->
                        Derived.of(rows.block, row, shapes, names).distinct(),
                block);
    }

    /**
     * A nested predicate as a correlated subquery, which takes the bound positions as arguments and returns the free
     * ones.
     */
    Derived nested(Predicate predicate, Block outer, List<Binding> arguments) {
        List<Shape> shapes = predicate.freeOf(context.shapes(predicate));
        return Derived.union(
                context,
                program.rules(predicate).stream()
                        .map(rule -> rule(rule, outer, arguments, shapes))
                        .toList(),
                shapes,
                true);
    }

    /** A rule's rows, duplicates kept. */
    Derived rule(Rule rule, @Nullable Block outer, List<Binding> arguments, List<Shape> shapes) {
        Environment rows = modified(body(rule, outer, arguments), arguments);
        List<Variable> head = outer == null ? rule.head() : rule.predicate().freeOf(rule.head());
        List<String> names = head.stream().map(Variable::name).toList();
        if (rule.modifier() instanceof Modifier.Window window && isPlainSort(rows, window)) {
            return FirstRows.sort(rows, window, rows.get(head), shapes, names);
        }
        return Derived.of(rows.block, rows.get(head), shapes, names);
    }

    private static boolean isPlainSort(Environment rows, Modifier.Window window) {
        return window.rank() == null
                && (rows.block.outer != null || window.partition().isEmpty());
    }

    /** The rows after the rule's modifier, except that a plain sort is left to the query that selects the head. */
    private Environment modified(Environment body, List<Binding> arguments) {
        Rule rule = body.rule;
        Modifier modifier = rule.modifier();
        if (modifier == null) {
            return body;
        }

        // A nested rule runs for one call at a time, whose arguments are the same in all its rows.
        boolean nested = body.block.outer != null;
        List<Variable> fixed = nested ? rule.boundHead() : List.of();
        List<Variable> partition = nested ? List.of() : modifier.partition();
        List<Variable> kept = rule.needed().stream()
                .filter(variable -> !fixed.contains(variable))
                .toList();
        UnaryOperator<Environment> withArguments = next -> {
            fixed.stream()
                    .filter(variable -> next.find(variable) == null)
                    .forEach(variable -> next.assume(variable, arguments.get(fixed.indexOf(variable))));
            return next;
        };
        UnaryOperator<Environment> distinct = rows -> modifier.ignoresRepeats()
                ? rows
                : withArguments.apply(Enclosure.distinct(rows, kept, Modifier.Slice.ALL));

        if (modifier instanceof Modifier.Aggregate aggregate) {
            RexNode counted = body.isKey(kept) ? null : Aggregation.countable(body, aggregate, kept, partition);
            Environment rows = counted != null
                    ? body
                    : distinct.apply(withArguments.apply(FirstRows.ofExtreme(body, aggregate, partition)));
            return withArguments.apply(Aggregation.lower(rows, aggregate, partition, counted));
        }
        Modifier.Window window = (Modifier.Window) modifier;
        if (isPlainSort(body, window)) {
            return withArguments.apply(FirstRows.ofSlice(body, window, kept));
        }
        Environment rows = distinct.apply(body);
        if (context.dialect.has(Capability.NESTED_LOOPS_ONLY) && rows.block.probesSubqueries()) {
            // H2 probes no subquery by index in a SELECT that has a window.
            rows = Enclosure.unchanged(rows, kept);
        }
        List<Variable> head = nested ? rule.predicate().freeOf(rule.head()) : rule.head();
        return withArguments.apply(Windowing.number(
                rows,
                window,
                partition,
                kept.stream()
                        .filter(variable -> head.contains(variable) || partition.contains(variable))
                        .toList()));
    }
}
