package dev.tufa.runtime.session;

import java.sql.PreparedStatement;
import java.sql.SQLException;

/** {@code count} statements without parameters or rows, which are sent in front of another. */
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
