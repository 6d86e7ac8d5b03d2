package dev.tufa.calcite.lower;

import dev.tufa.calcite.algebra.Rex;
import dev.tufa.calcite.block.ArrayRow;
import dev.tufa.calcite.block.Binding;
import dev.tufa.calcite.block.Block;
import dev.tufa.calcite.block.Context;
import dev.tufa.calcite.block.Environment;
import dev.tufa.calcite.block.FromItems;
import dev.tufa.calcite.plan.Feed;
import dev.tufa.calcite.plan.Placeholder;
import dev.tufa.calcite.plan.Shape;
import dev.tufa.mapping.layout.IdentityShape;
import dev.tufa.translator.datalog.Literal;
import dev.tufa.translator.typed.Variable;
import dev.tufa.value.ValueType;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rex.RexNode;

/**
 * Emulates a hash join with a feed, for an engine that would scan unnested arrays again for each outer row. The runtime
 * sorts the rows into hash buckets, and sends an array for each column and one of the buckets' offsets. The join hashes
 * its key, and reads that bucket's range of the arrays by subscript.
 */
final class IndexedFeed {
    private final Block block;
    private final Context context;
    private final Rex rex;
    private final int feed;
    private final List<Shape> shapes;
    private final boolean chunked;

    IndexedFeed(Block block, int feed, List<Shape> shapes, boolean chunked) {
        this.block = block;
        this.context = block.context;
        this.rex = context.rex;
        this.feed = feed;
        this.shapes = shapes;
        this.chunked = chunked;
    }

    /**
     * The join key: the feed's columns that the block already has values for. Integers are preferred, since the runtime
     * can hash them without asking the database.
     */
    static Map<Feed.Cell, RexNode> probes(Literal.Atom atom, Environment environment) {
        Context context = environment.context;
        List<Shape> shapes = context.shapes(atom.predicate());
        Map<Feed.Cell, RexNode> integers = new LinkedHashMap<>();
        Map<Feed.Cell, RexNode> others = new LinkedHashMap<>();
        for (int position : Feeds.joinedPositions(atom)) {
            Shape shape = shapes.get(position);
            List<RexNode> values = shape.isList() ? List.of() : known(atom, position, shape, environment);
            for (int column = shape.tagged() && shape.width() > 1 ? 1 : 0; column < values.size(); column++) {
                RexNode value = values.get(column);
                Map<Feed.Cell, RexNode> kind =
                        shape.columns().get(column) == ValueType.Primitive.INTEGER ? integers : others;
                if (!Rex.symbols(value).isEmpty() && !context.hasSubquery(value) && kind.size() < Feed.MOST_HASHED) {
                    kind.put(new Feed.Cell(position, column), value);
                }
            }
        }
        return integers.isEmpty() ? others : integers;
    }

    /** What a position's columns must hold; nothing if that is not known. */
    private static List<RexNode> known(Literal.Atom atom, int position, Shape shape, Environment environment) {
        Variable variable = atom.arguments().get(position);
        Binding known = environment.find(variable);
        if (known != null) {
            return environment.context.bindings.write(known, shape);
        }
        boolean value = atom.isPositive()
                && !shape.tagged()
                && shape.offsets().keySet().stream().allMatch(IdentityShape.OfValue.class::isInstance);
        return value
                ? Equalities.valueOf(variable, shape.columns().get(0), environment).stream()
                        .toList()
                : List.of();
    }

    /** Joins the rows in the probes' bucket, or all rows if there are no probes, and returns their columns. */
    List<RexNode> join(Map<Feed.Cell, RexNode> probes) {
        ArrayRow arrays = block.arrays();
        RexNode index = probes.isEmpty() ? Feeds.rowNumber(block, feed) : bucketIndex(arrays, probes);
        List<RexNode> columns = new ArrayList<>();
        Feeds.forEachColumn(shapes, (cell, type) -> {
            boolean list = shapes.get(cell.position()).isList();
            String element = context.dialect.typeName(type) + (list ? " ARRAY" : "");
            RexNode array = array(arrays, new Placeholder.Rows(feed, cell.position(), cell.column()), element);
            columns.add(element(array, index, rex.type(type, list)));
        });
        return columns;
    }

    private RexNode bucketIndex(ArrayRow arrays, Map<Feed.Cell, RexNode> probes) {
        RexNode count = arrays.add(new Placeholder.BucketCount(feed), "BIGINT");
        RexNode bucket = probes.entrySet().stream()
                .map(probe -> hash(probe.getKey(), probe.getValue(), count))
                .reduce((sum, part) ->
                        rex.arithmetic("mix", "MOD({0} * " + Feed.MULTIPLIER + " + {1}, {2})", sum, part, count))
                .orElseThrow();
        RexNode before = array(arrays, new Placeholder.Buckets(feed), "BIGINT");
        RexNode first = element(before, rex.arithmetic("this", "{0} + 1", bucket), rex.integer);
        RexNode last = element(before, rex.arithmetic("next", "{0} + 2", bucket), rex.integer);
        return FromItems.boundedSeries(block, rex.arithmetic("after", "{0} + 1", first), last);
    }

    private RexNode hash(Feed.Cell cell, RexNode probe, RexNode count) {
        ValueType type = shapes.get(cell.position()).columns().get(cell.column());
        String hash = "ABS(MOD(" + context.dialect.hash("{0}", type) + ", {1}))";
        return rex.arithmetic("hash", "COALESCE(" + hash + ", 0)", probe, count);
    }

    private RexNode array(ArrayRow arrays, Placeholder placeholder, String elementType) {
        return arrays.add(placeholder, elementType + (chunked ? " ARRAY ARRAY" : " ARRAY"));
    }

    /** Indexes count from 1. */
    private RexNode element(RexNode array, RexNode index, RelDataType type) {
        String template =
                chunked ? "{0}[({1} - 1) / %1$d + 1][MOD({1} - 1, %1$d) + 1]".formatted(Feed.CHUNK) : "{0}[{1}]";
        return context.scalars.template("element", template, type, List.of(array, index));
    }
}
