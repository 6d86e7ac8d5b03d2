package dev.tufa.runtime.backend;

import dev.tufa.calcite.dialect.SqlErrors;
import dev.tufa.error.ErrorCode;
import dev.tufa.error.TufaException;
import java.sql.SQLException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The wording of failures that both backends have. */
public final class Failures {
    private Failures() {}

    public static TufaException conflict(SQLException cause) {
        return new TufaException(
                        ErrorCode.TRANSACTION_CONFLICT, "A concurrent transaction changed the same data.", cause)
                .withHint("Nothing of this transaction was kept; run it again.");
    }

    public static TufaException lockTimeout(SQLException cause) {
        return new TufaException(
                        ErrorCode.TRANSACTION_CONFLICT,
                        "Another transaction held a lock for longer than lockTimeout.",
                        cause)
                .withHint("Nothing of this transaction was kept; run it again.");
    }

    public static TufaException needsSnapshot(String what) {
        return new TufaException(
                        ErrorCode.ISOLATION_TOO_WEAK,
                        what
                                + " needs one snapshot for several statements, and the joined transaction's isolation level gives none.")
                .withHint("Begin that transaction at REPEATABLE READ or above. Nothing was changed.");
    }

    public static TufaException cancelled(SQLException cause) {
        return new TufaException(ErrorCode.CANCELLED, "The backend cancelled the query.", cause);
    }

    public static TufaException loginRefused(String location, String user, SQLException cause) {
        return new TufaException(
                ErrorCode.LOGIN_REFUSED,
                "The login of user '" + user + "' to " + location
                        + " was refused: the user name or password is wrong, or the user may not connect.",
                cause);
    }

    public static TufaException connectionLost(String location, SQLException cause) {
        return new TufaException(ErrorCode.CONNECTION_LOST, "The connection to " + location + " was lost.", cause);
    }

    public static TufaException permissionDenied(String user, String object, SQLException cause) {
        String what = object.isEmpty() ? "that this needs" : "on " + object;
        return new TufaException(
                ErrorCode.PERMISSION_DENIED,
                "Permission denied: user '" + user + "' lacks the rights " + what + ".",
                cause);
    }

    public static TufaException readOnly(SQLException cause) {
        return new TufaException(ErrorCode.PERMISSION_DENIED, "The backend is read-only, or is a standby.", cause);
    }

    public static TufaException diskFull(SQLException cause) {
        return new TufaException(ErrorCode.STORAGE_FAILED, "The database's disk is full.", cause)
                .withHint("Earlier commits are safe. Free some space and try again.");
    }

    public static TufaException storageFailed(SQLException cause) {
        return new TufaException(ErrorCode.STORAGE_FAILED, "The backend cannot read or write its files.", cause);
    }

    public static TufaException missing(String name, SQLException cause) {
        String what = name.isEmpty() ? "A table or column" : "The table or column '" + name + "'";
        return new TufaException(ErrorCode.TABLE_CHANGED, what + " that the query needs no longer exists.", cause);
    }

    public static TufaException retyped(Throwable cause) {
        return new TufaException(
                        ErrorCode.TABLE_CHANGED, "A mapped table has changed since the query was planned.", cause)
                .withHint("Run it again in a new transaction.");
    }

    public static TufaException nameTaken(String name, SQLException cause) {
        return new TufaException(
                        ErrorCode.FOREIGN_TABLE,
                        "The name '" + name + "' belongs to a table that Tufa did not make.",
                        cause)
                .withHint("Give the Tufa database a SQL schema of its own.");
    }

    public static TufaException refusedValue(SQLException cause) {
        return SqlErrors.translate(cause)
                .orElseGet(() -> new TufaException(
                        ErrorCode.BACKEND_REFUSED_VALUE,
                        "The backend could not compute a value" + state(cause),
                        cause));
    }

    public static TufaException foreignConstraint(SQLException cause) {
        return new TufaException(
                ErrorCode.BACKEND_CONSTRAINT, "A constraint of the backend refused the write" + state(cause), cause);
    }

    public static TufaException backendLimit(SQLException cause) {
        return new TufaException(
                ErrorCode.BACKEND_LIMIT,
                "The query is too large for the backend's memory or limits" + state(cause),
                cause);
    }

    public static TufaException outOfMemory(SQLException cause) {
        return new TufaException(ErrorCode.OUT_OF_MEMORY, "The query needs more memory than the JVM has.", cause)
                .withHint("Write in smaller batches, set a lower fetch size, or raise the JVM's -Xmx.");
    }

    public static TufaException unexpected(SQLException cause) {
        return new TufaException(
                ErrorCode.INTERNAL, "The backend refused a statement that Tufa wrote" + state(cause), cause);
    }

    /** The first group of the first match, or empty text. */
    public static String find(String regex, String text) {
        Matcher matcher = Pattern.compile(regex).matcher(text);
        return matcher.find() ? matcher.group(1) : "";
    }

    private static String state(SQLException cause) {
        return " (SQLSTATE " + cause.getSQLState() + ").";
    }
}
