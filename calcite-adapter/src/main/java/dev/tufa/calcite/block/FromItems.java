package dev.tufa.calcite.block;

import dev.tufa.calcite.algebra.Leaf;
import dev.tufa.calcite.algebra.Rex;
import dev.tufa.calcite.algebra.SqlNames;
import dev.tufa.calcite.dialect.Capability;
import java.util.List;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rex.RexNode;

/** Makes the {@code FROM} items that are not stored tables: series of integers, table functions and constant rows. */
public final class FromItems {
    private FromItems() {}

    /** The one row that a {@code SELECT} without {@code FROM} reads. */
    static RelNode unit(Context context) {
        return leaf(context, Leaf.Kind.UNIT, "unit", "", List.of(), List.of());
    }

    /** A one-row table, to be the left side of an outer join. */
    static RelNode oneRow(Context context) {
        return table(context, "unit", "(SELECT 1 AS one)");
    }

    /** A table that has no columns of interest. */
    static RelNode table(Context context, String name, String sql) {
        return leaf(context, Leaf.Kind.TABLE, name, sql, List.of(), List.of());
    }

    /** Joins the integers from one to another, both included, and returns the integer. */
    public static RexNode series(Block block, RexNode first, RexNode last) {
        Context context = block.context;
        if (hasLateralSeries(context)) {
            return boundedSeries(block, first, last);
        }
        // Here the series is a filter on all the natural numbers. Its bounds must not be null or negative, and the
        // greatest integer would overflow, so it counts the offset from the first.
        Rex rex = context.rex;
        if (first.equals(rex.number(0))) {
            return boundedSeries(block, first, rex.coalesce(last, rex.number(-1)));
        }
        RexNode span = rex.arithmetic("span", "CASE WHEN {1} >= {0} THEN {1} - {0} ELSE -1 END", first, last);
        RexNode integer = rex.arithmetic("+", "{0} + {1}", first, boundedSeries(block, rex.number(0), span));
        block.lastSource().keys.add(List.of(integer));
        return integer;
    }

    /** The same, for bounds that are never null, the first of which is not negative. */
    public static RexNode boundedSeries(Block block, RexNode first, RexNode last) {
        Context context = block.context;
        List<RelDataType> types = List.of(context.rex.integer);
        Source source = hasLateralSeries(context)
                ? new Source(Source.Placement.LATERAL, scope -> {
                    Scope inner = new Scope(context, scope, List.of());
                    return leaf(
                            context,
                            Leaf.Kind.FUNCTION,
                            "series",
                            context.dialect.series("{0}", "{1}"),
                            List.of(inner.resolve(first), inner.resolve(last)),
                            types);
                })
                : new Source(
                        Source.Placement.FIXED,
                        scope -> new Leaf(
                                context.cluster,
                                Leaf.Kind.TABLE,
                                "series",
                                context.dialect.series("0", Long.toString(Long.MAX_VALUE)),
                                List.of(),
                                context.rowType(types, List.of(context.dialect.seriesColumn()))));
        RexNode integer = source.addField(context, context.rex.integer);
        source.keys.add(List.of(integer));
        block.add(source);
        if (!hasLateralSeries(context)) {
            block.require(context.rex.between(integer, first, last));
        }
        return integer;
    }

    private static boolean hasLateralSeries(Context context) {
        return context.dialect.has(Capability.LATERAL) || context.dialect.has(Capability.LATERAL_SERIES);
    }

    /** Joins the integers from 1 to a parameter, and returns the integer. */
    public static RexNode upTo(Block block, RexNode last) {
        Context context = block.context;
        String function = context.dialect.series("{0}", "{1}");
        List<RexNode> bounds = List.of(context.rex.number(1), last);
        Source source = add(block, Leaf.Kind.FUNCTION, "series", function, bounds, List.of(context.rex.integer));
        source.keys.add(List.copyOf(source.fields));
        return source.fields.get(0);
    }

    /** Joins a leaf whose operands refer to no column, and returns its source. */
    public static Source add(
            Block block, Leaf.Kind kind, String name, String sql, List<RexNode> operands, List<RelDataType> types) {
        Source source = new Source(
                kind == Leaf.Kind.VALUES ? Source.Placement.FREE : Source.Placement.FIXED,
                scope -> leaf(block.context, kind, name, sql, operands, types));
        types.forEach(type -> source.addField(block.context, type));
        block.add(source);
        return source;
    }

    private static RelNode leaf(
            Context context, Leaf.Kind kind, String name, String sql, List<RexNode> operands, List<RelDataType> types) {
        return new Leaf(
                context.cluster,
                kind,
                name,
                sql,
                operands,
                context.rowType(types, SqlNames.columns(List.of(), types.size())));
    }
}
