package dev.tufa.runtime.pipeline;

import dev.tufa.api.WriteCounts;
import dev.tufa.mapping.layout.Layout;
import dev.tufa.mapping.layout.Sizes;
import dev.tufa.runtime.mapped.MappedBuffer;
import dev.tufa.runtime.read.SizeWatch;
import dev.tufa.runtime.spi.SqlSession;
import dev.tufa.runtime.write.Store;
import dev.tufa.runtime.write.WritePlan;
import dev.tufa.translator.typed.Datum;
import dev.tufa.value.Value;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** One run of one query: where it reads and writes, its literals, and what it has done so far. */
public final class Execution {
    private final SqlSession session;
    private final List<Value> literals;
    private final Layout committedLayout;
    private final SizeWatch watch;
    private final @Nullable Store store;
    private @Nullable Sizes sizes;
    private @Nullable Observer observer;
    private long writtenRows;
    private boolean commits;
    private boolean keepsTypes;

    /** Sees each read before it runs, and then what it gave. */
    public interface Observer {
        void opening(ReadStatement statement, List<Datum[]> input);

        void closed(ReadStatement statement, long rows, long nanoseconds);
    }

    /** Starts a run. {@code store} is null in a transaction that has not written. */
    public Execution(
            SqlSession session, List<Value> literals, Layout committedLayout, SizeWatch watch, @Nullable Store store) {
        this.watch = watch;
        this.session = session;
        this.literals = literals;
        this.committedLayout = committedLayout;
        this.store = store;
    }

    public SqlSession session() {
        return session;
    }

    public List<Value> literals() {
        return literals;
    }

    /** Where the data is now, with every write so far sent to the backend. */
    public Layout layout() {
        return store == null ? committedLayout : store.layout();
    }

    /** The sizes to plan for. They stay the same throughout the run, so that its plans do. */
    public Sizes sizes() {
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
    }

    /** This run, for a plan whose parameters are numbered in another way. */
    Execution withLiterals(List<Value> renumbered) {
        Execution copy = new Execution(session, renumbered, committedLayout, watch, store);
        copy.sizes = sizes;
        copy.keepsTypes = keepsTypes;
        copy.observer = observer;
        return copy;
    }
}
