package dev.tufa.error.stop;

import dev.tufa.error.TufaException;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Cooperative cancellation for the compiler. The runtime sets a check for the current thread, and every loop that can run
 * long on a large query calls {@link #poll}. The thread's interrupt flag is not used, since it closes H2's files.
 */
public final class Checkpoint {
    private static final ThreadLocal<@Nullable Runnable> CHECK = new ThreadLocal<>();

    private Checkpoint() {}

    /** Carries the reason past the compiler's handlers of {@link TufaException}, which would take it for a fault of the query. */
    public static final class Stopped extends RuntimeException {
        private static final long serialVersionUID = 1L;

        private final TufaException reason;

        private Stopped(TufaException reason) {
            super(reason);
            this.reason = reason;
        }

        public TufaException reason() {
            return reason;
        }
    }

    /** Runs work with a check, which throws once the work should stop. */
    public static <T extends @Nullable Object> T during(Runnable check, Supplier<T> work) {
        Runnable outer = CHECK.get();
        CHECK.set(check);
        try {
            return work.get();
        } catch (Stopped stopped) {
            throw stopped.reason;
        } finally {
            CHECK.set(outer);
        }
    }

    /** Throws if the thread's query has been stopped. It takes a few nanoseconds. */
    public static void poll() {

        Runnable check = CHECK.get();
        if (check != null) {
            try {
                check.run();
            } catch (TufaException reason) {
                throw new Stopped(reason);
            }
        }
    }
}
