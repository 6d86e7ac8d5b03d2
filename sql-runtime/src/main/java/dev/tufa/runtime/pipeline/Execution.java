package dev.tufa.runtime.pipeline;

import dev.tufa.api.WriteCounts;
import dev.tufa.mapping.layout.CurrentFunctions;
import dev.tufa.mapping.layout.FunctionTable;
import dev.tufa.mapping.layout.Layout;
import dev.tufa.mapping.layout.Sizes;
import dev.tufa.mapping.tables.StoragePlan;
import dev.tufa.runtime.mapped.MappedBuffer;
import dev.tufa.runtime.materialized.Status;
import dev.tufa.runtime.read.SizeWatch;
import dev.tufa.runtime.session.JoinedSession;
import dev.tufa.runtime.spi.SqlSession;
import dev.tufa.runtime.write.Store;
import dev.tufa.runtime.write.WritePlan;
import dev.tufa.translator.typed.Datum;
import dev.tufa.translator.typed.FunctionName;
import dev.tufa.value.Value;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** One run of one query: where it reads and writes, its literals, and what it has done so far. */
public final class Execution {
    private final SqlSession session;
    private final List<Value> literals;
    private final StoragePlan committed;
    private final SizeWatch watch;
    private final @Nullable Store store;
    private @Nullable Sizes sizes;
    private @Nullable Observer observer;
    private long writtenRows;
    private boolean hasWritten;
    private boolean commits;
    private boolean keepsTypes;

    /** Sees each read before it runs, and then what it gave. */
    public interface Observer {
        void opening(ReadStatement statement, List<Datum[]> input);

        void closed(ReadStatement statement, long rows, long nanoseconds);
    }

    /** Starts a run. {@code store} is null in a transaction that has not written. */
    public Execution(
            SqlSession session, List<Value> literals, StoragePlan committed, SizeWatch watch, @Nullable Store store) {
        this.watch = watch;
        this.session = session;
        this.literals = literals;
        this.committed = committed;
        this.store = store;
    }

    public SqlSession session() {
        return session;
    }

    public List<Value> literals() {
        return literals;
    }

    /** Where the data is now, with every write so far sent to the backend. */
    Layout layout() {
        return store == null ? committed.checkedLayout() : store.layout();
    }

    /**
     * The same for a read that calls some functions, whose tables it brings up to date. After this query's own writes they
     * are computed instead, since an argument may then be an instance that no longer exists.
     */
    Layout layout(Set<FunctionName> called) {
        Layout layout = layout();
        if (hasWritten || Collections.disjoint(called, layout.functionTables().keySet())) {
            return layout;
        }
        Set<FunctionName> current =
                new HashSet<>(store == null ? layout.functionTables().keySet() : store.refresh(called));
        current.removeIf(function -> mayFail(function)
                && !(called.contains(function)
                        && session.hasSnapshot()
                        && !Status.of(session, committed, function).isSuspended()));
        return CurrentFunctions.of(layout, current);
    }

    /** Whether a read of these functions must first ask if their tables are suspended. */
    public boolean asksStatus(Set<FunctionName> called) {
        return !committed.functions().stored().isEmpty() && called.stream().anyMatch(this::mayFail);
    }

    private boolean mayFail(FunctionName function) {
        FunctionTable table = committed.functions().described().get(function);
        return table != null && table.function().mayFail();
    }

    /** The sizes to plan for. They stay the same throughout the run, so that its plans do. */
    Sizes sizes() {
        if (sizes == null) {
            sizes = watch.current(session, layout());
        }
        return sizes;
    }

    /** Whether the data may hold writes that have not passed the commit checks. */
    public boolean mayHaveWritten() {
        return store != null;
    }

    /** Lets the query's last write commit the transaction, if it is one statement that needs no check afterwards. */
    public void commitWithLastWrite() {
        commits = true;
    }

    /** Has documents hold a type as a concept, rather than as its label. */
    public Execution keepingTypes(boolean keeps) {
        keepsTypes = keeps;
        return this;
    }

    public boolean keepsTypes() {
        return keepsTypes;
    }

    /** Announces the pipeline's last step. */
    void beginLastStep() {
        if (commits) {
            store().mayCommitAfterNextStage();
        }
    }

    public void observe(Observer watcher) {
        observer = watcher;
    }

    /** Applies a write stage to some rows, and returns its rows. */
    public List<Datum[]> write(WritePlan plan, List<Value> ownLiterals, List<Datum[]> rows) {
        wrote(rows.size());
        List<Datum[]> written = plan.run(store(), ownLiterals, rows);
        return plan.isContinued() ? written : store().settle(written);
    }

    /** Stores the new mapped instances of a row that {@link #write} left without keys, and gives it those. */
    public Datum[] settle(Datum[] row) {
        store().flush();
        return MappedBuffer.settled(row);
    }

    /** Sends the remaining writes to the backend, and counts them all. */
    public WriteCounts finishWrites() {
        store().flush();
        if (session instanceof JoinedSession) {
            // The application may now read a published view, or commit.
            store().refresh(committed.functions().stored().keySet());
        }
        WriteCounts counts = store().takeCounts();
        watch.wrote(counts.inserted() + counts.deleted());
        return new WriteCounts(writtenRows, counts.inserted(), counts.deleted(), counts.added(), counts.removed());
    }

    @Nullable
    Observer observer() {
        return observer;
    }

    Store store() {
        return Objects.requireNonNull(store, "a write runs only in a transaction that has a store");
    }

    void wrote(int rows) {
        writtenRows = rows;
        hasWritten = true;
    }

    /** This run, for a plan whose parameters are numbered in another way. */
    public Execution withLiterals(List<Value> renumbered) {
        Execution copy = new Execution(session, renumbered, committed, watch, store);
        copy.sizes = sizes;
        copy.hasWritten = hasWritten;
        copy.keepsTypes = keepsTypes;
        copy.observer = observer;
        return copy;
    }
}
