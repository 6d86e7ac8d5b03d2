package dev.tufa.backend.trino;

import dev.tufa.mapping.layout.ColumnType;
import dev.tufa.runtime.spi.Shipment;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Some rows with each cell as JSON, from which queries that give a range of them are written. */
final class JsonRows {
    /** At least the length of a query's own words, for each column. */
    private static final int WORDS = 100;

    private final List<String> types;
    private final List<List<String>> columns;
    private final long length;

    JsonRows(List<Shipment.Cells> table) {
        types = table.stream().map(JsonRows::type).toList();
        columns = table.stream()
                .map(column -> column.cells().stream().map(TrinoLiterals::json).toList())
                .toList();
        length = (long) WORDS * columns.size()
                + IntStream.range(0, columns.get(0).size())
                        .mapToLong(this::length)
                        .sum();
    }

    private static String type(Shipment.Cells column) {
        ColumnType type = new ColumnType.Native(column.type());
        return column.list() ? TrinoDialect.INSTANCE.arrayTypeName(type) : TrinoDialect.INSTANCE.typeName(type);
    }

    List<String> types() {
        return types;
    }

    int size() {
        return columns.get(0).size();
    }

    /** At least the length of the query for all the rows. */
    long length() {
        return length;
    }

    private long length(int row) {
        long sum = 0;
        for (List<String> column : columns) {
            sum += column.get(row).length() + 1;
        }
        return sum;
    }

    /** The end of the longest range from a row whose query has at most so many characters. It holds at least that row. */
    int endWithin(int start, long characters) {
        long room = characters - (long) WORDS * columns.size() - length(start);
        int end = start + 1;
        while (end < size() && length(end) <= room) {
            room -= length(end++);
        }
        return end;
    }

    /** The {@code LIMIT} drops nothing. It tells the planner the number of rows, without which it would hash the other side of a join. */
    String query(int start, int end) {
        return IntStream.range(0, columns.size())
                .mapToObj(column ->
                        "CAST(JSON '[" + String.join(",", columns.get(column).subList(start, end)) + "]' AS ARRAY("
                                + types.get(column) + "))")
                .collect(Collectors.joining(", ", "SELECT * FROM UNNEST(", ") LIMIT " + (end - start)));
    }
}
