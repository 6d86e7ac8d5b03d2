package dev.tufa.benchmark;

import java.sql.SQLException;
import java.sql.SQLTimeoutException;
import java.time.Duration;
import java.util.List;
import java.util.Optional;

/** An open connection that runs queries in one way. */
interface Contender extends AutoCloseable {
    Side side();

    /** Empty if the query has no text for this way. A call that outlasts the timeout throws {@link SQLTimeoutException}. */
    Optional<Prepared> prepare(Query query, Duration timeout) throws SQLException;

    @Override
    void close() throws SQLException;

    /** A query that is ready to run. Each call is a transaction of its own. */
    interface Prepared {
        /** The rows of one call; none for a write. */
        List<List<Object>> answers(Call call) throws SQLException;

        /** The nanoseconds that each call takes, reading every cell of its answers included. */
        default long[] time(List<Call> calls) throws SQLException {
            long[] times = new long[calls.size()];
            for (int index = 0; index < times.length; index++) {
                long start = System.nanoTime();
                answers(calls.get(index));
                times[index] = System.nanoTime() - start;
            }
            return times;
        }

        /** Writes all rows in one transaction, and gives the nanoseconds that took. */
        default long bulk(List<Call> rows) throws SQLException {
            throw new UnsupportedOperationException("This query is a read.");
        }
    }
}
