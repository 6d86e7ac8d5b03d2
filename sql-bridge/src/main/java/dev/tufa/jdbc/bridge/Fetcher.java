package dev.tufa.jdbc.bridge;

import dev.tufa.api.QueryOptions;
import dev.tufa.calcite.dialect.Capability;
import dev.tufa.runtime.spi.Cursor;
import dev.tufa.runtime.spi.SqlSession;
import java.util.List;

/**
 * Runs one plan's statement. PostgreSQL gives no parallel workers to a result that is streamed, so the rows are asked
 * for at once, up to a bound. A statement that has more runs again as a stream, and goes straight there from then on.
 */
final class Fetcher {
    private static final int MOST_ROWS = 10_000;

    private volatile boolean large;

    <T> Cursor<T> fetch(
            SqlSession session,
            QueryOptions options,
            String sql,
            SqlSession.Binder binder,
            SqlSession.RowReader<T> reader) {
        if (!large && options.fetchSize() == 0 && session.dialect().has(Capability.PARALLEL_UNLESS_STREAMED)) {
            List<T> rows =
                    session.list("SELECT * FROM (" + sql + ") AS bounded LIMIT " + (MOST_ROWS + 1), binder, reader);
            if (rows.size() <= MOST_ROWS) {
                return Cursor.over(rows);
            }
            large = true;
        }
        return session.query(sql, binder, reader);
    }
}
