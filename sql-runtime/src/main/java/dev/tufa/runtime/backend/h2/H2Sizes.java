package dev.tufa.runtime.backend.h2;

import dev.tufa.mapping.layout.Sizes;
import dev.tufa.mapping.layout.Table;
import dev.tufa.mapping.layout.TableSize;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;

/** Reads the sizes of tables from H2's information schema. */
final class H2Sizes {
    /** The rows that H2 samples, unless told otherwise. */
    private static final double SAMPLE = 10_000;

    /** The selectivity of a column that was never analysed. */
    private static final int UNKNOWN = 50;

    private H2Sizes() {}

    static Map<Table.Named, TableSize> read(Connection connection, Set<Table.Named> tables) throws SQLException {
        Map<Table.Named, TableSize> sizes = new HashMap<>();
        try (PreparedStatement counts =
                        connection.prepareStatement("SELECT ROW_COUNT_ESTIMATE FROM INFORMATION_SCHEMA.TABLES"
                                + " WHERE TABLE_SCHEMA = ? AND TABLE_NAME = ? AND TABLE_TYPE = 'BASE TABLE'");
                PreparedStatement columns =
                        connection.prepareStatement("SELECT COLUMN_NAME, SELECTIVITY FROM INFORMATION_SCHEMA.COLUMNS"
                                + " WHERE TABLE_SCHEMA = ? AND TABLE_NAME = ?")) {
            for (Table.Named table : tables) {
                try (ResultSet count = about(table, counts)) {
                    if (count.next()) {
                        double rows = count.getDouble(1);
                        sizes.put(
                                table,
                                new TableSize(rows, rows < Sizes.FEW_ROWS ? Map.of() : spreads(table, rows, columns)));
                    }
                }
            }
        }
        return sizes;
    }

    private static ResultSet about(Table.Named table, PreparedStatement query) throws SQLException {
        query.setString(1, table.sqlSchema());
        query.setString(2, table.name());
        return query.executeQuery();
    }

    private static Map<String, TableSize.Spread> spreads(Table.Named table, double rows, PreparedStatement query)
            throws SQLException {
        Map<String, TableSize.Spread> spreads = new HashMap<>();
        try (ResultSet column = about(table, query)) {
            while (column.next()) {
                if (column.getInt(2) != UNKNOWN) {
                    spreads.put(
                            column.getString(1),
                            new TableSize.Spread(distinct(rows, column.getInt(2)), 1, rows <= SAMPLE));
                }
            }
        }
        return spreads;
    }

    /**
     * A selectivity is the percentage of different values in the sample, rounded down but at least 1. This finds how
     * many equally frequent values would give it.
     */
    private static double distinct(double rows, int selectivity) {
        double sample = Math.min(rows, SAMPLE);
        double seen = sample * (selectivity <= 1 ? 0.3 : selectivity) / 100;
        double values = Math.max(1, seen);
        while (values < rows && rows > SAMPLE && values * -Math.expm1(-sample / values) < seen) {
            values *= 1.25;
        }
        return Math.min(values, rows);
    }
}
