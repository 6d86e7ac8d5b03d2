package dev.tufa.jdbc.bridge;

import dev.tufa.error.ErrorCategory;
import dev.tufa.error.ErrorCode;
import dev.tufa.error.TufaException;
import dev.tufa.jdbc.bridge.text.SqlFlavour;
import java.sql.SQLException;

/**
 * Turns the backend's errors on a bridge query into errors for the user. The runtime reports them as internal errors,
 * which is right only for SQL that was compiled from TypeQL.
 */
final class BackendErrors {
    private BackendErrors() {}

    static TufaException reworded(TufaException error, SqlFlavour flavour) {
        for (Throwable inner = error.getCause(); inner != null; inner = inner.getCause()) {
            if (inner instanceof TufaException fromJava && error.getCause() instanceof SQLException) {
                // One of the bridge's own functions threw it inside the backend.
                return fromJava;
            }
        }
        if (error.category() != ErrorCategory.INTERNAL || !(error.getCause() instanceof SQLException cause)) {
            return error;
        }
        String state = String.valueOf(cause.getSQLState());
        String standard = flavour.standardState(state);
        if (standard.equals("21000")) {
            return new TufaException(
                    ErrorCode.SQL_EVALUATION, "A subquery that stands for one value gave several rows.", cause);
        } else if (standard.startsWith("22")) {
            return new TufaException(
                    ErrorCode.SQL_EVALUATION,
                    "A value does not fit the cast or function that it was given to (SQLSTATE " + state + ").",
                    cause);
        } else if (standard.startsWith("42") || standard.startsWith("0A")) {
            return new TufaException(
                            ErrorCode.UNSUPPORTED_SQL,
                            "The backend cannot run this SQL (SQLSTATE " + state + ").",
                            cause)
                    .withHint("Put EXPLAIN before the query to see the statement that it was given.");
        }
        return error;
    }
}
