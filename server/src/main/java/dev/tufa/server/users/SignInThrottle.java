package dev.tufa.server.users;

import com.google.common.cache.CacheBuilder;
import com.google.common.cache.CacheLoader;
import com.google.common.cache.LoadingCache;
import com.google.common.util.concurrent.Uninterruptibles;
import dev.tufa.server.error.Refusal;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Semaphore;
import java.util.function.Supplier;

/**
 * Slows the guessing of passwords. Sign-ins for one name from one address take turns, and after a few failures each
 * must wait twice as long as the one before. Other addresses are not affected.
 */
final class SignInThrottle {
    private static final int FREE_FAILURES = 3;
    private static final Duration FIRST_PAUSE = Duration.ofMillis(250);
    private static final int MOST_DOUBLINGS = 4;
    private static final Duration LONGEST_WAIT_FOR_TURN = Duration.ofSeconds(10);
    private static final int MOST_CLIENTS = 100_000;
    private static final Duration MEMORY = Duration.ofMinutes(15);

    private final LoadingCache<List<String>, History> histories = CacheBuilder.newBuilder()
            .maximumSize(MOST_CLIENTS)
            .expireAfterAccess(MEMORY)
            .build(CacheLoader.from(History::new));

    private static final class History {
        final Semaphore turn = new Semaphore(1, true);
        int failures;
        long lastFailure;
    }

    /** How long to wait after so many failures in a row. */
    static Duration pause(int failures) {
        return failures < FREE_FAILURES
                ? Duration.ZERO
                : FIRST_PAUSE.multipliedBy(1L << Math.min(failures - FREE_FAILURES, MOST_DOUBLINGS));
    }

    /** Runs the check when it is due. It has failed if it gives nothing. */
    <T> Optional<T> attempt(String address, String name, Supplier<Optional<T>> check) {
        History history = histories.getUnchecked(List.of(address, name));
        if (!Uninterruptibles.tryAcquireUninterruptibly(history.turn, LONGEST_WAIT_FOR_TURN)) {
            throw Refusal.TOO_MANY_SIGN_INS.error();
        }
        try {
            if (history.failures > 0) {
                Uninterruptibles.sleepUninterruptibly(
                        pause(history.failures).minusNanos(System.nanoTime() - history.lastFailure));
            }
            Optional<T> result = check.get();
            history.failures = result.isPresent() ? 0 : history.failures + 1;
            history.lastFailure = System.nanoTime();
            return result;
        } finally {
            history.turn.release();
        }
    }
}
