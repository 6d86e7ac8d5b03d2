package dev.tufa.runtime.read;

import dev.tufa.api.Limits;
import dev.tufa.error.ErrorCode;
import dev.tufa.error.TufaException;

/**
 * Enforces the limits on rounds and rows of a recursion that may diverge, and stops any step before its rows exhaust
 * the heap.
 */
final class RecursionBudget {
    private static final int ROWS_BETWEEN_CHECKS = 1024;
    private static final long MOST_BYTES = Runtime.getRuntime().maxMemory() / 5 * 3;

    private final Run run;
    private final Limits limits;
    private final boolean mayDiverge;
    private final String cause;
    private long rows;

    /** @param cause a sentence for the error, on why keeping only the best rows did not end the recursion; or empty */
    RecursionBudget(Run run, boolean mayDiverge, String cause) {
        this.cause = cause.isEmpty() ? "" : " " + cause;
        this.run = run;
        this.limits = run.session.limits();
        this.mayDiverge = mayDiverge;
    }

    void startRound(long round) {
        if (mayDiverge && round > limits.maxRecursionRounds()) {
            throw exceeded(
                    "was still finding new rows after " + limits.maxRecursionRounds() + " rounds",
                    "maxRecursionRounds");
        } else if (mayDiverge) {
            checkMemory();
        }
    }

    void count(boolean isNew) {
        if (!isNew) {
            return;
        }
        rows++;
        if (mayDiverge && rows > limits.maxRecursionRows()) {
            throw exceeded("derived more than " + limits.maxRecursionRows() + " rows", "maxRecursionRows");
        } else if (rows % ROWS_BETWEEN_CHECKS == 0) {
            run.session.checkCancelled();
            checkMemory();
        }
    }

    private void checkMemory() {
        if (run.footprint() > MOST_BYTES) {
            throw new TufaException(
                            mayDiverge ? ErrorCode.RECURSION_LIMIT : ErrorCode.BACKEND_LIMIT,
                            "The query derived " + rows
                                    + " rows, which is as much as the heap that '-Xmx' sets can hold." + cause)
                    .withHint(
                            mayDiverge
                                    ? "Give the recursion a condition that ends it, or raise '-Xmx'."
                                    : "Bind an argument of the function, or raise '-Xmx'.");
        }
    }

    private TufaException exceeded(String what, String setting) {
        return new TufaException(
                        ErrorCode.RECURSION_LIMIT,
                        "A recursion that computes new values " + what + ", the limit that '" + setting + "' sets."
                                + cause)
                .withHint("Give the recursion a condition that ends it, or raise '" + setting + "'.");
    }
}
