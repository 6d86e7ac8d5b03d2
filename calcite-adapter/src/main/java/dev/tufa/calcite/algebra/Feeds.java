package dev.tufa.calcite.algebra;

import dev.tufa.calcite.plan.Feed;
import dev.tufa.calcite.plan.Hole;
import dev.tufa.calcite.plan.Shape;
import dev.tufa.translator.datalog.Literal;
import dev.tufa.translator.datalog.Predicate;
import dev.tufa.translator.datalog.Rule;
import dev.tufa.value.ValueType;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiConsumer;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rex.RexNode;
import org.jspecify.annotations.Nullable;

/**
 * Reads the relations that the runtime holds, which arrive as one array for each column. That needs no temporary table,
 * so it works in a read-only transaction and on a standby.
 *
 * <p>PostgreSQL unnests the arrays and joins them as it likes. H2 would scan them for each row of whatever precedes them,
 * so there the rows arrive sorted into hash buckets, and the join reads one bucket's range of indexes.
 */
final class Feeds {
    final List<Feed> all = new ArrayList<>();
    private final Context context;
    private final @Nullable Delta delta;
    private @Nullable Rule deltaRule;

    /** The atom that reads only new rows, and how many of them a statement is sent. */
    record Delta(Literal.Atom atom, Portion portion) {}

    enum Portion {
        ONE_ROW,
        /** At most {@link Feed#BATCH}, which every backend can take as one array. */
        BATCH,
        ALL
    }

    Feeds(Context context, @Nullable Delta delta) {
        this.context = context;
        this.delta = delta;
    }

    List<Binding> join(Block block, Literal.Atom atom, Environment environment, List<List<Integer>> keys) {
        List<Shape> shapes = context.shapes(atom.predicate());
        // The delta is its rule's first literal, and that rule is the first to be lowered.
        boolean isDelta = deltaRule == null && delta != null && atom.equals(delta.atom());
        if (isDelta) {
            deltaRule = environment.rule;
            if (Objects.requireNonNull(delta).portion() == Portion.ONE_ROW) {
                return context.bindings.parameters(atom.predicate(), Hole.NewRow::new);
            }
        }
        // A batch of new rows drives its join, so it is scanned once wherever it runs.
        boolean drives = isDelta
                && Objects.requireNonNull(delta).portion() == Portion.BATCH
                && shapes.stream().noneMatch(Shape::isList);
        boolean chunked = context.dialect.joinsByNestedLoopsOnly() && !drives;
        Map<Feed.Cell, RexNode> probe = chunked ? probe(atom, shapes, environment) : Map.of();
        int feed = all.size();
        all.add(new Feed(
                atom.predicate(),
                shapes,
                isDelta,
                chunked,
                List.copyOf(probe.keySet()),
                isDelta ? List.of() : restriction(atom, environment)));
        List<RexNode> columns =
                chunked ? indexed(block, feed, shapes, probe) : unnested(block, feed, atom.predicate(), shapes);
        Source source = ((Block.Inner) block.items.get(block.items.size() - 1)).source();
        List<Boolean> nullable = atom.predicate().arguments().stream()
                .map(Predicate.Argument::optional)
                .toList();
        return Derived.read(context, source, columns, shapes, nullable, keys);
    }

    private List<Feed.Match> restriction(Literal.Atom atom, Environment environment) {
        if (delta == null || !environment.rule.equals(deltaRule)) {
            return List.of();
        }
        List<Integer> joined = atom.isPositive()
                ? Derived.positions(atom.arguments().size())
                : atom.predicate().bound();
        return joined.stream()
                .filter(position ->
                        delta.atom().arguments().contains(atom.arguments().get(position)))
                .map(position -> new Feed.Match(
                        position,
                        delta.atom().arguments().indexOf(atom.arguments().get(position))))
                .toList();
    }

    private List<RexNode> unnested(Block block, int feed, Predicate predicate, List<Shape> shapes) {
        Rex rex = context.rex;
        if (shapes.isEmpty()) {
            FromItems.series(
                    block,
                    rex.number(1),
                    rex.parameter(context.hole(new Hole.RowCount(feed)), ValueType.Primitive.INTEGER, false));
            return List.of();
        }
        List<RexNode> arrays = new ArrayList<>();
        List<RelDataType> types = new ArrayList<>();
        forEachColumn(shapes, (cell, type) -> {
            // UNNEST flattens an array of arrays, so a list travels as its text.
            ValueType sent = shapes.get(cell.position()).isList() ? ValueType.Primitive.STRING : type;
            arrays.add(rex.parameter(context.hole(new Hole.Rows(feed, cell.position(), cell.column())), sent, true));
            types.add(rex.type(sent, false));
        });
        Source source = FromItems.add(block, Leaf.Kind.FUNCTION, predicate.name(), "UNNEST", arrays, types);
        List<RexNode> columns = new ArrayList<>();
        forEachColumn(shapes, (cell, type) -> {
            RexNode field = source.fields.get(columns.size());
            columns.add(shapes.get(cell.position()).isList() ? rex.cast(field, type, true) : field);
        });
        return columns;
    }

