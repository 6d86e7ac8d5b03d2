package dev.tufa.calcite.lower;

import dev.tufa.calcite.algebra.Rex;
import dev.tufa.calcite.algebra.SqlNames;
import dev.tufa.calcite.block.BareColumns;
import dev.tufa.calcite.block.Binding;
import dev.tufa.calcite.block.Block;
import dev.tufa.calcite.block.BlockAlgebra;
import dev.tufa.calcite.block.Context;
import dev.tufa.calcite.block.Derived;
import dev.tufa.calcite.block.Environment;
import dev.tufa.calcite.block.Scope;
import dev.tufa.calcite.block.Source;
import dev.tufa.calcite.dialect.Capability;
import dev.tufa.calcite.plan.Shape;
import dev.tufa.calcite.scalar.Scalars;
import dev.tufa.calcite.scalar.SqlTemplate;
import dev.tufa.mapping.layout.ColumnType;
import dev.tufa.translator.datalog.Modifier;
import dev.tufa.translator.datalog.Predicate;
import dev.tufa.translator.typed.Sort;
import dev.tufa.translator.typed.Stage;
import dev.tufa.translator.typed.Variable;
import dev.tufa.value.ValueType;
import dev.tufa.value.operation.Reducer;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.calcite.rel.RelCollations;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.AggregateCall;
import org.apache.calcite.rel.logical.LogicalAggregate;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.sql.SqlAggFunction;
import org.apache.calcite.util.ImmutableBitSet;
import org.jspecify.annotations.Nullable;

/** Lowers a rule's {@code reduce} to {@code GROUP BY} and aggregate functions. */
final class Aggregation {
    private Aggregation() {}

    record Call(SqlAggFunction function, RelDataType type, List<RexNode> arguments) {}

    /**
     * Groups the rows, and returns a new block in which the group variables and the results are bound.
     *
     * @param partition further variables to group by, which tell the calls of a function apart
     * @param counted if the rows may repeat, the column for which every reduction becomes {@code COUNT(DISTINCT)}
     */
    static Environment lower(
            Environment rows, Modifier.Aggregate aggregate, List<Variable> partition, @Nullable RexNode counted) {
        Context context = rows.context;
        List<Variable> variables = new ArrayList<>(Stream.concat(partition.stream(), aggregate.groups().stream())
                .distinct()
                .toList());
        int groupCount = variables.size();
        List<Shape> shapes = new ArrayList<>(rows.shapes(variables));
        List<Boolean> nullable = new ArrayList<>(
                rows.get(variables).stream().map(Binding::nullable).toList());
        BareColumns bare = BareColumns.of(rows.get(variables), context.optimise);
        List<RexNode> columns = Derived.columns(context, bare.bindings(), shapes);
        List<UnaryOperator<Binding>> conversions = new ArrayList<>(bare.conversions());

        List<Call> calls = new ArrayList<>();
        for (Stage.Reduction reduction : aggregate.reductions()) {
            Shape shape = context.shape(rows.rule.sort(reduction.result()));
            Binding argument =
                    reduction.argument() == null ? null : new ExpressionLowering(rows).lower(reduction.argument());
            // The extreme of a mapped column can be had from its index, and converted afterwards.
            BareColumns extreme = argument != null && isExtremeOfColumn(context, reduction, argument)
                    ? BareColumns.of(List.of(argument), context.optimise)
                    : null;
            conversions.add(
                    extreme == null
                            ? UnaryOperator.identity()
                            : extreme.conversions().get(0));
            calls.addAll(
                    counted == null
                            ? calls(
                                    rows,
                                    aggregate,
                                    reduction,
                                    extreme == null
                                            ? argument
                                            : extreme.bindings().get(0),
                                    shape)
                            : List.of(countDistinct(context.rex, counted)));
            variables.add(reduction.result());
            shapes.add(shape);
            nullable.add(reduction.reducer().mayBeEmpty());
        }
        List<RexNode> groups =
                columns.stream().map(column -> groupKey(rows.block, column)).toList();
        List<String> names =
                Derived.columnNames(variables.stream().map(Variable::name).toList(), shapes);
        Derived grouped = new Derived(
                scope -> build(rows.block, scope, groups, calls, names),
                shapes,
                nullable,
                List.of(Predicate.positions(groupCount)));
        Environment result = new Environment(new Block(context, rows.block.outer), rows.rule);
        result.bind(
                variables,
                new BareColumns(bare.bindings(), conversions)
                        .restore(grouped.addTo(result.block, Source.Placement.FIXED)));
        return result;
    }

    private static boolean isExtremeOfColumn(Context context, Stage.Reduction reduction, Binding argument) {
        return (reduction.reducer() == Reducer.MIN || reduction.reducer() == Reducer.MAX)
                && argument.sort() instanceof Sort.Values values
                && context.scalars
                        .sortKey(argument.first(), values.valueType())
                        .equals(Scalars.column(argument.first()));
    }

    /**
     * The column for {@code COUNT(DISTINCT)}, if one column identifies the answers in a group, they are only counted,
     * and the engine prefers that form.
     */
    static @Nullable RexNode countable(
            Environment rows, Modifier.Aggregate aggregate, List<Variable> kept, List<Variable> partition) {
        Context context = rows.context;
        List<Binding> varying = rows.get(kept.stream()
                .filter(variable ->
                        !partition.contains(variable) && !aggregate.groups().contains(variable))
                .toList());
        List<RexNode> columns =
                context.bindings.distinguishing(BareColumns.of(varying, true).bindings());
        boolean onlyCounts =
                aggregate.reductions().stream().allMatch(reduction -> reduction.reducer() == Reducer.COUNT);
        return (context.dialect.has(Capability.CHEAP_COUNT_DISTINCT) || isGroupedByIndex(rows, aggregate))
                        && context.optimise
                        && onlyCounts
                        && columns.size() == 1
                        && Scalars.isColumn(columns.get(0))
                        && rows.get(kept).stream().noneMatch(Binding::nullable)
                ? columns.get(0)
                : null;
    }

