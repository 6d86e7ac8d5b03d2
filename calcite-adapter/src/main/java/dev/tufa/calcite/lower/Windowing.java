package dev.tufa.calcite.lower;

import dev.tufa.calcite.algebra.Rex;
import dev.tufa.calcite.algebra.Slicing;
import dev.tufa.calcite.block.Binding;
import dev.tufa.calcite.block.Block;
import dev.tufa.calcite.block.BlockAlgebra;
import dev.tufa.calcite.block.Context;
import dev.tufa.calcite.block.Derived;
import dev.tufa.calcite.block.Environment;
import dev.tufa.calcite.block.Scope;
import dev.tufa.calcite.block.Source;
import dev.tufa.calcite.plan.Shape;
import dev.tufa.calcite.scalar.TemplateText;
import dev.tufa.translator.datalog.Modifier;
import dev.tufa.translator.datalog.Predicate;
import dev.tufa.translator.typed.Sort;
import dev.tufa.translator.typed.Variable;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.StringJoiner;
import java.util.function.Function;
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

/**
 * Lowers a rule's {@code sort}, {@code offset} and {@code limit}. They become {@code ORDER BY} and {@code FETCH} when
 * they apply to all the rows, and a filter on {@code ROW_NUMBER()} when they apply to each call of a function
 * separately.
 */
final class Windowing {
    private Windowing() {}

    /** Some bindings of the rows, sorted and sliced. If {@code distinct}, the keys must follow from those bindings. */
    static Derived sort(
            Environment rows,
            List<Ordering.Key> keys,
            Modifier.Slice slice,
            boolean distinct,
            List<Binding> head,
            List<Shape> shapes,
            List<String> names) {
        Derived plain = Derived.of(rows.block, head, shapes, names);
        if (keys.isEmpty() && slice.equals(Modifier.Slice.ALL)) {
            return plain;
        }
        Context context = rows.context;
        List<RexNode> columns = Derived.columns(context, head, shapes);
        if (columns.isEmpty()) {
            columns.add(context.rex.typedNumber(1));
        }
        int width = columns.size();
        List<RelFieldCollation> collations = new ArrayList<>();
        for (Ordering.Key key : keys) {
            if (!columns.contains(key.expression())) {
                columns.add(key.expression());
            }
            collations.add(key.collation(columns.indexOf(key.expression())));
        }
        keys.stream().findFirst().ifPresent(key -> rows.block.sortBy(key.expression()));
        Function<Scope, RelNode> build = scope -> {
            RelNode input = BlockAlgebra.project(rows.block, scope, columns, Derived.columnNames(names, shapes));
            RelNode sorted =
                    new Slicing(distinct ? Derived.distinct(input) : input, RelCollations.of(collations), slice);
            List<RelDataTypeField> fields = sorted.getRowType().getFieldList().subList(0, width);
            List<RexNode> kept = fields.stream()
                    .<RexNode>map(field -> new RexInputRef(field.getIndex(), field.getType()))
                    .toList();
            RelDataType type = context.cluster.getTypeFactory().createStructType(fields);
            return new LogicalProject(
                    context.cluster, context.cluster.traitSet(), List.of(), sorted, kept, type, Set.of());
        };
        return new Derived(
                build,
                shapes,
                plain.nullable(),
                slice.limit() <= 1
                        ? List.of(List.of())
                        : distinct ? List.of(Predicate.positions(shapes.size())) : plain.keys());
    }

    /** Numbers the rows of each call, and returns a block of those in the slice, in which {@code kept} are bound. */
    static Environment number(Environment rows, Modifier.Window window, List<Variable> partition, List<Variable> kept) {
        Context context = rows.context;
        Rex rex = context.rex;
        List<RexNode> operands = Derived.columns(context, rows.get(partition), rows.shapes(partition));
        StringJoiner calls = new StringJoiner(", ", "PARTITION BY ", " ").setEmptyValue("");
        TemplateText.placeholders(operands.size()).forEach(calls::add);
        List<Ordering.Key> keys = Ordering.of(rows, window);
        String template = "ROW_NUMBER() OVER (" + calls + Ordering.template(keys, operands.size()) + ")";
        keys.forEach(key -> operands.add(key.expression()));

        List<Binding> bindings = new ArrayList<>(rows.get(kept));
        boolean distinct = rows.isKey(kept);
        bindings.add(Binding.ofValue(
                Sort.Values.INTEGER, context.scalars.template("row_number", template, rex.integer, operands), false));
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
        List<RexNode> key = new ArrayList<>(context.bindings.distinguishing(result.get(partition)));
        key.add(rank.first());
        result.block.lastSource().keys.add(key);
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
