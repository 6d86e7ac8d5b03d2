package dev.tufa.runtime.engine;

import dev.tufa.api.QueryOptions;
import dev.tufa.api.TransactionType;
import dev.tufa.error.ErrorCategory;
import dev.tufa.error.ErrorCode;
import dev.tufa.error.TufaException;
import dev.tufa.runtime.catalog.LockMode;
import dev.tufa.runtime.catalog.SchemaVersion;
import dev.tufa.runtime.session.JdbcSession;
import dev.tufa.runtime.session.JoinedSession;
import dev.tufa.runtime.session.QueryControl;
import dev.tufa.runtime.spi.Cursor;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The life cycle of a transaction. It begins at its first query, and undoes a failed query through a savepoint. */
final class TransactionState {
    private final Engine engine;
    private final Origin origin;
    private final Set<Streamed<?>> streams = ConcurrentHashMap.newKeySet();
    private TransactionType type;
    private @Nullable Begun begun;
    private volatile @Nullable QueryControl running;
    private boolean open = true;

    /**
     * Whether the caller has seen anything of the snapshot or, if the snapshot is the caller's own, has anything to lose.
     * Until then a failure can just begin again.
     */
    private boolean observed;

    /** Whether a cursor was opened after the query savepoint, so that a rollback to that would close it. */
    private boolean exposedStream;

    /** Whether this transaction ends with its one query, and so need not survive a failure. */
    private final boolean single;

    private record Begun(Workspace workspace, Savepoints savepoints) {}

    TransactionState(Engine engine, Origin origin, TransactionType type, boolean single) {
        this.engine = engine;
        this.origin = origin;
        this.type = type;
        this.single = single;
    }

    boolean isSingle() {
        return single;
    }

    /** The schema that it works under, once it has begun. */
    Optional<SchemaVersion> version() {
        return begun == null ? Optional.empty() : Optional.of(begun.workspace().schemaVersion());
    }

    /** Runs work that needs no connection, such as parsing, so that {@link #cancel} stops it. */
    <T> T supervise(QueryControl control, Supplier<T> work) {
        running = control;
        try {
            return control.supervise(work);
        } finally {
            running = null;
        }
    }

    /** The same for work that is all of a query. */
    <T> T supervise(QueryOptions options, Supplier<T> work) {
        QueryControl control = new QueryControl(options);
        return control.superviseToEnd(() -> supervise(control, work));
    }

    /** Runs work as one query, which is undone if it fails. {@code locks} says whether it is to write Tufa's own tables. */
    <T> T attempt(TransactionType needs, boolean locks, QueryControl control, Function<Workspace, T> work) {
        checkAllows(needs);
        running = control;
        Begun state = begin(locks, control);
        try {
            // In a schema transaction even a read may move tables, since they change lazily.
            boolean changes = needs != TransactionType.READ || type == TransactionType.SCHEMA;
            if (observed && (changes || state.workspace().session().connector().failureAbortsTransaction())) {
                protect(state, !streams.isEmpty() && (changes || exposedStream));
            }
            T result = control.supervise(() -> work.apply(state.workspace()));
            if (changes) {
                state.savepoints().outdate();
            }
            if (state.workspace().session() instanceof JoinedSession joined) {
                handBack(state, joined, changes);
            } else {
                observed = true;
            }
            return result;
        } catch (RuntimeException | StackOverflowError | OutOfMemoryError fault) {
            throw recover(state, Faults.categorise(fault));
        } finally {
            running = null;
        }
    }

    /** Looking at the schema does not begin a transaction, which would fix its snapshot too early. */
    SchemaVersion currentVersion() {
        checkAllows(TransactionType.READ);
        return version().orElseGet(() -> Engine.presentVersion(origin.catalog()));
    }

    /**
     * Lets the application use its connection after a query. No savepoint of a query may undo what it then does, and
     * Tufa's own is kept only once there are unchecked writes to undo.
     */
    private void handBack(Begun state, JoinedSession session, boolean wrote) {
        if (!session.hasSnapshot()) {
            state.workspace().lease().checkStamp();
        }
        state.savepoints().outdate();
        observed |= wrote;
        if (!observed) {
            session.releaseSavepoint();
        }
    }

    /** Sets the savepoint that undoes a query; anew, if open answers must survive that. */
    private void protect(Begun state, boolean anew) {
        if (anew) {
            state.savepoints().outdate();
            exposedStream = false;
        }
        state.savepoints().protect();
    }

    private Begun begin(boolean locks, QueryControl control) {
        LockMode lockMode = locks && !origin.locksLate() ? LockMode.WRITER : LockMode.NONE;
        if (type == TransactionType.SCHEMA) {
            lockMode = LockMode.EXCLUSIVE;
        }
        if (begun != null && !begun.workspace().schemaVersion().isStored() && lockMode != LockMode.NONE) {
            // It has seen only an empty database, and there is no catalog to lock.
            discard();
        }
        if (begun == null) {
            Workspace workspace = engine.begin(origin, lockMode, type == TransactionType.READ, control);
            begun = new Begun(workspace, new Savepoints(workspace));
            return begun;
        }
        Begun state = begun;
        state.workspace().session().control(control);
        try {
            if (origin.isJoined()) {
                state.workspace().session().begin(false);
            }
            if (!state.workspace().lease().lockMode().covers(lockMode)) {
                state.workspace().lease().raise(lockMode);
                state.savepoints().outdate();
            }
        } catch (TufaException failure) {
            close();
            throw failure;
        }
        return state;
    }

