package dev.tufa.runtime.session;

import java.sql.PreparedStatement;
import java.sql.SQLException;

/**
 * Statements without parameters that are sent in the same round trip as the next statement. There are {@code
 * count} of them.
 */
public record Prelude(String sql, int count) {
    Prelude then(Prelude more) {
        return new Prelude(before(more.sql), count + more.count);
    }

    String before(String statement) {
        return sql + "; " + statement;
    }

    /** Runs a statement that was written by {@link #before}, moves on to its own result, and says whether that is rows. */
    boolean executePast(PreparedStatement statement) throws SQLException {
        boolean hasRows = statement.execute();
        for (int skipped = 0; skipped < count; skipped++) {
            hasRows = statement.getMoreResults();
        }
        return hasRows;
    }
}
