package dev.tufa.runtime.engine;

import dev.tufa.api.QueryOptions;
import dev.tufa.api.Transaction;
import dev.tufa.api.TransactionType;
import dev.tufa.error.TufaException;
import dev.tufa.runtime.pipeline.Cursor;
import dev.tufa.runtime.session.QueryControl;
import java.util.function.Function;

/** Runs SQL of Tufa's own making as a query of a transaction. It is not part of the API. */
public final class Internals {
    private final TransactionState transaction;

    private Internals(TransactionState transaction) {
        this.transaction = transaction;
    }

    public static Internals of(Transaction transaction) {
        return new Internals(((RunningTransaction) transaction).state());
    }

    /** Runs work to its end, with a query's timeout, cancellation and clean failure. */
    public <T> T run(QueryOptions options, Function<TransactionContext, T> work) {
        QueryControl control = new QueryControl(options);
        try {
            return transaction.attempt(TransactionType.READ, control, work::apply);
        } finally {
            control.finish();
        }
    }

    /** The same for work that only opens a result. Each step of the cursor is treated alike. */
    public <T> Cursor<T> stream(QueryOptions options, Function<TransactionContext, Cursor<T>> open) {
        QueryControl control = new QueryControl(options);
        try {
            return transaction.stream(control, transaction.attempt(TransactionType.READ, control, open::apply));
        } catch (TufaException failure) {
            control.finish();
            throw failure;
        }
    }
}
