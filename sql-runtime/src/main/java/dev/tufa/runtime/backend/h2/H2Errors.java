package dev.tufa.runtime.backend.h2;

import static org.h2.api.ErrorCode.ADMIN_RIGHTS_REQUIRED;
import static org.h2.api.ErrorCode.COLUMN_NOT_FOUND_1;
import static org.h2.api.ErrorCode.CONCURRENT_UPDATE_1;
import static org.h2.api.ErrorCode.CONNECTION_BROKEN_1;
import static org.h2.api.ErrorCode.DATABASE_ALREADY_OPEN_1;
import static org.h2.api.ErrorCode.DATABASE_CALLED_AT_SHUTDOWN;
import static org.h2.api.ErrorCode.DATABASE_IS_CLOSED;
import static org.h2.api.ErrorCode.DATABASE_IS_READ_ONLY;
import static org.h2.api.ErrorCode.DATABASE_NOT_FOUND_WITH_IF_EXISTS_1;
import static org.h2.api.ErrorCode.DEADLOCK_1;
import static org.h2.api.ErrorCode.DUPLICATE_KEY_1;
import static org.h2.api.ErrorCode.DUPLICATE_PROPERTY_1;
import static org.h2.api.ErrorCode.FILE_CORRUPTED_1;
import static org.h2.api.ErrorCode.FILE_CREATION_FAILED_1;
import static org.h2.api.ErrorCode.FILE_VERSION_ERROR_1;
import static org.h2.api.ErrorCode.INVALID_DATABASE_NAME_1;
import static org.h2.api.ErrorCode.IO_EXCEPTION_1;
import static org.h2.api.ErrorCode.IO_EXCEPTION_2;
import static org.h2.api.ErrorCode.LOCK_TIMEOUT_1;
import static org.h2.api.ErrorCode.NOT_ENOUGH_RIGHTS_FOR_1;
import static org.h2.api.ErrorCode.OBJECT_CLOSED;
import static org.h2.api.ErrorCode.OUT_OF_MEMORY;
import static org.h2.api.ErrorCode.ROW_NOT_FOUND_IN_PRIMARY_INDEX;
import static org.h2.api.ErrorCode.ROW_NOT_FOUND_WHEN_DELETING_1;
import static org.h2.api.ErrorCode.SCHEMA_NOT_FOUND_1;
import static org.h2.api.ErrorCode.STATEMENT_WAS_CANCELED;
import static org.h2.api.ErrorCode.TABLE_OR_VIEW_ALREADY_EXISTS_1;
import static org.h2.api.ErrorCode.TABLE_OR_VIEW_NOT_FOUND_1;
import static org.h2.api.ErrorCode.TABLE_OR_VIEW_NOT_FOUND_DATABASE_EMPTY_1;
import static org.h2.api.ErrorCode.TABLE_OR_VIEW_NOT_FOUND_WITH_CANDIDATES_2;
import static org.h2.api.ErrorCode.TOO_MANY_COLUMNS_1;
import static org.h2.api.ErrorCode.UNSUPPORTED_SETTING_1;
import static org.h2.api.ErrorCode.URL_FORMAT_ERROR_2;
import static org.h2.api.ErrorCode.URL_RELATIVE_TO_CWD;
import static org.h2.api.ErrorCode.WRONG_USER_OR_PASSWORD;

import dev.tufa.error.ErrorCode;
import dev.tufa.error.TufaException;
import dev.tufa.runtime.backend.Failures;
import java.io.IOException;
import java.nio.channels.ClosedByInterruptException;
import java.sql.SQLException;
import java.util.List;

/** H2's error codes in Tufa's words. */
final class H2Errors {
    private static final List<String> OUT_OF_SPACE =
            List.of("No space left", "not enough space", "File too large", "quota exceeded");

    private H2Errors() {}

