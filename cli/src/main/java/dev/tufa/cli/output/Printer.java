package dev.tufa.cli.output;

import dev.tufa.error.TufaException;

/** Prints the results of one query after another. */
public interface Printer {
    /** Runs queries to their end and prints nothing. */
    static Printer silent() {
        return results -> {
            if (results.effect().isEmpty()) {
                results.forEach(line -> {});
            }
        };
    }

    /** Reads a query's results. Until {@link #succeeded}, the query may still fail. */
    void print(Results results);

    /** Reads results whose cells are plans, which have lines of their own. */
    default void printPlan(Results results) {
        print(results);
    }

    /** The last query is over, and committed if each query commits. */
    default void succeeded() {}

    /** A query failed, whether or not its results were read. */
    default void failed(TufaException error) {}

    /** No more queries follow for now; what has not been {@link #rolledBack} stands. */
    default void finish() {}

    /** The queries since the last {@link #finish} were undone. */
    default void rolledBack() {}
}
