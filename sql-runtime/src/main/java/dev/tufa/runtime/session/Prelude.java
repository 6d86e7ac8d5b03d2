package dev.tufa.runtime.session;

import java.sql.PreparedStatement;
import java.sql.SQLException;

/**
 * Statements without parameters or results that are sent in the same round trip as the next statement. There are {@code
 * count} of them.
 */
public record Prelude(String sql, int count) {
    String before(String statement) {
        return sql + "; " + statement;
    }

    /** Runs a statement that was written by {@link #before}, and moves on to its own result. */
    void executePast(PreparedStatement statement) throws SQLException {
        statement.execute();
        for (int skipped = 0; skipped < count; skipped++) {
            statement.getMoreResults();
        }
    }
}