    static TufaException translate(SQLException failure, String location, String user) {
        boolean inputOutput = false;
        for (Throwable cause = failure.getCause(); cause != null; cause = cause.getCause()) {
            if (cause instanceof ClosedByInterruptException) {
                return new TufaException(
                                ErrorCode.STORAGE_FAILED,
                                "A thread was interrupted while H2 used its file, which closes the database.",
                                failure)
                        .withHint(
                                "The next transaction opens it again. Stop queries with cancel(), not with an interrupt.");
            } else if (cause instanceof IOException) {
                inputOutput = true;
                if (OUT_OF_SPACE.stream().anyMatch(String.valueOf(cause.getMessage())::contains)) {
                    return Failures.diskFull(failure);
                }
            } else if (cause instanceof OutOfMemoryError) {
                return Failures.outOfMemory(failure);
            } else if (cause instanceof StackOverflowError) {
                return Failures.backendLimit(failure);
            }
        }
        return switch (failure.getErrorCode()) {
            case DEADLOCK_1,
                    CONCURRENT_UPDATE_1,
                    DUPLICATE_KEY_1,
                    ROW_NOT_FOUND_IN_PRIMARY_INDEX,
                    ROW_NOT_FOUND_WHEN_DELETING_1 -> Failures.conflict(failure);
            case LOCK_TIMEOUT_1 -> Failures.lockTimeout(failure);
            case STATEMENT_WAS_CANCELED -> Failures.cancelled(failure);
            case WRONG_USER_OR_PASSWORD -> Failures.loginRefused(location, user, failure);
            case DATABASE_ALREADY_OPEN_1 ->
                new TufaException(
                                ErrorCode.DATABASE_LOCKED,
                                "The file of " + location + " is locked: another process has it open.",
                                failure)
                        .withHint("One process at a time can use an H2 file. Close the other, or use PostgreSQL.");
            // H2 quotes the whole URL in these, so the cause is left out.
            case URL_FORMAT_ERROR_2,
                    URL_RELATIVE_TO_CWD,
                    UNSUPPORTED_SETTING_1,
                    DUPLICATE_PROPERTY_1,
                    INVALID_DATABASE_NAME_1 ->
                new TufaException(
                                ErrorCode.INVALID_LOCATION,
                                "H2 does not accept the name or the settings of " + location + ".")
                        .withHint(
                                "A relative path in a jdbc:h2: URL starts with ./, and each property must be one that H2 knows.");
            case DATABASE_NOT_FOUND_WITH_IF_EXISTS_1 ->
                new TufaException(ErrorCode.CONNECTION_FAILED, "There is no database at " + location + ".", failure);
            case FILE_CORRUPTED_1, FILE_VERSION_ERROR_1 ->
                new TufaException(
                        ErrorCode.STORAGE_FAILED,
                        "The file of " + location + " is damaged, or not of this version of H2.",
                        failure);
            case IO_EXCEPTION_1, IO_EXCEPTION_2, FILE_CREATION_FAILED_1 ->
                new TufaException(
                                ErrorCode.STORAGE_FAILED, "Cannot read or write the file of " + location + ".", failure)
                        .withHint("Check that it is an H2 database, in a folder that you may write to.");
            case CONNECTION_BROKEN_1, DATABASE_IS_CLOSED, DATABASE_CALLED_AT_SHUTDOWN, OBJECT_CLOSED ->
                Failures.connectionLost(location, failure);
            case NOT_ENOUGH_RIGHTS_FOR_1, ADMIN_RIGHTS_REQUIRED ->
                Failures.permissionDenied(user, quotedName(failure), failure);
            case DATABASE_IS_READ_ONLY -> Failures.readOnly(failure);
            case TABLE_OR_VIEW_NOT_FOUND_1,
                    TABLE_OR_VIEW_NOT_FOUND_DATABASE_EMPTY_1,
                    TABLE_OR_VIEW_NOT_FOUND_WITH_CANDIDATES_2,
                    COLUMN_NOT_FOUND_1,
                    SCHEMA_NOT_FOUND_1 -> Failures.missing(quotedName(failure), failure);
            case TABLE_OR_VIEW_ALREADY_EXISTS_1 -> Failures.nameTaken(quotedName(failure), failure);
            case OUT_OF_MEMORY -> Failures.outOfMemory(failure);
            case TOO_MANY_COLUMNS_1 -> Failures.backendLimit(failure);
            default -> inputOutput ? Failures.storageFailed(failure) : byClass(failure);
        };
    }

    private static TufaException byClass(SQLException failure) {
        String state = String.valueOf(failure.getSQLState());
        if (state.startsWith("22")) {
            return Failures.refusedValue(failure);
        }
        return state.startsWith("23") ? Failures.foreignConstraint(failure) : Failures.unexpected(failure);
    }

    private static String quotedName(SQLException failure) {
        String message = String.valueOf(failure.getMessage()).split("; SQL statement:", 2)[0];
        return Failures.find("\"([^\"]+)\"", message);
    }
}
