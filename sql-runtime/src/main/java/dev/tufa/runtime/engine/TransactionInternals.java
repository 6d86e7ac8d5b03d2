package dev.tufa.runtime.engine;

import dev.tufa.api.QueryOptions;
import dev.tufa.api.TransactionType;
import dev.tufa.error.TufaException;
import dev.tufa.runtime.backend.Failures;
import dev.tufa.runtime.session.QueryControl;
import dev.tufa.runtime.spi.Cursor;
import dev.tufa.runtime.spi.Internals;
import dev.tufa.runtime.spi.TransactionContext;
import dev.tufa.translator.schema.Schema;
import java.time.Duration;
import java.util.function.Function;

/** The implementation of {@link Internals}. */
record TransactionInternals(Engine engine, TransactionState state) implements Internals {
    @Override
    public boolean begin(QueryOptions options) {
        return attempt(
                options,
                state.type() != TransactionType.READ,
                workspace -> workspace.schemaVersion().isStored() || engine.onlyReads());
    }

    @Override
    public Schema schema() {
        return state.currentVersion().schema();
    }

    @Override
    public <T> T run(QueryOptions options, Function<TransactionContext, T> work) {
        return attempt(options, false, work::apply);
    }

    private <T> T attempt(QueryOptions options, boolean locks, Function<Workspace, T> work) {
        QueryControl control = new QueryControl(options);
        try {
            return state.attempt(TransactionType.READ, locks, control, work);
        } finally {
            control.finish();
        }
    }

    @Override
    public <T> Cursor<T> stream(QueryOptions options, Function<TransactionContext, Cursor<T>> open) {
        QueryControl control = new QueryControl(options);
        try {
            return state.stream(control, state.attempt(TransactionType.READ, false, control, workspace -> {
                if (!workspace.session().hasSnapshot()) {
                    throw Failures.needsSnapshot("The SQL bridge");
                }
                return open.apply(workspace);
            }));
        } catch (TufaException failure) {
            control.finish();
            throw failure;
        }
    }

    @Override
    public boolean isValid(Duration limit) {
        return state.isValid(limit);
    }
}
