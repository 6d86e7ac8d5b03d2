package dev.tufa.backend.trino;

import dev.tufa.mapping.layout.Table;
import dev.tufa.mapping.layout.TableSize;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** The statistics of tables, as the catalogs keep them. Each table costs a statement, so they are remembered for a while. */
final class TrinoSizes {
    private static final Duration VALIDITY = Duration.ofMinutes(10);

    /** The longest that one measurement goes on. The next takes up the tables that it left. */
    private static final Duration BUDGET = Duration.ofSeconds(2);

    private final Map<Table.Named, Reading> readings = new ConcurrentHashMap<>();

    private record Reading(Optional<TableSize> size, Instant taken) {}

    Map<Table.Named, TableSize> read(Connection connection, Set<Table.Named> tables) throws SQLException {
        Instant start = Instant.now();
        Map<Table.Named, TableSize> sizes = new HashMap<>();
        for (Table.Named table : tables) {
            Reading reading = readings.get(table);
            if ((reading == null || reading.taken().plus(VALIDITY).isBefore(start))
                    && Instant.now().isBefore(start.plus(BUDGET))) {
                reading = new Reading(read(connection, table), start);
                readings.put(table, reading);
            }
            if (reading != null) {
                reading.size().ifPresent(size -> sizes.put(table, size));
            }
        }
        return sizes;
    }

    /** There is a row for each column, and then one for the table. */
    private static Optional<TableSize> read(Connection connection, Table.Named table) throws SQLException {
        Map<String, TableSize.Spread> columns = new HashMap<>();
        Optional<TableSize> size = Optional.empty();
        try (Statement statement = connection.createStatement();
                ResultSet rows = statement.executeQuery("SHOW STATS FOR " + table.fromItem())) {
            while (rows.next()) {
                if (rows.getObject("row_count") instanceof Double count) {
                    size = Optional.of(new TableSize(count, columns));
                } else if (rows.getObject("distinct_values_count") instanceof Double distinct) {
                    columns.put(
                            rows.getString("column_name"),
                            new TableSize.Spread(Math.max(distinct, 1), 1 - rows.getDouble("nulls_fraction"), true));
                }
            }
        } catch (SQLException failure) {
            // A table that cannot be read fails only the queries that need it.
            if (String.valueOf(failure.getSQLState()).startsWith("08")) {
                throw failure;
            }
        }
        return size;
    }
}
