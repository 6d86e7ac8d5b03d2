package dev.tufa.api;

import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * How to run one query.
 *
 * @param timeout the longest it may take, reading its answers included; zero for no limit
 * @param fetchSize how many rows to take from the backend at a time; zero to let Tufa choose
 * @param cancellation a handle by which another thread can stop it
 */
public record QueryOptions(
        Duration timeout, int fetchSize, @Nullable Cancellation cancellation) {
    public static final QueryOptions DEFAULT = new QueryOptions(Duration.ZERO, 0, null);

    public QueryOptions withTimeout(Duration limit) {
        return new QueryOptions(limit, fetchSize, cancellation);
    }

    public QueryOptions withFetchSize(int rows) {
        return new QueryOptions(timeout, rows, cancellation);
    }

    public QueryOptions withCancellation(Cancellation handle) {
        return new QueryOptions(timeout, fetchSize, handle);
    }
}