    /** Undoes a failed query, or ends the transaction where that is all that can be done. */
    private TufaException recover(Begun state, TufaException original) {
        JdbcSession session = state.workspace().session();
        session.control(null);
        TufaException failure = new Diagnosis(engine, state.workspace()).explain(original, single || !observed);
        if (single
                || session.isBroken()
                || failure.category() == ErrorCategory.CONFLICT
                || failure.code() == ErrorCode.STORAGE_FAILED) {
            close();
        } else if (!observed) {
            discard();
        } else if (state.savepoints().isProtected()) {
            try {
                state.savepoints().undoQuery();
            } catch (TufaException unusable) {
                close();
            }
        } else if (session.connector().failureAbortsTransaction()) {
            close();
        }
        return failure;
    }

    /** Makes each step of a cursor behave as part of the query that opened it. */
    <T> Cursor<T> stream(QueryControl control, Cursor<T> cursor) {
        Streamed<T> stream = new Streamed<>(control, cursor);
        streams.add(stream);
        exposedStream = true;
        return stream;
    }

    <T> T onSavepoints(Function<Savepoints, T> action) {
        checkAllows(TransactionType.READ);
        Begun state = begin(false, QueryControl.UNLIMITED);
        observed = true;
        try {
            return action.apply(state.savepoints());
        } catch (TufaException failure) {
            close();
            throw failure;
        }
    }

    void cancel() {
        QueryControl control = running;
        if (control != null) {
            control.cancel();
        }
        streams.forEach(stream -> stream.control.cancel());
    }

    void commit(QueryControl control) {
        checkAllows(TransactionType.READ);
        running = control;
        try {
            if (begun != null) {
                closeStreams();
                Commit.run(begun.workspace(), control);
            }
        } finally {
            running = null;
            close();
        }
    }

    void close() {
        open = false;
        discard();
    }

    private void discard() {
        Begun state = begun;
        begun = null;
        observed = false;
        if (state != null) {
            try {
                closeStreams();
            } finally {
                state.workspace().lease().close();
                engine.ended(state.workspace());
            }
        }
    }

    private void closeStreams() {
        List.copyOf(streams)
                .forEach(
                        stream -> stream.end(Faults.closed("The transaction ended before all its answers were read.")));
    }

    void checkAllows(TransactionType needs) {
        if (!open) {
            throw Faults.closed("The transaction has ended.");
        }
        if (!type.allows(needs)) {
            String needed = needs.name().toLowerCase(Locale.ROOT);
            throw new TufaException(
                    ErrorCode.WRONG_TRANSACTION_TYPE,
                    "This needs a " + needed + " transaction, and this is a "
                            + type.name().toLowerCase(Locale.ROOT) + " transaction.");
        }
    }

    /** How many answers are still being read. */
    int streamCount() {
        return streams.size();
    }

    TransactionType type() {
        return type;
    }

    /** A connection that is running another thread's query is left alone, since a failed test would close it. */
    boolean isValid(Duration limit) {
        Begun state = begun;
        return (state == null || running != null)
                ? engine.primary().sessions().isReachable(limit)
                : state.workspace().session().isValid(limit);
    }

    boolean isOpen() {
        return open;
    }

    void upgradeToSchema() {
        checkAllows(TransactionType.WRITE);
        if (origin.isJoined()) {
            throw new TufaException(ErrorCode.WRONG_TRANSACTION_TYPE, "A joined transaction cannot change the schema.")
                    .withHint("Run the schema query on the database itself.");
        }
        type = TransactionType.SCHEMA;
    }

    private final class Streamed<T> implements Cursor<T> {
        private final QueryControl control;
        private final Cursor<T> source;
        private @Nullable TufaException ending;
        private boolean closed;

        Streamed(QueryControl control, Cursor<T> source) {
            this.control = control;
            this.source = source;
        }

        @Override
        public @Nullable T next() {
            if (ending != null) {
                throw ending;
            }
            if (closed) {
                return null;
            }
            Begun state = Objects.requireNonNull(begun);
            JdbcSession session = state.workspace().session();
            try {
                session.control(null);
                if (!single && !origin.isJoined() && session.connector().failureAbortsTransaction()) {
                    protect(state, exposedStream && streams.size() > 1);
                }
                session.control(control);
                control.check();
                return control.supervise(source::next);
            } catch (RuntimeException | StackOverflowError | OutOfMemoryError fault) {
                close();
                ending = recover(state, Faults.categorise(fault));
                throw ending;
            }
        }

        void end(TufaException reason) {
            close();
            ending = reason;
        }

        @Override
        public void close() {
            if (!closed) {
                closed = true;
                streams.remove(this);
                control.finish();
                source.close();
                if (single) {
                    TransactionState.this.close();
                }
            }
        }
    }
}
