package dev.tufa.backend.duckdb;

import dev.tufa.calcite.dialect.SqlErrors;
import dev.tufa.error.ErrorCode;
import dev.tufa.error.TufaException;
import dev.tufa.mapping.existing.catalog.SqlCatalog;
import dev.tufa.runtime.backend.Failures;
import java.sql.SQLException;
import java.util.Optional;

/** DuckDB's errors in Tufa's words. Its driver gives no SQLSTATE, but each message starts with the kind of error. */
final class DuckDbErrors {
    static final String INTERRUPTED = "INTERRUPT Error: Interrupted!";

    private DuckDbErrors() {}

    static String kind(SQLException failure) {
        return Failures.find("^([A-Za-z ]+?) Error:", String.valueOf(failure.getMessage()));
    }

    /** The first line, without the kind. */
    private static String reason(SQLException failure) {
        return SqlCatalog.reason(failure).replaceFirst("^[A-Za-z ]+? Error: ", "");
    }

    static TufaException notOpened(SQLException failure, DuckDbLocation location) {
        String message = String.valueOf(failure.getMessage());
        if (message.contains("Could not set lock")
                || message.contains("already open in")
                || message.contains("used by another process")) {
            return new TufaException(
                            ErrorCode.DATABASE_LOCKED,
                            "Another process has " + location + " open for writing.",
                            failure)
                    .withHint("DuckDB allows one writer or many readers. Close it there, or open it read-only.");
        }
        if (message.contains("different configuration") || message.contains("file handle conflict")) {
            return new TufaException(
                            ErrorCode.DATABASE_LOCKED,
                            "This process already has " + location + " open with other settings.",
                            failure)
                    .withHint("Close those connections first.");
        }
        return new TufaException(ErrorCode.CONNECTION_FAILED, "DuckDB cannot open " + location + ".", failure)
                .withHint(reason(failure));
    }

    static TufaException translate(SQLException failure, DuckDbLocation location) {
        String message = String.valueOf(failure.getMessage());
        // The lines after the first may quote the statement, which spells every error that it could have raised.
        Optional<TufaException> raised = SqlErrors.spelt(message.split("\n\nLINE \\d", 2)[0], failure);
        if (raised.isPresent()) {
            return raised.get();
        }
        if (message.contains("CSV Error") || message.contains("Error when sniffing")) {
            return unreadable(failure);
        }
        return switch (kind(failure)) {
            case "INTERRUPT" -> Failures.cancelled(failure);
            case "Out of Range", "Decimal" -> outOfRange(failure);
            case "Conversion" ->
                message.matches(
                                "(?s).*(out of range|Could not cast value|Failed to cast|can't be cast|Could not convert string .[-+.e0-9]+. to|Overflow).*")
                        ? outOfRange(failure)
                        : refused(failure);
            case "Invalid Input", "Divide by Zero" -> invalid(failure);
            case "Out of Memory" ->
                new TufaException(ErrorCode.BACKEND_LIMIT, "The query needs more memory than DuckDB may use.", failure)
                        .withHint("Raise it in the URL, as in ;memory_limit=8GB, or lower ;threads=.");
            case "IO", "HTTP", "Permission", "Serialization" -> unreadable(failure);
            case "Catalog" -> Failures.missing(Failures.find("with name \"?(.+?)\"? does not exist", message), failure);
            case "Binder" ->
                message.contains("does not have a column named") || message.contains("not found in FROM clause")
                        ? Failures.missing(Failures.find("column (?:named )?\"(.+?)\"", message), failure)
                        : unexpected(failure);
            case "Connection", "FATAL" -> Failures.connectionLost(location.toString(), failure);
            default ->
                message.contains("was closed")
                        ? Failures.connectionLost(location.toString(), failure)
                        : unexpected(failure);
        };
    }

    private static TufaException invalid(SQLException failure) {
        String reason = reason(failure);
        if (reason.contains("by zero")) {
            return new TufaException(ErrorCode.DIVISION_BY_ZERO, "A number cannot be divided by zero.", failure);
        }
        if (reason.matches("(?i).*(overflow|out of range|can't be cast).*")) {
            return outOfRange(failure);
        }
        if (reason.startsWith("More than one row")) {
            return Failures.unexpected(withState("21000", failure));
        }
        return reason.matches("(?i).*(file|parquet).*") ? unreadable(failure) : refused(failure);
    }

    private static TufaException outOfRange(SQLException failure) {
        return new TufaException(
                ErrorCode.VALUE_OUT_OF_RANGE, "A result is outside the range of its value type.", failure);
    }

    private static TufaException refused(SQLException failure) {
        return new TufaException(ErrorCode.BACKEND_REFUSED_VALUE, "DuckDB could not compute a value.", failure);
    }

    private static TufaException unreadable(SQLException failure) {
        String file = Failures.find("(?m)^ +file = (.*)$", String.valueOf(failure.getMessage()));
        return new TufaException(
                        ErrorCode.STORAGE_FAILED,
                        file.isEmpty()
                                ? "DuckDB cannot read a file, or has no room for its own."
                                : "DuckDB cannot read '" + file + "'.",
                        failure)
                .withHint(reason(failure));
    }

    private static TufaException unexpected(SQLException failure) {
        if (String.valueOf(failure.getMessage()).matches("(?is).*(expression depth|recursion depth|stack usage).*")) {
            return new TufaException(ErrorCode.BACKEND_LIMIT, "The query nests too deeply for DuckDB.", failure);
        }
        return new TufaException(
                ErrorCode.INTERNAL, "DuckDB refused a statement that Tufa wrote.", withState("42000", failure));
    }

    /** The SQL bridge words an error by its state. */
    private static SQLException withState(String state, SQLException failure) {
        return new SQLException(failure.getMessage(), state, failure);
    }
}
