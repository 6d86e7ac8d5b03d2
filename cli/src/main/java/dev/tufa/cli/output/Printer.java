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

    /** Prints the result of an EXPLAIN, whose cells hold text of several lines. */
    default void printPlan(Results results) {
        print(results);
    }

    /** Called when the latest query has succeeded, and has committed if it had its own transaction. */
    default void succeeded() {}

    /** A query failed, whether or not its results were read. */
    default void failed(TufaException error) {}

    /** Called at the end of a script, to print any pending summary of writes that were not rolled back. */
    default void finish() {}

    /** The queries since the last {@link #finish} were undone. */
    default void rolledBack() {}
}
