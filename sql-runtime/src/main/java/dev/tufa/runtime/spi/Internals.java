package dev.tufa.runtime.spi;

import dev.tufa.api.QueryOptions;
import java.time.Duration;
import java.util.function.Function;

/** Runs a front end's own SQL as a query of a transaction. {@code Transaction.unwrap} gives it. */
public interface Internals {
    /** Runs work to its end, under a query's timeout and cancellation. If it fails, it is undone. */
    <T> T run(QueryOptions options, Function<TransactionContext, T> work);

    /** The same for work that opens a result. Each step of the cursor is part of the query. */
    <T> Cursor<T> stream(QueryOptions options, Function<TransactionContext, Cursor<T>> open);

    /** Whether the transaction's own connection answers within a time limit. If it holds none, another is tested. */
    boolean isValid(Duration limit);
}
