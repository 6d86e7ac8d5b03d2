package dev.tufa.runtime.spi;

import dev.tufa.api.QueryOptions;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * One timeout and cancellation for several calls that a user sees as one query, such as preparing it, running it and
 * committing. Inside a scope, calls that take no options get the scope's, and every timeout counts from its start.
 *
 * @param started when it began, by {@link System#nanoTime}; zero if there is no timeout
 */
public record QueryScope(QueryOptions options, long started) {
    private static final ThreadLocal<@Nullable QueryScope> CURRENT = new ThreadLocal<>();

    /** The calls of one scope. */
    public interface Work<T extends @Nullable Object, E extends Exception> {
        T get() throws E;
    }

    /** Runs work on this thread in a new scope. */
    public static <T extends @Nullable Object, E extends Exception> T run(QueryOptions options, Work<T, E> work)
            throws E {
        QueryScope outer = CURRENT.get();
        CURRENT.set(startingNow(options));
        try {
            return work.get();
        } finally {
            CURRENT.set(outer);
        }
    }

    /** Commits in a new scope. */
    public static void commit(QueryOptions options, Runnable commit) {
        run(options, () -> {
            commit.run();
            return options;
        });
    }

    /** The scope of a call that is given these options. */
    public static QueryScope of(QueryOptions options) {
        QueryScope outer = CURRENT.get();
        if (outer == null) {
            return startingNow(options);
        }
        if (options.equals(QueryOptions.DEFAULT)) {
            return outer;
        }
        return outer.options.timeout().isZero() ? startingNow(options) : new QueryScope(options, outer.started);
    }

    private static QueryScope startingNow(QueryOptions options) {
        return new QueryScope(options, options.timeout().isZero() ? 0 : System.nanoTime());
    }

    /** What is left of the timeout, which may be negative. */
    public long remainingNanoseconds() {
        return TimeUnit.NANOSECONDS.convert(options.timeout()) - (System.nanoTime() - started);
    }
}
