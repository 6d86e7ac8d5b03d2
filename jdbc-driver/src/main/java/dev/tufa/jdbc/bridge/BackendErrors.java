package dev.tufa.jdbc.bridge;

import dev.tufa.error.ErrorCategory;
import dev.tufa.error.ErrorCode;
import dev.tufa.error.TufaException;
import java.sql.SQLException;

/** Words the backend's refusals of a user's SQL. In SQL of Tufa's own making, the same ones would be bugs. */
final class BackendErrors {
    private BackendErrors() {}

    static TufaException reworded(TufaException error) {
        if (error.category() != ErrorCategory.INTERNAL || !(error.getCause() instanceof SQLException cause)) {
            return error;
        }
        String state = String.valueOf(cause.getSQLState());
        if (state.equals("21000") || state.equals("90053")) {
            return new TufaException(
                    ErrorCode.SQL_EVALUATION, "A subquery that stands for one value gave several rows.", cause);
        } else if (state.startsWith("22") || state.equals("90008")) {
            return new TufaException(
                    ErrorCode.SQL_EVALUATION,
                    "A value does not fit the cast or function that it was given to (SQLSTATE " + state + ").",
                    cause);
        } else if (state.startsWith("42")
                || state.startsWith("0A")
                || state.startsWith("90")
                || state.startsWith("HY")) {
            return new TufaException(
                            ErrorCode.UNSUPPORTED_SQL,
                            "The backend cannot run this SQL (SQLSTATE " + state + ").",
                            cause)
                    .withHint("Put EXPLAIN before the query to see the statement that it was given.");
        }
        return error;
    }
}
