package dev.tufa.runtime.spi;

import dev.tufa.api.QueryOptions;
import dev.tufa.api.Transaction;
import dev.tufa.translator.schema.Schema;
import java.time.Duration;
import java.util.function.Function;

/** Runs a front end's own SQL as a query of a transaction. */
public interface Internals {
    static Internals of(Transaction transaction) {
        return TransactionServices.of(transaction).internals();
    }

    /**
     * Takes the transaction's lock and snapshot now, rather than at its first query.
     *
     * @return false if the database has no catalog, and no transient schema either
     */
    boolean begin(QueryOptions options);

    /** The schema that the transaction's next query would see. */
    Schema schema();

    /** Runs work to its end, under a query's timeout and cancellation. If it fails, it is undone. */
    <T> T run(QueryOptions options, Function<TransactionContext, T> work);

    /** The same for work that opens a result. Each step of the cursor is part of the query. */
    <T> Cursor<T> stream(QueryOptions options, Function<TransactionContext, Cursor<T>> open);

    /** Whether the transaction's own connection answers within a time limit. If it holds none, another is tested. */
    boolean isValid(Duration limit);
}
