package dev.tufa.runtime.session;

import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.IntPredicate;
import java.util.function.Supplier;

/**
 * Tests a connection within a time limit. The test runs on another thread, since a driver may wait without limit for a
 * silent server: PostgreSQL's while it logs in, and H2's always.
 */
final class Probe {
    /** The part of the limit that is kept for waking the caller. */
    private static final int RESERVE_DIVISOR = 10;

    private static final ExecutorService THREADS = Executors.newCachedThreadPool(task -> {
        Thread thread = new Thread(task, "tufa-probe");
        thread.setDaemon(true);
        return thread;
    });

    private Probe() {}

    /** Opens a session, unless that takes too long. One that comes late is closed. */
    static Optional<JdbcSession> open(Duration limit, Supplier<JdbcSession> opener) {
        CompletableFuture<JdbcSession> opening = CompletableFuture.supplyAsync(opener, THREADS);
        try {
            return Optional.of(opening.get(TimeUnit.NANOSECONDS.convert(limit), TimeUnit.NANOSECONDS));
        } catch (ExecutionException failed) {
            throw failed.getCause() instanceof RuntimeException own ? own : new IllegalStateException(failed);
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
        } catch (TimeoutException late) {
            // It is given up below.
        }
        CompletableFuture<Void> unused = opening.thenAccept(JdbcSession::close);
        return Optional.empty();
    }

    /** Whether the test passes in time. It is given the limit in whole seconds, for the driver. Zero is no limit. */
    static boolean passes(Duration limit, IntPredicate test) {
        if (limit.isZero()) {
            return test.test(0);
        }
        long nanos = TimeUnit.NANOSECONDS.convert(limit);
        int seconds = (int) Math.min(TimeUnit.NANOSECONDS.toSeconds(nanos - 1) + 1, Integer.MAX_VALUE);
        try {
            return THREADS.submit(() -> test.test(seconds)).get(nanos - nanos / RESERVE_DIVISOR, TimeUnit.NANOSECONDS);
        } catch (ExecutionException | TimeoutException failed) {
            return false;
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
            return false;
        }
    }
}
