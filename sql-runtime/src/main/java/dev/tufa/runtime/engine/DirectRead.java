package dev.tufa.runtime.engine;

import dev.tufa.api.Answer;
import dev.tufa.api.GivenRows;
import dev.tufa.api.WriteCounts;
import dev.tufa.error.ErrorCategory;
import dev.tufa.error.TufaException;
import dev.tufa.mapping.existing.MappedTables;
import dev.tufa.runtime.catalog.Catalog;
import dev.tufa.runtime.pipeline.Execution;
import dev.tufa.runtime.query.CompiledQuery;
import dev.tufa.runtime.session.JdbcSession;
import dev.tufa.runtime.session.QueryControl;
import dev.tufa.runtime.spi.Cursor;
import dev.tufa.value.Value;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The fast path for a read in auto-commit. It assumes that the cached schema is current and has the statement itself
 * verify that, so the read costs one round trip. If the assumption fails, no answer has been returned yet, and the
 * caller runs the read in an ordinary transaction.
 */
final class DirectRead implements Cursor<Answer> {
    /** Up to this many answers are read at once, which frees the connection before the caller sees any. */
    static final int READ_AHEAD = 256;

    private final JdbcSession session;
    private final QueryControl control;
    private final CompiledQuery query;
    private @Nullable Cursor<Answer> cursor;
    private @Nullable TufaException failure;
    private long count;

    private DirectRead(JdbcSession session, QueryControl control, CompiledQuery query) {
        this.session = session;
        this.control = control;
        this.query = query;
    }

    /** The answers, or null if the read must be run in the ordinary way. */
    static @Nullable QueryAnswers attempt(
            Catalog catalog, QueryText text, @Nullable GivenRows given, QueryControl control) {
        Catalog.ObservedVersion presumed = catalog.presumed();
        if (presumed == null) {
            return null;
        }
        CompiledQuery query;
        try {
            query = text.compile(presumed.version());
        } catch (TufaException perhapsOutdated) {
            return null;
        }
        DirectRead read = new DirectRead(catalog.sessions().open(), control, query);
        boolean handedOver = false;
        try {
            QueryAnswers answers = read.start(catalog, presumed, text.literals(), given);
            handedOver = answers != null && read.cursor != null;
            return answers;
        } catch (TufaException failure) {
            if (read.isFinal(failure, catalog, presumed)) {
                throw failure;
            }
            return null;
        } finally {
            if (!handedOver) {
                read.release();
            }
        }
    }

    private @Nullable QueryAnswers start(
            Catalog catalog, Catalog.ObservedVersion presumed, List<Value> literals, @Nullable GivenRows given) {
        session.control(control);
        // A shared session keeps no settings, so only a transaction has a snapshot and a lock timeout.
        boolean needsTransaction = session.connector().opening().isPresent();
        Execution execution = new Execution(
                session,
                literals,
                presumed.version().storage(),
                presumed.version().sizes(),
                null);
        boolean buffers = session.connector().buffersOutsideTransaction();
        boolean alone = !needsTransaction
                && query.isSingleStatement(execution)
                && !(buffers && query.isLarge())
                && !MappedTables.hidesTables(presumed.version().mapped());
        boolean bounded = alone && buffers;
        if (alone) {
            session.autoCommit();
        } else {
            session.begin(true);
        }
        catalog.use(session, presumed.version());
        catalog.verifyWithNextQuery(session, presumed, bounded);
        cursor = query.run(execution, given);
        List<Answer> ready = cursor.take(bounded ? Integer.MAX_VALUE : READ_AHEAD);
        count = ready.size();
        if (bounded && session.rowsRead() > Catalog.MOST_BUFFERED_ROWS) {
            query.noteSize(true);
            cursor.close();
            return start(catalog, presumed, literals, given);
        }
        if (!catalog.confirms(session, presumed)) {
            return null;
        }
        if (bounded || ready.size() < READ_AHEAD) {
            finish();
            return new QueryAnswers(query, WriteCounts.NONE, ready, null);
        }
        return new QueryAnswers(query, WriteCounts.NONE, ready, this);
    }

    /** Whether a failure is the query's own, rather than something that a second run may not meet. */
    private boolean isFinal(TufaException cause, Catalog catalog, Catalog.ObservedVersion presumed) {
        boolean own = cause.category() == ErrorCategory.EVALUATION || cause.category() == ErrorCategory.LIMIT;
        return control.isStopped()
                || (own
                        && catalog.confirms(session, presumed)
                        && !presumed.version().schema().hasMappings());
    }

    @Override
    public @Nullable Answer next() {
        if (failure != null) {
            throw failure;
        }
        try {
            Answer answer = cursor == null ? null : control.supervise(cursor::next);
            count++;
            return answer;
        } catch (RuntimeException | StackOverflowError | OutOfMemoryError fault) {
            failure = Faults.categorise(fault);
            close();
            throw failure;
        }
    }

    @Override
    public void close() {
        if (cursor != null) {
            finish();
            release();
        }
    }

    private void finish() {
        query.noteSize(Math.max(count, session.rowsRead()) > Catalog.MOST_BUFFERED_ROWS);
        control.finish();
        closeCursor();
    }

    private void closeCursor() {
        Cursor<Answer> open = cursor;
        cursor = null;
        if (open != null) {
            open.close();
        }
    }

    private void release() {
        try {
            closeCursor();
        } finally {
            session.close();
        }
    }
}
