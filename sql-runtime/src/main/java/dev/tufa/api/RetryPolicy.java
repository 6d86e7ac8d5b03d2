package dev.tufa.api;

import dev.tufa.error.ErrorCategory;
import dev.tufa.error.TufaException;
import java.time.Duration;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * How often to start again after a conflict. The pause is random, below a bound that starts at a
 * millisecond and doubles up to {@code longestPause}.
 */
public record RetryPolicy(int attempts, Duration longestPause) {
    public static final RetryPolicy DEFAULT = new RetryPolicy(20, Duration.ofMillis(250));
    public static final RetryPolicy NEVER = new RetryPolicy(1, Duration.ZERO);

    /** Runs work until it succeeds, fails for another reason than a conflict, or attempts run out. */
    public <T extends @Nullable Object> T run(Supplier<T> work) {
        long bound = TimeUnit.MILLISECONDS.toNanos(1);
        for (int attempt = 1; ; attempt++) {
            try {
                return work.get();
            } catch (TufaException failure) {
                if (failure.category() != ErrorCategory.CONFLICT
                        || attempt >= attempts
                        || Thread.currentThread().isInterrupted()) {
                    throw failure;
                }
            }
            bound = Math.min(bound * 2, longestPause.toNanos());
            LockSupport.parkNanos(ThreadLocalRandom.current().nextLong(bound + 1));
        }
    }
}
