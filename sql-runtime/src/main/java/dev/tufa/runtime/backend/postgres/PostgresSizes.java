package dev.tufa.runtime.backend.postgres;

import dev.tufa.mapping.layout.Sizes;
import dev.tufa.mapping.layout.Table;
import dev.tufa.mapping.layout.TableSize;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Reads the sizes of tables from PostgreSQL's statistics. */
final class PostgresSizes {
    /** {@code reltuples} dates from the last analysis. The counters are newer, but a standby has none. */
    private static final String QUERY = """
            SELECT wanted.position,
              GREATEST(c.reltuples, pg_catalog.pg_stat_get_live_tuples(c.oid))
                + pg_catalog.pg_stat_get_xact_tuples_inserted(c.oid),
              s.attname, s.n_distinct, s.null_frac
            FROM unnest(CAST(? AS name[]), CAST(? AS name[])) WITH ORDINALITY AS wanted (space, name, position)
            JOIN pg_catalog.pg_namespace n ON n.nspname = wanted.space
            JOIN pg_catalog.pg_class c ON c.relnamespace = n.oid AND c.relname = wanted.name
            LEFT JOIN LATERAL (
              SELECT attname, n_distinct, null_frac FROM pg_catalog.pg_stats
              WHERE c.reltuples >= %s AND schemaname = wanted.space AND tablename = wanted.name OFFSET 0
            ) s ON TRUE
            WHERE c.relkind IN ('r', 'm') OR c.reltuples > 0""".formatted(Sizes.FEW_ROWS);

    private PostgresSizes() {}

    static Map<Table.Named, TableSize> read(Connection connection, Set<Table.Named> tables) throws SQLException {
        List<Table.Named> wanted = List.copyOf(tables);
        Map<Table.Named, TableSize> sizes = new HashMap<>();
        try (PreparedStatement statement = connection.prepareStatement(QUERY)) {
            statement.setObject(1, wanted.stream().map(Table.Named::sqlSchema).toArray(String[]::new));
            statement.setObject(2, wanted.stream().map(Table.Named::name).toArray(String[]::new));
            try (ResultSet row = statement.executeQuery()) {
                while (row.next()) {
                    double rows = row.getDouble(2);
                    TableSize size = sizes.computeIfAbsent(
                            wanted.get(row.getInt(1) - 1), table -> new TableSize(rows, new HashMap<>()));
                    String column = row.getString(3);
                    // A negative count is a share of the rows, and zero is unknown.
                    double distinct = row.getDouble(4);
                    if (column != null && distinct != 0) {
                        size.columns()
                                .put(
                                        column,
                                        new TableSize.Spread(
                                                distinct < 0 ? -distinct * rows : distinct,
                                                1 - row.getDouble(5),
                                                true));
                    }
                }
            }
        }
        return sizes;
    }
}
