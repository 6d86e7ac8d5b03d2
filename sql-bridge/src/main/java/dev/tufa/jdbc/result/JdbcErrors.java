package dev.tufa.jdbc.result;

import dev.tufa.error.ErrorCode;
import dev.tufa.error.TufaException;
import java.sql.SQLDataException;
import java.sql.SQLException;
import java.sql.SQLFeatureNotSupportedException;
import java.sql.SQLIntegrityConstraintViolationException;
import java.sql.SQLInvalidAuthorizationSpecException;
import java.sql.SQLNonTransientConnectionException;
import java.sql.SQLNonTransientException;
import java.sql.SQLSyntaxErrorException;
import java.sql.SQLTimeoutException;
import java.sql.SQLTransactionRollbackException;
import java.util.function.Supplier;

/** Makes the driver's exceptions. Each has a SQLSTATE and the subclass that JDBC gives it. */
public final class JdbcErrors {
    private JdbcErrors() {}

    /** The JDBC form of an error, which stays its cause. */
    public static SQLException of(TufaException error) {
        String message = error.render();
        String state = error.sqlState();
        return switch (error.category()) {
            case SYNTAX, QUERY, SCHEMA -> new SQLSyntaxErrorException(message, state, error);
            case CONSTRAINT -> new SQLIntegrityConstraintViolationException(message, state, error);
            case EVALUATION -> new SQLDataException(message, state, error);
            case CONFLICT -> new SQLTransactionRollbackException(message, state, error);
            case LIMIT ->
                error.code() == ErrorCode.TIMED_OUT
                        ? new SQLTimeoutException(message, state, error)
                        : new SQLNonTransientException(message, state, error);
            case CONNECTION ->
                state.startsWith("28")
                        ? new SQLInvalidAuthorizationSpecException(message, state, error)
                        : new SQLNonTransientConnectionException(message, state, error);
            case INTERNAL -> new SQLNonTransientException(message, state, error);
        };
    }

    /** Calls the runtime, and turns a {@link TufaException} into a {@link SQLException}. */
    public static <T> T call(Supplier<T> work) throws SQLException {
        try {
            return work.get();
        } catch (TufaException error) {
            throw of(error);
        }
    }

    /** As {@link #call}, for work without a result. */
    public static void run(Runnable work) throws SQLException {
        try {
            work.run();
        } catch (TufaException error) {
            throw of(error);
        }
    }

    /** Refuses something that JDBC makes optional. */
    public static SQLFeatureNotSupportedException unsupported(String feature) {
        return new SQLFeatureNotSupportedException("Tufa does not support " + feature + ".", "0A000");
    }

    /** Refuses a call that the JDBC specification forbids. */
    public static SQLException misuse(String message) {
        return of(new TufaException(ErrorCode.JDBC_MISUSE, message));
    }

    /** Refuses a call on a closed connection. */
    public static SQLException connectionClosed() {
        return new SQLNonTransientConnectionException("The connection is closed.", "08003");
    }

    /** Refuses a value that does not fit the type it is read or bound as. */
    public static SQLException badConversion(String message) {
        return of(new TufaException(ErrorCode.JDBC_CONVERSION, message));
    }

    /** Refuses a column or parameter number outside {@code 1..count}. */
    public static SQLException badIndex(String noun, int index, int count) {
        String range = count == 0 ? "there are none" : "they run from 1 to " + count;
        return misuse("There is no " + noun + " " + index + ": " + range + ".");
    }
}
