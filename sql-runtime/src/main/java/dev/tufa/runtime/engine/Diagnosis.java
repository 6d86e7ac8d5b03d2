package dev.tufa.runtime.engine;

import static java.util.Objects.requireNonNullElse;

import dev.tufa.error.ErrorCategory;
import dev.tufa.error.ErrorCode;
import dev.tufa.error.TufaException;
import dev.tufa.mapping.existing.MappedTables;
import dev.tufa.mapping.layout.Layout;
import dev.tufa.runtime.backend.Failures;
import dev.tufa.runtime.catalog.LockMode;
import dev.tufa.runtime.catalog.SchemaVersion;
import dev.tufa.runtime.session.JdbcSession;
import dev.tufa.runtime.spi.SqlSession;
import java.sql.SQLException;

/** Finds the reason behind a statement that did not fit its tables: a newer schema, or a changed mapped table. */
record Diagnosis(Engine engine, Workspace workspace) {
    /**
     * The failure to report. Looking needs a fresh snapshot, and so a second connection unless the transaction is over.
     *
     * @param ending whether the transaction is about to be rolled back
     */
    TufaException explain(TufaException failure, boolean ending) {
        boolean misfit = failure.code() == ErrorCode.TABLE_CHANGED
                || (failure.getCause() instanceof SQLException
                        && (failure.code() == ErrorCode.INTERNAL || failure.code() == ErrorCode.BACKEND_REFUSED_VALUE));
        boolean suspect = workspace.schemaVersion().schema().hasMappings()
                && (misfit
                        || (failure.code() == ErrorCode.INVALID_MAPPING && !readsTablesItself())
                        || failure.category() == ErrorCategory.EVALUATION);
        JdbcSession session = workspace.session();
        if (!(misfit || suspect) || session.isBroken()) {
            return failure;
        }
        if (ending) {
            session.rollback();
        }
        if (session.isInTransaction() && session.connector().sharesSessions()) {
            // An error is not worth a wait for the pool.
            engine.invalidateMappings();
            return failure;
        }
        try {
            if (misfit) {
                workspace.lease().checkSchemaUnchanged();
            }
            if (suspect) {
                session.outsideTransaction(outside -> checkMappedTables(outside, failure));
            }
            return failure;
        } catch (TufaException reason) {
            return reason.category() == ErrorCategory.CONFLICT || reason.category() == ErrorCategory.SCHEMA
                    ? reason
                    : failure;
        }
    }

    /** A schema transaction has the present definitions, and may have locked the tables against a second connection. */
    private boolean readsTablesItself() {
        return workspace.lease().lockMode() == LockMode.EXCLUSIVE;
    }

    /** If a mapped table has changed, later transactions are to see that, and a mapping that no longer fits fails. */
    private void checkMappedTables(SqlSession session, TufaException failure) {
        SchemaVersion version = workspace.schemaVersion();
        Layout present = engine.mappings().reload(version, session);
        if (!MappedTables.areAlike(present, version.mapped())) {
            engine.invalidateMappings();
            MappedTables.newFault(present, version.mapped()).ifPresent(fault -> {
                throw fault;
            });
            if (failure.code() == ErrorCode.INTERNAL || failure.code() == ErrorCode.BACKEND_REFUSED_VALUE) {
                throw Failures.retyped(requireNonNullElse(failure.getCause(), failure));
            }
        }
    }
}
