package dev.tufa.jdbc.backend.postgres;

import dev.tufa.runtime.spi.SqlSession;
import java.sql.SQLException;
import java.sql.Savepoint;
import java.sql.Statement;
import java.util.Set;

/** Runs SQL that may be refused, without losing the transaction. */
final class Attempt {
    private Attempt() {}

    /** Gives false, and undoes the SQL, if it fails with one of these SQLSTATEs. */
    static boolean succeeds(SqlSession session, String sql, Set<String> refusals) {
        return session.withConnection(connection -> {
            Savepoint before = connection.setSavepoint();
            boolean succeeded = true;
            try (Statement attempt = connection.createStatement()) {
                attempt.setEscapeProcessing(false);
                attempt.execute(sql);
            } catch (SQLException refused) {
                if (!refusals.contains(String.valueOf(refused.getSQLState()))) {
                    throw refused;
                }
                connection.rollback(before);
                succeeded = false;
            }
            connection.releaseSavepoint(before);
            return succeeded;
        });
    }
}