    /** Whether an index gives the groups one after another, so that each can be counted by itself. */
    private static boolean isGroupedByIndex(Environment rows, Modifier.Aggregate aggregate) {
        return aggregate.groups().size() == 1
                && rows.block.items.size() == 1
                && rows.block.leadsWithIndexOn(
                        Scalars.column(rows.get(aggregate.groups().get(0)).first()));
    }

    /** H2 reads a whole table through the index of any column that it groups by, unless an expression hides the column. */
    private static RexNode groupKey(Block block, RexNode column) {
        boolean hide = block.context.dialect.has(Capability.GROUPS_IN_INDEX_ORDER)
                && !block.isProbed()
                && block.scans.stream().anyMatch(scan -> scan.scattersBy(Scalars.column(column)));
        return hide ? block.context.scalars.unindexed(column) : column;
    }

    private static Call countDistinct(Rex rex, RexNode column) {
        return new Call(
                SqlTemplate.aggregate("count_distinct", "COUNT(DISTINCT {0})", rex.integer),
                rex.integer,
                List.of(column));
    }

    private static List<Call> calls(
            Environment rows,
            Modifier.Aggregate aggregate,
            Stage.Reduction reduction,
            @Nullable Binding argument,
            Shape shape) {
        Context context = rows.context;
        Rex rex = context.rex;
        if (argument == null || (reduction.reducer() == Reducer.COUNT && !argument.nullable())) {
            return List.of(new Call(SqlTemplate.aggregate("count", "COUNT(*)", rex.integer), rex.integer, List.of()));
        } else if (reduction.reducer() == Reducer.COUNT) {
            return List.of(new Call(
                    SqlTemplate.aggregate("count", "COUNT(*) FILTER (WHERE {0})", rex.integer),
                    rex.integer,
                    List.of(context.bindings.present(argument))));
        } else if (reduction.reducer() != Reducer.LIST) {
            RexNode operand = switch (reduction.reducer()) {
                case SUM -> context.scalars.bareSummand(argument.first());
                case MEAN -> context.scalars.bareInteger(argument.first());
                default -> argument.first();
            };
            ValueType input = ((Sort.Values) argument.sort()).valueType();
            return List.of(new Call(
                    context.scalars.reducers().of(reduction.reducer(), input),
                    rex.type(shape.columns().get(0), false),
                    List.of(operand)));
        }
        List<Ordering.Key> order = Ordering.of(rows, aggregate.order(), Modifier.Ties.ASCENDING, aggregate);
        List<RexNode> columns = context.bindings.write(argument, context.shape(Shape.item(shape.sort())));
        List<Call> calls = new ArrayList<>();
        for (int index = 0; index < columns.size(); index++) {
            ColumnType element = Rex.column(shape.columns().get(index));
            String empty = "CAST(ARRAY[] AS " + context.dialect.arrayTypeName(element) + ")";
            calls.add(array(
                    context,
                    "COALESCE(%s, " + empty + ")",
                    columns.get(index),
                    shape.columns().get(index),
                    context.bindings.present(argument),
                    order));
        }
        return calls;
    }

    /** The array of the items where the condition holds, or null if there are none. */
    static Call array(Context context, RexNode item, ValueType type, RexNode condition, List<Ordering.Key> order) {
        return array(context, "%s", item, type, condition, order);
    }

    private static Call array(
            Context context, String around, RexNode item, ValueType type, RexNode condition, List<Ordering.Key> order) {
        List<RexNode> arguments = new ArrayList<>(List.of(item));
        order.forEach(key -> arguments.add(key.expression()));
        String template = "ARRAY_AGG({0} " + Ordering.template(order, 1) + ")";
        if (!condition.equals(context.rex.always)) {
            template += " FILTER (WHERE {" + arguments.size() + "})";
            arguments.add(condition);
        }
        RelDataType list = context.rex.type(type, true);
        return new Call(SqlTemplate.aggregate("list", around.formatted(template), list), list, arguments);
    }

    static RelNode build(Block block, Scope scope, List<RexNode> groups, List<Call> calls, List<String> names) {
        List<RexNode> inputs = new ArrayList<>(groups);
        List<String> unique = SqlNames.columns(names, groups.size() + calls.size());
        List<AggregateCall> aggregates = new ArrayList<>();
        for (Call call : calls) {
            List<Integer> arguments = IntStream.range(
                            inputs.size(), inputs.size() + call.arguments().size())
                    .boxed()
                    .toList();
            inputs.addAll(call.arguments());
            aggregates.add(AggregateCall.create(
                    call.function(),
                    false,
                    false,
                    false,
                    List.of(),
                    arguments,
                    -1,
                    null,
                    RelCollations.EMPTY,
                    call.type(),
                    unique.get(groups.size() + aggregates.size())));
        }
        RelNode input = BlockAlgebra.project(block, scope, inputs, unique.subList(0, groups.size()));
        return LogicalAggregate.create(input, List.of(), ImmutableBitSet.range(groups.size()), null, aggregates);
    }
}
