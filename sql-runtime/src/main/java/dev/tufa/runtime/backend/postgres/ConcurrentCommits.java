package dev.tufa.runtime.backend.postgres;

import dev.tufa.runtime.session.JdbcSession;
import dev.tufa.runtime.spi.SqlSession;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.SQLWarning;
import java.sql.Statement;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;

/**
 * Tells whether a PostgreSQL snapshot lacks a committed write to a database's tables. A transaction
 * that turns to changing the schema late must know, since it validates the data in its snapshot.
 *
 * <p>A write that the snapshot lacks left its transaction's id on a row: as the creator of one that
 * only a fresh snapshot sees, or as the deleter of one that this snapshot still sees.
 */
final class ConcurrentCommits {
    private static final String TABLES =
            "SELECT c.oid::regclass::text FROM pg_class c JOIN pg_namespace n ON n.oid = c.relnamespace"
                    + " WHERE n.nspname = ? AND c.relkind = 'r' AND has_table_privilege(c.oid, 'SELECT')";

    /**
     * A visible row that is younger than the snapshot is the transaction's own, and its own lock leaves a deleter's
     * trace. The window is bounded since ids wrap around, and a frozen row keeps its old one.
     */
    private static final String OWN_ROW =
            "(age(pg_snapshot_xmax(?::pg_snapshot)::xid)::bigint - age(xmin) BETWEEN 0 AND 1000000)";

    /** A transaction's status is the present one, whatever the snapshot. Asking for an id that is not yet in use is an error. */
    private static final String EVERY_STATUS = """
            DO $$
            DECLARE
              taken pg_snapshot := pg_current_snapshot();
              id bigint := pg_snapshot_xmax(taken)::text::bigint;
            BEGIN
              IF NOT EXISTS (SELECT FROM pg_snapshot_xip(taken) AS running WHERE pg_xact_status(running) = 'committed') THEN
                WHILE pg_xact_status(id::text::xid8) IS DISTINCT FROM 'committed' LOOP
                  id := id + 1;
                END LOOP;
              END IF;
            EXCEPTION WHEN invalid_parameter_value THEN
              RAISE INFO 'tufa: no commit since the snapshot';
            END $$""";

    private ConcurrentCommits() {}

    /** Whether nothing at all has committed on the server since the snapshot. It needs no second connection. */
    static boolean noneInCluster(Connection connection) throws SQLException {
        try (Statement statement = connection.createStatement()) {
            statement.execute(EVERY_STATUS);
            SQLWarning report = statement.getWarnings();
            return report != null && String.valueOf(report.getMessage()).contains("no commit since");
        }
    }

    static boolean noneSinceSnapshot(JdbcSession session, String sqlSchema) {
        if (session.seesEveryCommit()) {
            return true;
        }
        String snapshot = session.script("SELECT pg_current_snapshot()::text").orElseThrow();
        List<String> tables =
                session.list(TABLES, statement -> statement.setString(1, sqlSchema), row -> row.getString(1));
        AtomicBoolean missed = new AtomicBoolean();
        session.outsideTransaction(
                fresh -> missed.set(tables.stream().anyMatch(table -> differs(session, fresh, table, snapshot))));
        return !missed.get();
    }

    /**
     * Rows from before the snapshot's oldest running transaction are compared by the trace that a
     * deleter leaves; younger ones, which are few, by whether this snapshot sees them too.
     */
    private static boolean differs(SqlSession own, SqlSession fresh, String table, String snapshot) {
        String young =
                "SELECT ctid::text FROM " + table + " WHERE age(xmin) <= age(pg_snapshot_xmin(?::pg_snapshot)::xid)";
        SqlSession.Binder ofSnapshot = statement -> statement.setString(1, snapshot);
        List<String> marked = own.list(
                "SELECT ctid::text FROM " + table + " WHERE xmax::text <> '0' AND NOT " + OWN_ROW,
                ofSnapshot,
                row -> row.getString(1));
        List<String> created = fresh.list(young, ofSnapshot, row -> row.getString(1));
        return !seesAll(fresh, table, marked) || !seesAll(own, table, created);
    }

    private static boolean seesAll(SqlSession session, String table, List<String> rows) {
        if (rows.isEmpty()) {
            return true;
        }
        return session.list(
                                "SELECT count(*) FROM " + table + " WHERE ctid = ANY (?::text[]::tid[])",
                                statement -> statement.setArray(
                                        1, statement.getConnection().createArrayOf("text", rows.toArray())),
                                row -> row.getLong(1))
                        .get(0)
                == rows.size();
    }
}
