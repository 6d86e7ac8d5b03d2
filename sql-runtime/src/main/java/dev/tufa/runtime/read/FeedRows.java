package dev.tufa.runtime.read;

import com.google.common.math.IntMath;
import dev.tufa.calcite.plan.Feed;
import dev.tufa.calcite.plan.Placeholder;
import dev.tufa.calcite.plan.Shape;
import dev.tufa.mapping.codec.ValueCodec;
import dev.tufa.mapping.layout.ColumnType;
import dev.tufa.runtime.spi.Shipment;
import dev.tufa.translator.typed.Datum;
import dev.tufa.value.Value;
import dev.tufa.value.ValueType;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * The rows of one {@link Feed} for one run of a statement: hashed into buckets or sorted as the statement expects, and
 * ready to be sent.
 */
final class FeedRows {
    /** Fewer rows than this touch too little of an index to gain from its order. */
    private static final int WORTH_SORTING = 1_000;

    private final Feed feed;
    private final Run run;
    private final List<Datum[]> rows;
    private final int[] starts;

    FeedRows(Feed feed, List<Datum[]> unsorted, Run run) {
        this.feed = feed;
        this.run = run;
        if (!feed.hashed().isEmpty()) {
            this.starts = new int[primeFrom(unsorted.size()) + 1];
            this.rows = inBuckets(List.copyOf(unsorted));
            return;
        }
        Feed.Cell order = feed.order();
        this.starts = new int[0];
        this.rows = order == null || unsorted.size() < WORTH_SORTING ? unsorted : inOrder(unsorted, order);
    }

    /**
     * The number of buckets: a prime, so that ids with a common stride spread evenly. If the rows fit in one array, so
     * do the buckets' offsets.
     */
    private static int primeFrom(int rows) {
        int candidate = Math.max(1, rows <= Feed.CHUNK ? Math.min(rows, Feed.CHUNK / 2) : rows);
        while (!IntMath.isPrime(candidate)) {
            candidate++;
        }
        return candidate;
    }

    private List<Datum[]> inBuckets(List<Datum[]> unsorted) {
        int[] buckets = buckets(unsorted, bucketCount());
        for (int bucket : buckets) {
            starts[bucket + 1]++;
        }
        for (int bucket = 1; bucket < starts.length; bucket++) {
            starts[bucket] += starts[bucket - 1];
        }
        int[] next = starts.clone();
        Datum[][] sorted = new Datum[buckets.length][];
        for (int index = 0; index < buckets.length; index++) {
            sorted[next[buckets[index]]++] = unsorted.get(index);
        }
        return Arrays.asList(sorted);
    }

    private List<Datum[]> inOrder(List<Datum[]> unsorted, Feed.Cell order) {
        return unsorted.stream()
                .map(row -> Map.entry(integer(value(row, order)), row))
                .sorted(Map.Entry.comparingByKey())
                .map(Map.Entry::getValue)
                .toList();
    }

    private @Nullable Value value(Datum[] row, Feed.Cell cell) {
        return ShapeCodec.column(row[cell.position()], feed.shapes().get(cell.position()), cell.column(), run.layout);
    }

    private static long integer(@Nullable Value value) {
        return value instanceof Value.IntegerValue integer ? integer.value() : 0;
    }

    /** The text of a query that gives the rows. */
    String asValues() {
        return new SqlLiterals(run).rows(rows, feed.shapes());
    }

    /** The rows, column by column. */
    List<Shipment.Cells> asColumns() {
        List<Shipment.Cells> columns = new ArrayList<>();
        for (int position = 0; position < feed.shapes().size(); position++) {
            Shape shape = feed.shapes().get(position);
            for (int column = 0; column < shape.width(); column++) {
                ColumnType type = new ColumnType.Native(shape.columns().get(column));
                List<@Nullable Object> cells = new ArrayList<>(rows.size());
                for (Datum[] row : rows) {
                    cells.add(content(row[position], shape, column, type));
                }
                columns.add(new Shipment.Cells(shape.columns().get(column), shape.isList(), cells));
            }
        }
        return columns;
    }

    Datum[] onlyRow() {
        return rows.get(0);
    }

    int rowCount() {
        return rows.size();
    }

    int bucketCount() {
        return starts.length - 1;
    }