    private List<RexNode> indexed(Block block, int feed, List<Shape> shapes, Map<Feed.Cell, RexNode> probe) {
        Rex rex = context.rex;
        ArrayRow arrays = block.arrays();
        RexNode first = rex.number(0);
        RexNode end;
        if (probe.isEmpty()) {
            end = arrays.add(new Hole.RowCount(feed), "BIGINT");
        } else {
            RexNode hash = null;
            for (Map.Entry<Feed.Cell, RexNode> entry : probe.entrySet()) {
                ValueType type = shapes.get(entry.getKey().position())
                        .columns()
                        .get(entry.getKey().column());
                RexNode part = rex.arithmetic(
                        "hash",
                        "COALESCE(ABS(MOD(" + context.dialect.hash("{0}", type) + ", CAST(" + Feed.MODULUS
                                + " AS BIGINT))), 0)",
                        entry.getValue());
                hash = hash == null ? part : rex.arithmetic("mix", "{0} * " + Feed.MULTIPLIER + " + {1}", hash, part);
            }
            RexNode bucket = rex.arithmetic(
                    "bucket",
                    "MOD({0}, {1})",
                    Objects.requireNonNull(hash),
                    arrays.add(new Hole.BucketCount(feed), "BIGINT"));
            RexNode starts = arrays.add(new Hole.Buckets(feed), "BIGINT ARRAY ARRAY");
            first = element(starts, bucket, rex.integer);
            end = element(starts, rex.arithmetic("next", "{0} + 1", bucket), rex.integer);
        }
        RexNode index = FromItems.series(block, first, rex.arithmetic("last", "{0} - 1", end));
        List<RexNode> columns = new ArrayList<>();
        forEachColumn(shapes, (cell, type) -> {
            boolean list = shapes.get(cell.position()).isList();
            String typeName = context.dialect.arrayTypeName(Rex.column(type)) + (list ? " ARRAY ARRAY" : " ARRAY");
            columns.add(element(
                    arrays.add(new Hole.Rows(feed, cell.position(), cell.column()), typeName),
                    index,
                    rex.type(type, list)));
        });
        return columns;
    }

    private RexNode element(RexNode chunks, RexNode index, RelDataType type) {
        return context.scalars.template(
                "element",
                "{0}[{1} / %1$d + 1][MOD({1}, %1$d) + 1]".formatted(Feed.CHUNK),
                type,
                List.of(chunks, index));
    }

    /** The columns that the block already has values for. Integers are preferred, since the JVM can hash them. */
    private Map<Feed.Cell, RexNode> probe(Literal.Atom atom, List<Shape> shapes, Environment environment) {
        Map<Feed.Cell, RexNode> integers = new LinkedHashMap<>();
        Map<Feed.Cell, RexNode> others = new LinkedHashMap<>();
        List<Integer> joined = atom.isPositive()
                ? Derived.positions(shapes.size())
                : atom.predicate().bound();
        for (int position : joined) {
            Binding known = environment.find(atom.arguments().get(position));
            Shape shape = shapes.get(position);
            if (known != null && !shape.isList()) {
                List<RexNode> values = context.bindings.write(known, shape);
                for (int column = shape.tagged() && shape.width() > 1 ? 1 : 0; column < shape.width(); column++) {
                    boolean integer = shape.columns().get(column) == ValueType.Primitive.INTEGER;
                    if (!Rex.placeholders(values.get(column)).isEmpty() && !context.hasSubquery(values.get(column))) {
                        (integer ? integers : others).put(new Feed.Cell(position, column), values.get(column));
                    }
                }
            }
        }
        Map<Feed.Cell, RexNode> chosen = new LinkedHashMap<>();
        (integers.isEmpty() ? others : integers)
                .entrySet().stream()
                        .limit(Feed.MOST_HASHED)
                        .forEach(entry -> chosen.put(entry.getKey(), entry.getValue()));
        return chosen;
    }

    private static void forEachColumn(List<Shape> shapes, BiConsumer<Feed.Cell, ValueType> action) {
        for (int position = 0; position < shapes.size(); position++) {
            for (int column = 0; column < shapes.get(position).width(); column++) {
                action.accept(
                        new Feed.Cell(position, column),
                        shapes.get(position).columns().get(column));
            }
        }
    }
}
