package dev.tufa.runtime.read;

import dev.tufa.calcite.dialect.Dialect;
import dev.tufa.calcite.plan.Feed;
import dev.tufa.calcite.plan.Hole;
import dev.tufa.calcite.plan.Shape;
import dev.tufa.mapping.codec.ValueCodec;
import dev.tufa.mapping.layout.ColumnType;
import dev.tufa.translator.typed.Datum;
import dev.tufa.value.Value;
import dev.tufa.value.ValueType;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.StringJoiner;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** The rows of one feed, arranged as the statement expects them. */
final class FeedRows {
    private final Feed feed;
    private final Run run;
    private final List<Datum[]> rows;
    private final int[] starts;

    FeedRows(Feed feed, List<Datum[]> unsorted, Run run) {
        this.feed = feed;
        this.run = run;
        if (feed.hashed().isEmpty()) {
            this.rows = unsorted;
            this.starts = new int[0];
            return;
        }
        int[] buckets = buckets(unsorted, unsorted.size() + 1);
        this.starts = new int[unsorted.size() + 2];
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
        this.rows = Arrays.asList(sorted);
    }

    int rowCount() {
        return rows.size();
    }

    int bucketCount() {
        return starts.length - 1;
    }

    Object bucketStarts() {
        return chunks(starts.length, index -> (long) starts[index]);
    }

    void bindColumn(PreparedStatement statement, int index, Hole.Rows hole) throws SQLException {
        Shape shape = feed.shapes().get(hole.position());
        ColumnType type = new ColumnType.Native(shape.columns().get(hole.column()));
        if (feed.chunked()) {
            statement.setObject(
                    index,
                    chunks(rows.size(), row -> content(rows.get(row)[hole.position()], shape, hole.column(), type)));
            return;
        }
        List<@Nullable Value> values = new ArrayList<>(rows.size());
        for (Datum[] row : rows) {
            Datum cell = row[hole.position()];
            values.add(
                    shape.isList() && cell != null
                            ? arrayText(Cells.items(cell, shape, hole.column(), run.layout), type)
                            : Cells.column(cell, shape, hole.column(), run.layout));
        }
        ValueCodec.bindArray(
                statement, index, shape.isList() ? new ColumnType.Native(ValueType.Primitive.STRING) : type, values);
    }

    private @Nullable Object content(@Nullable Datum cell, Shape shape, int column, ColumnType type) {
        if (cell != null && shape.isList()) {
            return Cells.items(cell, shape, column, run.layout).stream()
                    .map(item -> item == null ? null : ValueCodec.toJdbc(type, item))
                    .toArray();
        }
        Value value = Cells.column(cell, shape, column, run.layout);
        return value == null ? null : ValueCodec.toJdbc(type, value);
    }

    private static Value arrayText(List<@Nullable Value> items, ColumnType type) {
        StringJoiner text = new StringJoiner(",", "{", "}");
        for (Value item : items) {
            text.add(
                    item == null
                            ? "NULL"
                            : '"'
                                    + ValueCodec.toJdbc(type, item)
                                            .toString()
                                            .replace("\\", "\\\\")
                                            .replace("\"", "\\\"")
                                    + '"');
        }
        return Value.of(text.toString());
    }

    private static Object[] chunks(int count, IntFunction<@Nullable Object> element) {
        Object[] chunks = new Object[(count + Feed.CHUNK - 1) / Feed.CHUNK];
        for (int chunk = 0; chunk < chunks.length; chunk++) {
            int start = chunk * Feed.CHUNK;
            @Nullable Object[] elements = new Object[Math.min(Feed.CHUNK, count - start)];
            for (int index = 0; index < elements.length; index++) {
                elements[index] = element.apply(start + index);
            }
            chunks[chunk] = elements;
        }
        return chunks;
    }

    private int[] buckets(List<Datum[]> unsorted, int count) {
        long[] hashes = new long[unsorted.size()];
        for (Feed.Cell cell : feed.hashed()) {
            Shape shape = feed.shapes().get(cell.position());
            List<@Nullable Value> values = new ArrayList<>(unsorted.size());
            unsorted.forEach(row -> values.add(Cells.column(row[cell.position()], shape, cell.column(), run.layout)));
            long[] own = hashes(values, shape.columns().get(cell.column()));
            Arrays.setAll(hashes, index -> hashes[index] * Feed.MULTIPLIER + Math.abs(own[index] % Feed.MODULUS));
        }
        return Arrays.stream(hashes).mapToInt(hash -> (int) (hash % count)).toArray();
    }

    /** An integer is its own hash. Anything else is hashed by the backend, which alone knows how its probe will do it. */
    private long[] hashes(List<@Nullable Value> values, ValueType type) {
        if (type == ValueType.Primitive.INTEGER) {
            return values.stream()
                    .mapToLong(value -> value instanceof Value.IntegerValue integer ? integer.value() : 0)
                    .toArray();
        }
        Dialect dialect = run.session.dialect();
        ColumnType column = new ColumnType.Native(type);
        String sql =
                "SELECT " + dialect.hash("v", type) + " FROM UNNEST(" + dialect.arrayPlaceholder(column) + ") AS t (v)";
        List<Long> hashes = new ArrayList<>();
        for (int start = 0; start < values.size(); start += Feed.CHUNK) {
            List<@Nullable Value> chunk = values.subList(start, Math.min(values.size(), start + Feed.CHUNK));
            hashes.addAll(run.session.list(
                    sql, statement -> ValueCodec.bindArray(statement, 1, column, chunk), row -> row.getLong(1)));
        }
        return hashes.stream().mapToLong(Long::longValue).toArray();
    }
}
