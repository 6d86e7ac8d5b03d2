package dev.tufa.runtime.engine;

import dev.tufa.api.Answer;
import dev.tufa.api.GivenRows;
import dev.tufa.calcite.dialect.Capability;
import dev.tufa.error.ErrorCategory;
import dev.tufa.error.TufaException;
import dev.tufa.runtime.catalog.Catalog;
import dev.tufa.runtime.catalog.LockMode;
import dev.tufa.runtime.catalog.SchemaLease;
import dev.tufa.runtime.catalog.SchemaVersion;
import dev.tufa.runtime.pipeline.Execution;
import dev.tufa.runtime.query.CompiledQuery;
import dev.tufa.runtime.session.JdbcSession;
import dev.tufa.runtime.session.QueryControl;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The fast path for a write in auto-commit, which sends its schema lock in the same round trip as its first statement.
 * A failure before the lock is known to be held may be due to a newer schema, so the caller then runs the write again
 * in an ordinary transaction.
 *
 * <p>A query that ends by changing one mapped row also sends its commit with that statement. If the backend refuses the
 * two, the ordinary transaction finds out why.
 */
final class DirectWrite {
    private DirectWrite() {}

    /** The answers of the committed write, or null if nothing was written and it must be run in the ordinary way. */
    static @Nullable QueryAnswers attempt(
            Engine engine, Catalog catalog, QueryText text, @Nullable GivenRows given, QueryControl control) {
        boolean locks = text.mayWriteOwnTables(catalog.lastSeen());
        if (engine.backend().storage().isEmpty()
                || (locks && (engine.onlyReads() || !catalog.storage().hasTransactionalDdl()))) {
            return null;
        }
        try (SchemaLease lease = catalog.lease()) {
            JdbcSession session = lease.session();
            session.control(control);
            SchemaVersion version = lease.beginPresuming(locks ? LockMode.WRITER : LockMode.NONE);
            if (version == null) {
                return null;
            }
            Workspace workspace = new Workspace(engine, catalog, lease, version);
            QueryAnswers answers;
            try {
                CompiledQuery query = text.compile(version);
                Execution execution = workspace.admit(text);
                if (!query.writesOwnTables()
                        && query.typed().fetch() == null
                        && session.dialect().has(Capability.WRITES_IN_WITH)) {
                    execution.commitWithLastWrite();
                }
                List<Answer> all = query.run(execution, given).drain();
                answers = new QueryAnswers(query, execution.finishWrites(), all, null);
                session.sendPrelude();
            } catch (TufaException failure) {
                if (Commit.isInDoubt(workspace, failure)) {
                    throw Commit.unknownOutcome(failure);
                } else if (!session.isInTransaction()) {
                    throw failure;
                } else if (!session.isPreludePending() && !session.isCommitting()) {
                    throw new Diagnosis(engine, workspace).explain(failure, true);
                }
                if (failure.category() == ErrorCategory.CONFLICT || control.isStopped()) {
                    throw failure;
                }
                return null;
            }
            if (session.isInTransaction()) {
                Commit.run(workspace, control);
            }
            control.finish();
            return answers;
        }
    }
}
