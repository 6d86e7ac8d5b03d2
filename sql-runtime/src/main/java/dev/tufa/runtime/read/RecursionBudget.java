package dev.tufa.runtime.read;

import dev.tufa.api.Limits;
import dev.tufa.error.ErrorCode;
import dev.tufa.error.TufaException;

/** Stops a recursion that computes new values once it is past a limit, and any step before it exhausts the heap. */
final class RecursionBudget {
    private static final int ROWS_BETWEEN_CHECKS = 1024;
    private static final long MOST_BYTES = Runtime.getRuntime().maxMemory() / 5 * 3;

    private final Run run;
    private final Limits limits;
    private final boolean open;
    private long rows;

    RecursionBudget(Run run, boolean open) {
        this.run = run;
        this.limits = run.session.limits();
        this.open = open;
    }

    void startRound(long round) {
        if (open && round > limits.maxRecursionRounds()) {
            throw exceeded(
                    "was still finding new rows after " + limits.maxRecursionRounds() + " rounds",
                    "maxRecursionRounds");
        } else if (open) {
            checkMemory();
        }
    }

    void count(boolean isNew) {
        if (!isNew) {
            return;
        }
        rows++;
        if (open && rows > limits.maxRecursionRows()) {
            throw exceeded("derived more than " + limits.maxRecursionRows() + " rows", "maxRecursionRows");
        } else if (rows % ROWS_BETWEEN_CHECKS == 0) {
            run.session.checkCancelled();
            checkMemory();
        }
    }

    private void checkMemory() {
        if (run.footprint() > MOST_BYTES) {
            throw new TufaException(
                            open ? ErrorCode.RECURSION_LIMIT : ErrorCode.BACKEND_LIMIT,
                            "The query derived " + rows
                                    + " rows, which is as much as the heap that '-Xmx' sets can hold.")
                    .withHint(
                            open
                                    ? "Give the recursion a condition that ends it, or raise '-Xmx'."
                                    : "Bind an argument of the function, or raise '-Xmx'.");
        }
    }

    private static TufaException exceeded(String what, String setting) {
        return new TufaException(
                        ErrorCode.RECURSION_LIMIT,
                        "A recursion that computes new values " + what + ", the limit that '" + setting + "' sets.")
                .withHint("Give the recursion a condition that ends it, or raise '" + setting + "'.");
    }
}
