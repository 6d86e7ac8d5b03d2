package dev.tufa.runtime.engine;

import dev.tufa.error.ErrorCode;
import dev.tufa.error.TufaException;
import dev.tufa.error.stop.Checkpoint;
import java.util.function.Supplier;

/** Converts any exception or error of a query into a {@link TufaException}. */
final class Faults {
    private Faults() {}

    static TufaException categorise(Throwable fault) {
        if (fault instanceof TufaException failure) {
            return failure;
        }
        if (fault instanceof Checkpoint.Stopped stopped) {
            return stopped.reason();
        }
        if (fault instanceof StackOverflowError) {
            return new TufaException(ErrorCode.BACKEND_LIMIT, "The query is too intricate for the thread's stack.")
                    .withHint("Split it into stages or functions, lower maxNesting, or raise the JVM's -Xss.");
        }
        if (fault instanceof OutOfMemoryError) {
            return new TufaException(ErrorCode.OUT_OF_MEMORY, "The query needs more memory than the JVM has.")
                    .withHint("Write in smaller batches, or raise the JVM's -Xmx.");
        }
        return new TufaException(
                ErrorCode.INTERNAL,
                "Tufa failed unexpectedly (" + fault.getClass().getSimpleName() + ").",
                fault);
    }

    static <T> T categorised(Supplier<T> work) {
        try {
            return work.get();
        } catch (RuntimeException | StackOverflowError | OutOfMemoryError fault) {
            throw categorise(fault);
        }
    }

    static TufaException closed(String what) {
        return new TufaException(ErrorCode.TRANSACTION_CLOSED, what);
    }
}
