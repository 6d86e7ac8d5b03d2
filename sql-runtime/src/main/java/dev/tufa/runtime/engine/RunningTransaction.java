package dev.tufa.runtime.engine;

import dev.tufa.api.Answer;
import dev.tufa.api.Answers;
import dev.tufa.api.Explanation;
import dev.tufa.api.GivenRows;
import dev.tufa.api.PreparedQuery;
import dev.tufa.api.Proofs;
import dev.tufa.api.QueryOptions;
import dev.tufa.api.Transaction;
import dev.tufa.api.TransactionType;
import dev.tufa.api.WriteCounts;
import dev.tufa.error.ErrorCode;
import dev.tufa.error.Source;
import dev.tufa.error.TufaException;
import dev.tufa.runtime.catalog.Catalog;
import dev.tufa.runtime.pipeline.Execution;
import dev.tufa.runtime.query.CompiledQuery;
import dev.tufa.runtime.session.QueryControl;
import dev.tufa.runtime.spi.Cursor;
import dev.tufa.runtime.spi.Internals;
import dev.tufa.runtime.spi.Structures;
import dev.tufa.runtime.spi.TransactionServices;
import dev.tufa.syntax.tree.Query;
import dev.tufa.translator.schema.text.SchemaPrinter;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The implementation of {@link Transaction}, which compiles and runs each kind of query. */
final class RunningTransaction implements Transaction, TransactionServices {
    private final Engine engine;
    private final Catalog catalog;
    private final TransactionState state;

    RunningTransaction(Engine engine, Catalog catalog, TransactionState state) {
        this.engine = engine;
        this.catalog = catalog;
        this.state = state;
    }

    @Override
    public Internals internals() {
        return new TransactionInternals(engine, state);
    }

    @Override
    public Structures structures() {
        return new TransactionStructures(this, state);
    }

    @Override
    public TransactionInspection inspection() {
        return new TransactionInspection(this, state, catalog);
    }

    @Override
    public TransactionType type() {
        return state.type();
    }

    @Override
    public boolean isOpen() {
        return state.isOpen();
    }

    @Override
    public void upgradeToSchema() {
        state.upgradeToSchema();
    }

    @Override
    public void cancel() {
        state.cancel();
    }

    @Override
    public void commit() {
        QueryControl control = new QueryControl(QueryOptions.DEFAULT);
        try {
            engine.log().commit(state.type(), () -> state.commit(control));
        } finally {
            control.finish();
        }
    }

    @Override
    public void close() {
        state.close();
    }

    @Override
    public PreparedQuery prepare(String text) {
        return prepare(Source.of(text));
    }

    @Override
    public PreparedQuery prepare(Source source) {
        return prepare(() -> read(source));
    }

    PreparedQuery prepare(Supplier<QueryText> reader) {
        return state.supervise(QueryOptions.DEFAULT, () -> check(reader.get()));
    }

    private QueryText check(QueryText text) {
        if (text.transactionType() != TransactionType.SCHEMA) {
            Faults.categorised(() -> text.compile(state.currentVersion()));
        }
        return text;
    }

    @Override
    public String schemaText() {
        return SchemaPrinter.print(state.currentVersion().schema());
    }

    @Override
    public Answers query(String text, @Nullable GivenRows given, QueryOptions options) {
        return logged(() -> read(Source.of(text)), given, options);
    }

    @Override
    public Answers query(PreparedQuery prepared, @Nullable GivenRows given, QueryOptions options) {
        QueryText text = QueryText.of(prepared);
        return logged(() -> text, given, options);
    }

    Answers logged(Supplier<QueryText> text, @Nullable GivenRows given, QueryOptions options) {
        return engine.log().query(text, reader -> query(reader, given, new QueryControl(options)));
    }

    QueryAnswers query(Supplier<QueryText> reader, @Nullable GivenRows given, QueryControl control) {
        int streaming = state.streamCount();
        try {
            QueryText text = state.supervise(control, reader);
            control.commentWith(text::comment);
            boolean locks = state.supervise(
                    control,
                    () -> Faults.categorised(
                            () -> text.mayWriteOwnTables(state.version().orElseGet(catalog::lastSeen))));
            QueryAnswers answers = state.attempt(
                    text.transactionType(), locks, control, workspace -> run(workspace, text, given, control));
            if (state.isSingle() && state.streamCount() == 0) {
                state.commit(control);
            }
            return answers;
        } finally {
            if (state.streamCount() <= streaming) {
                control.finish();
            }
        }
    }

    private QueryAnswers run(Workspace workspace, QueryText text, @Nullable GivenRows given, QueryControl control) {
        if (text.transactionType() == TransactionType.SCHEMA) {
            if (given != null) {
                throw new TufaException(
                        ErrorCode.GIVEN_ROWS_UNEXPECTED, "Rows were supplied, but a schema query takes none.");
            }
            workspace.changeSchema((Query.SchemaQuery) text.syntax());
            return new QueryAnswers(null, WriteCounts.NONE, List.of(), null);
        }
        CompiledQuery query = text.compile(workspace.schemaVersion());
        Execution execution = workspace.admit(text);
        if (query.transactionType() == TransactionType.WRITE) {

            List<Answer> all = query.run(execution, given).drain();
            return new QueryAnswers(query, execution.finishWrites(), all, null);
        }
        Cursor<Answer> cursor = query.run(execution, given);
        boolean more = false;
        try {
            List<Answer> ready = cursor.take(DirectRead.READ_AHEAD);
            more = ready.size() == DirectRead.READ_AHEAD;
            return new QueryAnswers(query, WriteCounts.NONE, ready, more ? state.stream(control, cursor) : null);
        } finally {
            if (!more) {
                cursor.close();
            }
        }
    }

    @Override
    public Explanation explain(String source, Set<Explanation.Section> sections) {
        return inspection().explain(source, null, sections);
    }

    @Override
    public Proofs why(String source) {
        return inspection().why(source, null);
    }

    @Override
    public Savepoint savepoint() {
        Savepoints owner = state.onSavepoints(savepoints -> savepoints);
        Savepoints.Point point = state.onSavepoints(Savepoints::create);
        return new Savepoint() {
            @Override
            public void rollback() {
                change(() -> owner.rollbackTo(point));
            }

            @Override
            public void release() {
                change(() -> owner.release(point));
            }

            private void change(Runnable action) {
                owner.indexOf(point);
                state.onSavepoints(savepoints -> {
                    action.run();
                    return point;
                });
            }
        };
    }

    QueryText read(Source source) {
        state.checkAllows(TransactionType.READ);
        return engine.read(source, state.version().orElseGet(catalog::lastSeen));
    }
}
