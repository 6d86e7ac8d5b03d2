package dev.tufa.benchmark;

import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;

/** Reads a whole store into its cache, so that times do not depend on what was touched before. */
final class Caches {
    private static final String POSTGRES_RELATIONS = """
            SELECT SUM(pg_prewarm(c.oid)) FROM pg_class c JOIN pg_namespace n ON n.oid = c.relnamespace
            WHERE c.relkind IN ('r', 'i') AND n.nspname IN ('public', 'tufa')
            """;
    private static final String H2_INDEXES = """
            SELECT QUOTE_IDENT(table_schema) || '.' || QUOTE_IDENT(table_name), QUOTE_IDENT(index_name), QUOTE_IDENT(column_name)
            FROM information_schema.index_columns WHERE ordinal_position = 1
            """;

    private Caches() {}

    /** H2 drops its cache with its last connection, so another must be open. */
    static void fill(Engine backend, String url) throws SQLException {
        try (Connection connection = DriverManager.getConnection(url);
                Statement statement = connection.createStatement()) {
            if (backend == Engine.POSTGRES) {
                statement.execute("CREATE EXTENSION IF NOT EXISTS pg_prewarm");
                statement.execute(POSTGRES_RELATIONS);
                return;
            }
            ResultSet indexes = statement.executeQuery(H2_INDEXES);
            while (indexes.next()) {
                scan(connection, indexes.getString(1), indexes.getString(2), indexes.getString(3));
            }
        }
    }

    static void fill(Neo4jContender neo4j) throws SQLException {
        neo4j.execute("MATCH (n) RETURN sum(size(keys(n)))");
        neo4j.execute("MATCH (n) MATCH (n)-[r]->(m) RETURN count(DISTINCT m)");
    }

    private static void scan(Connection connection, String table, String index, String column) throws SQLException {
        String all =
                "SELECT COUNT(*), MAX(_ROWID_) FROM %s USE INDEX (%s) WHERE %s >= ?".formatted(table, index, column);
        try (Statement least = connection.createStatement();
                PreparedStatement statement = connection.prepareStatement(all)) {
            ResultSet first = least.executeQuery("SELECT MIN(" + column + ") FROM " + table);
            first.next();
            statement.setObject(1, first.getObject(1));
            statement.execute();
        }
    }
}
