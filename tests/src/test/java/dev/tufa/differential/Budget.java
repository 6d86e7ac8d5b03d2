package dev.tufa.differential;

/** Stops the evaluator on a query whose intermediate results are too large to be worth waiting for. */
final class Budget {
    private static final int MAX_ROWS = 2_000;

    private int remaining = 60_000;

    /** The query is abandoned. */
    static final class Exhausted extends RuntimeException {
        private static final long serialVersionUID = 1L;
    }

    void spend(int rows) {
        remaining -= rows + 1;
        if (remaining < 0 || rows > MAX_ROWS) {
            throw new Exhausted();
        }
    }
}
