package dev.tufa.calcite.algebra;

import dev.tufa.calcite.plan.Shape;
import dev.tufa.translator.datalog.Modifier;
import dev.tufa.translator.datalog.Predicate;
import dev.tufa.translator.datalog.Sorts;
import dev.tufa.translator.typed.Variable;
import dev.tufa.value.ValueType;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.StringJoiner;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.calcite.rel.RelCollations;
import org.apache.calcite.rel.RelFieldCollation;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.logical.LogicalProject;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rel.type.RelDataTypeField;
import org.apache.calcite.rex.RexInputRef;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;

/** Lowers a rule's {@code sort}, {@code offset} and {@code limit}: as such for one call, and by row numbers for many. */
final class Windowing {
    private Windowing() {}

    /** The head's columns of the slice, in order. */
    static Derived sort(
            Environment rows, Modifier.Window window, List<Binding> head, List<Shape> shapes, List<String> names) {
        Derived plain = Derived.of(rows.block, head, shapes, names);
        List<Ordering.Key> keys = Ordering.of(rows, window.order(), window.ties(), window);
        Modifier.Slice slice = window.slice();
        if (keys.isEmpty() && slice.equals(Modifier.Slice.ALL)) {
            return plain;
        }
        Context context = rows.context;
        List<RexNode> columns = Derived.columns(context, head, shapes);
        if (columns.isEmpty()) {
            columns.add(context.rex.cast(context.rex.number(1), ValueType.Primitive.INTEGER, false));
        }
        int width = columns.size();
        List<RelFieldCollation> collations = new ArrayList<>();
        for (Ordering.Key key : keys) {
            collations.add(key.collation(columns.size()));
            columns.add(key.expression());
        }
        Function<Scope, RelNode> build = scope -> {
            RelNode input = BlockAlgebra.project(rows.block, scope, columns, Derived.columnNames(names, shapes));
            RelNode sorted = new Slicing(input, RelCollations.of(collations), slice);
            List<RelDataTypeField> fields = sorted.getRowType().getFieldList().subList(0, width);
            List<RexNode> kept = fields.stream()
                    .<RexNode>map(field -> new RexInputRef(field.getIndex(), field.getType()))
                    .toList();
            RelDataType type = context.cluster.getTypeFactory().createStructType(fields);
            return new LogicalProject(
                    context.cluster, context.cluster.traitSet(), List.of(), sorted, kept, type, Set.of());
        };
        return new Derived(build, shapes, plain.nullable(), slice.limit() <= 1 ? List.of(List.of()) : plain.keys());
    }

    /** Numbers the rows of each call, and returns a block of those in the slice, in which {@code kept} are bound. */
    static Environment number(Environment rows, Modifier.Window window, List<Variable> partition, List<Variable> kept) {
        Context context = rows.context;
        Rex rex = context.rex;
        List<Shape> partitionShapes = partition.stream()
                .map(variable -> context.shape(rows.sort(variable)))
                .toList();
        List<RexNode> operands = Derived.columns(context, rows.get(partition), partitionShapes);
        StringJoiner calls = new StringJoiner(", ", "PARTITION BY ", " ").setEmptyValue("");
        IntStream.range(0, operands.size()).forEach(index -> calls.add("{" + index + "}"));
        List<Ordering.Key> keys = Ordering.of(rows, window.order(), window.ties(), window);
        String template = "ROW_NUMBER() OVER (" + calls + Ordering.template(keys, operands.size()) + ")";
        keys.forEach(key -> operands.add(key.expression()));

        List<Binding> bindings = new ArrayList<>(rows.get(kept));
        boolean distinct = new Uniqueness(rows.block)
                .holdsWith(bindings.stream()
                        .flatMap(binding -> context.bindings.distinguishing(binding).stream())
                        .toList());
        bindings.add(Binding.ofValue(
                Sorts.INTEGER, context.scalars.template("row_number", template, rex.integer, operands), false));
        List<Shape> shapes =
                bindings.stream().map(binding -> context.shape(binding.sort())).toList();
        List<String> names = Stream.concat(kept.stream().map(Variable::name), Stream.of("rank"))
                .toList();
        Environment result = new Environment(new Block(context, rows.block.outer), rows.rule);
        List<Binding> numbered = Derived.of(rows.block, bindings, shapes, names)
                .withKeys(distinct ? List.of(Predicate.positions(kept.size())) : List.of())
                .addTo(result.block, Source.Placement.FIXED);
        result.bind(kept, numbered);
        Binding rank = numbered.get(kept.size());
        result.block
                .lastSource()
                .keys
                .add(Stream.concat(
                                result.get(partition).stream()
                                        .flatMap(call -> context.bindings.distinguishing(call).stream()),
                                Stream.of(rank.first()))
                        .toList());
        Modifier.Slice slice = window.slice();
        if (slice.offset() > 0) {
            result.block.require(rex.test(SqlStdOperatorTable.GREATER_THAN, rank.first(), rex.number(slice.offset())));
        }
        if (slice.isLimited() && slice.offset() + slice.limit() >= 0) {
            result.block.require(rex.test(
                    SqlStdOperatorTable.LESS_THAN_OR_EQUAL, rank.first(), rex.number(slice.offset() + slice.limit())));
        }
        window.results().forEach(variable -> result.bind(variable, rank));
        return result;
    }
}
