package dev.tufa.calcite.lower;

import dev.tufa.calcite.algebra.Rex;
import dev.tufa.calcite.block.Binding;
import dev.tufa.calcite.block.Block;
import dev.tufa.calcite.block.Context;
import dev.tufa.calcite.block.Derived;
import dev.tufa.calcite.block.Environment;
import dev.tufa.calcite.block.Source;
import dev.tufa.calcite.block.StarJoin;
import dev.tufa.calcite.dialect.Capability;
import dev.tufa.calcite.plan.Shape;
import dev.tufa.calcite.scalar.Scalars;
import dev.tufa.translator.datalog.Modifier;
import dev.tufa.translator.datalog.Predicate;
import dev.tufa.translator.datalog.Program;
import dev.tufa.translator.datalog.Rule;
import dev.tufa.translator.typed.Variable;
import dev.tufa.value.operation.Reducer;
import java.util.List;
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
        return Derived.union(
                context,
                rules.stream().map(rule -> rule(rule, null, List.of(), shapes)).toList(),
                shapes,
                distinct);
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
        Environment rows = body(rule, outer, arguments);
        List<Variable> head = outer == null ? rule.head() : rule.predicate().freeOf(rule.head());
        List<String> names = head.stream().map(Variable::name).toList();
        Modifier modifier = rule.modifier();
        if (modifier == null) {
            return Derived.of(rows.block, rows.get(head), shapes, names);
        }
        if (modifier instanceof Modifier.Aggregate) {
            StarJoin.order(rows.block);
        }
        // A nested rule runs for one call at a time, whose arguments are the same in all its rows.
        List<Variable> fixed = outer == null ? List.of() : rule.boundHead();
        List<Variable> partition = outer == null ? modifier.partition() : List.of();
        List<Variable> kept = rule.needed().stream()
                .filter(variable -> !fixed.contains(variable))
                .toList();
        UnaryOperator<Environment> withArguments = next -> {
            fixed.stream()
                    .filter(variable -> next.find(variable) == null)
                    .forEach(variable -> next.assume(variable, arguments.get(fixed.indexOf(variable))));
            return next;
        };
        RexNode counted = modifier instanceof Modifier.Aggregate aggregate && !rows.isKey(kept)
                ? countable(rows, aggregate, kept, partition)
                : null;
        if (!ignoresDuplicates(modifier) && counted == null) {
            rows = withArguments.apply(distinct(rows, kept, enough(modifier, partition)));
        }
        if (modifier instanceof Modifier.Aggregate aggregate) {
            rows = withArguments.apply(Aggregation.lower(rows, aggregate, partition, counted));
        } else if (modifier instanceof Modifier.Window window) {
            if (partition.isEmpty() && window.rank() == null) {
                return Windowing.sort(rows, window, rows.get(head), shapes, names);
            }
            if (context.dialect.has(Capability.NESTED_LOOPS_ONLY) && rows.block.probesSubqueries()) {
                // H2 probes no subquery by index in a SELECT that has a window.
                rows = enclose(
                        rows,
                        kept,
                        derived -> derived.withKeys(
                                List.of(Predicate.positions(derived.shapes().size()))));
            }
            rows = withArguments.apply(Windowing.number(
                    rows,
                    window,
                    partition,
                    kept.stream()
                            .filter(variable -> head.contains(variable) || partition.contains(variable))
                            .toList()));
        }
        return Derived.of(rows.block, rows.get(head), shapes, names);
    }

    private static boolean ignoresDuplicates(Modifier modifier) {
        if (modifier instanceof Modifier.Aggregate aggregate) {
            return aggregate.reductions().stream()
                    .allMatch(reduction -> reduction.reducer() == Reducer.MIN || reduction.reducer() == Reducer.MAX);
        }
        return modifier instanceof Modifier.Window window
                && window.rank() == null
                && window.slice().equals(Modifier.Slice.ALL.take(1));
    }

    /**
     * The slice that can be applied directly after {@code DISTINCT}. A limit without a sort can, which lets the
     * database stop early.
     */
    private static Modifier.Slice enough(Modifier modifier, List<Variable> partition) {
        return modifier instanceof Modifier.Window window
                        && partition.isEmpty()
                        && window.order().isEmpty()
                        && window.ties() == Modifier.Ties.ANY
                ? window.slice()
                : Modifier.Slice.ALL;
    }

    /** A block with one row for each distinct value of the variables. */
    private Environment distinct(Environment rows, List<Variable> variables, Modifier.Slice enough) {
        return rows.isKey(variables)
                ? rows
                : enclose(rows, variables, derived -> derived.distinct().slice(enough));
    }

    /**
     * The column for {@code COUNT(DISTINCT)}, if one column identifies the answers in a group, they are only counted,
     * and the engine prefers that form.
     */
    private @Nullable RexNode countable(
            Environment rows, Modifier.Aggregate aggregate, List<Variable> kept, List<Variable> partition) {
        List<Binding> varying = rows.get(kept.stream()
                .filter(variable ->
                        !partition.contains(variable) && !aggregate.groups().contains(variable))
                .toList());
        List<RexNode> columns = context.bindings.distinguishing(varying);
        boolean onlyCounts =
                aggregate.reductions().stream().allMatch(reduction -> reduction.reducer() == Reducer.COUNT);
        return context.dialect.has(Capability.CHEAP_COUNT_DISTINCT)
                        && context.optimise
                        && onlyCounts
                        && columns.size() == 1
                        && Scalars.isColumn(columns.get(0))
                        && rows.get(kept).stream().noneMatch(Binding::nullable)
                ? columns.get(0)
                : null;
    }

    /**
     * Wraps the block in a derived table of these variables, and returns a block that reads it. Constants bypass the
     * table.
     */
    private Environment enclose(Environment rows, List<Variable> variables, UnaryOperator<Derived> finish) {
        List<Variable> varying = variables.stream()
                .filter(variable -> !isConstant(rows.get(variable)))
                .toList();
        List<Shape> shapes = rows.shapes(varying);
        Environment result = new Environment(new Block(context, rows.block.outer), rows.rule);
        Derived derived = Derived.of(
                rows.block,
                rows.get(varying),
                shapes,
                varying.stream().map(Variable::name).toList());
        result.bind(varying, finish.apply(derived).addTo(result.block, Source.Placement.FIXED));
        variables.stream()
                .filter(variable -> !varying.contains(variable))
                .forEach(variable -> result.assume(variable, rows.get(variable)));
        return result;
    }

    private boolean isConstant(Binding binding) {
        return context.bindings.distinguishing(binding).stream()
                .allMatch(column -> Rex.symbols(column).isEmpty());
    }
}
