package dev.tufa.backend.duckdb;

import dev.tufa.mapping.existing.catalog.SqlCatalog;
import dev.tufa.mapping.layout.Table;
import dev.tufa.mapping.layout.TableSize;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** The sizes of tables, from DuckDB's catalog, and of Parquet files, from their footers. */
final class DuckDbSizes {
    /** Each table's columns cost a statement, which a small table does not repay. */
    private static final double ROWS_WORTH_STATISTICS = 1_000;

    /** Nothing writes to a file while it is open, so a table's columns are asked about again only if its size changes. */
    private final Map<Table.Named, TableSize> detailed = new ConcurrentHashMap<>();

    Map<Table.Named, TableSize> read(Connection connection, Set<Table.Named> tables) throws SQLException {
        SqlCatalog catalog = new DuckDbCatalog(connection);
        Map<Table.Named, TableSize> sizes = new HashMap<>();
        catalog
                .list(
                        "SELECT schema_name, table_name, estimated_size FROM duckdb_tables() WHERE database_name = current_database()",
                        List.of(),
                        row -> Map.entry(
                                new Table.Named(List.of(row.getString(1), row.getString(2))), row.getDouble(3)))
                .stream()
                .filter(table -> tables.contains(table.getKey()))
                .forEach(table -> sizes.put(table.getKey(), new TableSize(table.getValue(), Map.of())));
        for (Table.Named table : tables) {
            TableSize known = sizes.get(table);
            try {
                if (known != null && known.rows() >= ROWS_WORTH_STATISTICS) {
                    sizes.put(table, withColumns(catalog, table, known.rows()));
                } else if (table.fromItem().startsWith(DataFiles.Format.PARQUET.reader())) {
                    sizes.put(
                            table,
                            new TableSize(
                                    catalog.list(
                                                    "SELECT COUNT(*) FROM " + table.fromItem(),
                                                    List.of(),
                                                    row -> row.getDouble(1))
                                            .get(0),
                                    Map.of()));
                }
            } catch (SQLException failure) {
                // A file that has gone fails only the queries that need it.
                if (!catalog.isRefusal(failure)) {
                    throw failure;
                }
            }
        }
        return sizes;
    }

    private TableSize withColumns(SqlCatalog catalog, Table.Named table, double rows) throws SQLException {
        TableSize size = detailed.get(table);
        if (size == null || size.rows() != rows) {
            size = new TableSize(rows, spreads(catalog, table));
            detailed.put(table, size);
        }
        return size;
    }

    /** DuckDB keeps an estimate of each column's distinct values, but no count of its nulls. */
    private static Map<String, TableSize.Spread> spreads(SqlCatalog catalog, Table.Named table) throws SQLException {
        Map<String, TableSize.Spread> spreads = new HashMap<>();
        catalog.list(
                        "UNPIVOT (SELECT TRY_CAST(stats(COLUMNS(*)).approx_unique AS DOUBLE) FROM " + table.fromItem()
                                + " LIMIT 1) ON COLUMNS(*)",
                        List.of(),
                        row -> Map.entry(row.getString(1), row.getDouble(2)))
                .forEach(column ->
                        spreads.put(column.getKey(), new TableSize.Spread(Math.max(1, column.getValue()), 1, true)));
        return spreads;
    }
}