    Object bucketStarts() {
        return array(starts.length, index -> (long) starts[index]);
    }

    void bindColumn(PreparedStatement statement, int index, Placeholder.Rows placeholder) throws SQLException {
        Shape shape = feed.shapes().get(placeholder.position());
        ColumnType type = new ColumnType.Native(shape.columns().get(placeholder.column()));
        if (feed.form() != Feed.Form.UNNESTED) {
            statement.setObject(
                    index,
                    array(
                            rows.size(),
                            row -> content(rows.get(row)[placeholder.position()], shape, placeholder.column(), type)));
            return;
        }
        List<@Nullable Value> values = new ArrayList<>(rows.size());
        for (Datum[] row : rows) {
            Datum cell = row[placeholder.position()];
            values.add(
                    shape.isList() && cell != null
                            ? Value.of(run.dialect.arrayText(items(cell, shape, placeholder.column(), type)))
                            : ShapeCodec.column(cell, shape, placeholder.column(), run.layout));
        }
        run.dialect.bindArray(
                statement, index, shape.isList() ? new ColumnType.Native(ValueType.Primitive.STRING) : type, values);
    }

    private @Nullable Object content(@Nullable Datum cell, Shape shape, int column, ColumnType type) {
        if (cell != null && shape.isList()) {
            return items(cell, shape, column, type).toArray();
        }
        Value value = ShapeCodec.column(cell, shape, column, run.layout);
        return value == null ? null : ValueCodec.toJdbc(type, value);
    }

    private List<@Nullable Object> items(Datum list, Shape shape, int column, ColumnType type) {
        return ShapeCodec.items(list, shape, column, run.layout).stream()
                .<@Nullable Object>map(item -> item == null ? null : ValueCodec.toJdbc(type, item))
                .toList();
    }

    private @Nullable Object[] array(int count, IntFunction<@Nullable Object> element) {
        if (feed.form() != Feed.Form.CHUNKED) {
            return elements(0, count, element);
        }
        @Nullable Object[] chunks = new Object[(count + Feed.CHUNK - 1) / Feed.CHUNK];
        for (int chunk = 0; chunk < chunks.length; chunk++) {
            int start = chunk * Feed.CHUNK;
            chunks[chunk] = elements(start, Math.min(Feed.CHUNK, count - start), element);
        }
        return chunks;
    }

    private static @Nullable Object[] elements(int start, int count, IntFunction<@Nullable Object> element) {
        @Nullable Object[] elements = new Object[count];
        for (int index = 0; index < count; index++) {
            elements[index] = element.apply(start + index);
        }
        return elements;
    }

    private int[] buckets(List<Datum[]> unsorted, int count) {
        int[] buckets = new int[unsorted.size()];
        for (Feed.Cell cell : feed.hashed()) {
            List<@Nullable Value> values = new ArrayList<>(unsorted.size());
            unsorted.forEach(row -> values.add(value(row, cell)));
            long[] own =
                    hashes(values, feed.shapes().get(cell.position()).columns().get(cell.column()));
            Arrays.setAll(buckets, index ->
                    (int) ((buckets[index] * Feed.MULTIPLIER + Math.abs(own[index] % count)) % count));
        }
        return buckets;
    }

    /**
     * An integer is its own hash. Other values are hashed by the database, so that the hashes agree with those in the
     * join.
     */
    private long[] hashes(List<@Nullable Value> values, ValueType type) {
        if (type == ValueType.Primitive.INTEGER) {
            return values.stream().mapToLong(FeedRows::integer).toArray();
        }
        ColumnType column = new ColumnType.Native(type);
        String table = run.dialect.unnest(List.of(run.dialect.arrayPlaceholder(column)));
        String sql = "SELECT " + run.dialect.hash("v", type) + " FROM " + table + " AS t (v)";
        List<Long> hashes = new ArrayList<>();
        for (int start = 0; start < values.size(); start += Feed.CHUNK) {
            List<@Nullable Value> chunk = values.subList(start, Math.min(values.size(), start + Feed.CHUNK));
            hashes.addAll(run.session.list(
                    sql, statement -> run.dialect.bindArray(statement, 1, column, chunk), row -> row.getLong(1)));
        }
        return hashes.stream().mapToLong(Long::longValue).toArray();
    }
}
