package dev.tufa.runtime.proof;

import dev.tufa.error.ErrorCategory;
import dev.tufa.error.ErrorCode;
import dev.tufa.error.TufaException;
import dev.tufa.runtime.session.JdbcSession;
import dev.tufa.runtime.spi.SqlSession;
import java.util.function.Function;
import java.util.function.Supplier;

/** Runs a part of a query alone, where it can meet values on which it fails, although the whole query does not. */
final class Trial {
    private Trial() {}

    /** The result of the reads, or else of what is to follow their failure. The transaction survives that. */
    static <T> T orElse(SqlSession session, Supplier<T> reads, Function<TufaException, T> otherwise) {
        boolean guarded = session instanceof JdbcSession jdbc
                && jdbc.isInTransaction()
                && jdbc.connector().failureAbortsTransaction();
        if (guarded) {
            session.execute("SAVEPOINT tufa_trial");
        }
        try {
            T result = reads.get();
            if (guarded) {
                session.execute("RELEASE SAVEPOINT tufa_trial");
            }
            return result;
        } catch (TufaException failure) {
            if (failure.category() != ErrorCategory.EVALUATION && failure.code() != ErrorCode.RECURSION_LIMIT) {
                throw failure;
            } else if (guarded) {
                session.execute("ROLLBACK TO SAVEPOINT tufa_trial; RELEASE SAVEPOINT tufa_trial");
            }
            return otherwise.apply(failure);
        }
    }
}
