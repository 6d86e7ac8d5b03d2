package dev.tufa.server.service;

import dev.tufa.api.TransactionType;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * A request for a transaction.
 *
 * @param lifetime how long it may stay open
 * @param lockWait how long the opening may wait for the schema lock
 * @param failedRead what a read that fails while it runs does, on which TypeDB's two protocols differ
 */
public record OpenRequest(
        String database, TransactionType type, Duration lifetime, Duration lockWait, FailedRead failedRead) {
    /** The effect of a failure on the transaction. */
    public enum FailedRead {
        ENDS_IT,
        LEAVES_IT_OPEN
    }

    private static final Duration DEFAULT_LIFETIME = Duration.ofMinutes(5);
    private static final Duration DEFAULT_LOCK_WAIT = Duration.ofSeconds(10);

    /** What any longer time is cut to. */
    static final Duration FOREVER = Duration.ofDays(365);

    /** The times are unsigned milliseconds, or null for TypeDB's defaults. */
    public static OpenRequest of(
            String database,
            TransactionType type,
            @Nullable Long lifetime,
            @Nullable Long lockWait,
            FailedRead failedRead) {
        return new OpenRequest(
                database, type, time(lifetime, DEFAULT_LIFETIME), time(lockWait, DEFAULT_LOCK_WAIT), failedRead);
    }

    private static Duration time(@Nullable Long millis, Duration otherwise) {
        if (millis == null) {
            return otherwise;
        }
        return Long.compareUnsigned(millis, FOREVER.toMillis()) > 0 ? FOREVER : Duration.ofMillis(millis);
    }
}
