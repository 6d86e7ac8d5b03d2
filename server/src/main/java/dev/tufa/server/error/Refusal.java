package dev.tufa.server.error;

import static dev.tufa.server.error.Outcome.BUSY;
import static dev.tufa.server.error.Outcome.FORBIDDEN;
import static dev.tufa.server.error.Outcome.INVALID;
import static dev.tufa.server.error.Outcome.NOT_FOUND;
import static dev.tufa.server.error.Outcome.UNAUTHENTICATED;

import dev.tufa.error.text.TerminalText;
import java.util.Arrays;
import java.util.Locale;

/**
 * The server's own errors. Where TypeDB has the same one, the code is TypeDB's, and so is any phrase that its clients
 * look for. Each {@code %s} stands for a detail.
 */
public enum Refusal {
    WRONG_CREDENTIAL("AUT1", UNAUTHENTICATED, "Invalid credential supplied."),
    MISSING_TOKEN("AUT2", UNAUTHENTICATED, "Missing token: sign in, and send it as 'Authorization: Bearer TOKEN'."),
    INVALID_TOKEN("AUT3", UNAUTHENTICATED, "Invalid token: it has expired or was revoked, so sign in again."),
    TOO_MANY_SIGN_INS("too-many-sign-ins", BUSY, "Too many sign-ins are waiting. Try again in a few seconds."),
    NOT_PERMITTED("SRV2", FORBIDDEN, "The user is not permitted to execute the operation."),
    MAPPING_NOT_PERMITTED(
            "SRV2",
            FORBIDDEN,
            "The user is not permitted to execute the operation: only 'admin' can define or change a mapping, and only on a server started with --allow-mappings."),
    ORIGIN_NOT_ALLOWED(
            "origin-not-allowed",
            FORBIDDEN,
            "Pages from '%s' may not call this server. Start it with --allow-origin to let them."),

    USER_NOT_FOUND("SRV4", NOT_FOUND, "User not found."),
    USER_TO_UPDATE_NOT_FOUND("USU4", NOT_FOUND, "User not found."),
    USER_TO_DELETE_NOT_FOUND("USD3", NOT_FOUND, "User not found."),
    BAD_NAME_TO_GET("USG1", INVALID, Refusal.BAD_USER_NAME),
    BAD_NAME_TO_CREATE("USC1", INVALID, Refusal.BAD_USER_NAME),
    BAD_NAME_TO_UPDATE("USU2", INVALID, Refusal.BAD_USER_NAME),
    BAD_NAME_TO_DELETE("USD2", INVALID, Refusal.BAD_USER_NAME),
    USER_EXISTS("USC2", INVALID, "User already exists."),
    ADMIN_STAYS("USD1", INVALID, "Default user cannot be deleted."),

    DATABASE_NOT_FOUND("SRV3", NOT_FOUND, "Database '%s' not found."),
    DATABASE_TO_OPEN_NOT_FOUND("SRV3", INVALID, "Database '%s' not found."),
    DATABASE_TO_DELETE_NOT_FOUND("DBD1", INVALID, "Database '%s' not found."),
    BAD_DATABASE_NAME("DBC1", INVALID, "'%s' is not a valid database name: it must have the form of a TypeQL label."),
    INTERNAL_NAME_TO_CREATE(
            "DBC2", INVALID, "'%s' is not a valid database name: those that start with '_' are the server's own."),
    INTERNAL_NAME_TO_DELETE("DBD5", INVALID, "Databases whose names start with '_' are the server's own."),
    DATABASE_IN_USE("DBD2", INVALID, "Database '%s' cannot be deleted while it has open transactions."),
    DATABASE_EXISTS("database-exists", INVALID, "Database '%s' already exists."),
    BEING_IMPORTED("being-imported", INVALID, "Database '%s' is being imported."),

    LOCK_TIMEOUT(
            "TXN1", INVALID, "The timeout ran out while waiting for the schema lock, which another transaction holds."),
    TOO_MANY_TRANSACTIONS(
            "too-many-transactions", BUSY, "The server has its limit of %s open transactions (--max-transactions)."),
    TOO_MANY_CALLS("too-many-calls", BUSY, "The server is running as many calls as it can. Try again."),
    NO_TRANSACTION("TSV12", NOT_FOUND, "There is no open transaction of that id."),
    EXPIRED("TSV17", Outcome.EXPIRED, "The transaction timeout of %s ms ran out."),
    IDLE("idle-timeout", Outcome.EXPIRED, "The client was silent for %s ms (--idle-timeout)."),
    CLOSED("TSV13", INVALID, "The transaction was closed."),
    CREDENTIALS_CHANGED(
            "TSV13", INVALID, "The transaction was closed, because its user was deleted or got a new password."),
    STOPPING("server-stopping", Outcome.UNAVAILABLE, "The server is stopping."),
    COMMIT_OF_READ("TSV2", INVALID, "Read transactions cannot be committed."),
    ROLLBACK_OF_READ("TSV3", INVALID, "Read transactions cannot be rolled back."),
    NEEDS_SCHEMA_TRANSACTION("TSV8", INVALID, "A schema query needs a schema transaction."),
    NEEDS_WRITE_TRANSACTION("TSV9", INVALID, "A query that writes needs a write or a schema transaction."),
    ANALYSIS_OF_SCHEMA_QUERY("TSV19", INVALID, "A schema query cannot be analyzed."),
    INTERRUPTED("TSV13", INVALID, "The answers were interrupted by %s in their transaction."),
    STREAM_DROPPED(
            "TSV14",
            INVALID,
            "The answers are no longer open. A transaction keeps those of its last %s unfinished queries."),
    BAD_PREFETCH("TSV18", INVALID, "Invalid query option: prefetch size must be at least 1."),

    BAD_GIVEN_CELL("GVN1", INVALID, "In given row %s, '$%s' cannot be read: %s"),

    BAD_REQUEST("HSR2", INVALID, "%s"),
    NO_SUCH_RESOURCE("HSR4", NOT_FOUND, "%s"),
    UNKNOWN_VERSION("HSR5", NOT_FOUND, "This server has version 1 of the API, under /v1."),
    BAD_TRANSACTION_ID("HSR7", INVALID, "A transaction's id is a UUID."),
    REQUEST_TOO_LARGE(
            "request-too-large",
            Outcome.TOO_LARGE,
            "The request is larger than the limit of %s bytes (--max-request)."),
    INTERNAL("HSR1", Outcome.INTERNAL, "Tufa met a fault of its own. The server's log has the details.");

    private static final String BAD_USER_NAME =
            "Invalid credential supplied: a user's name must have the form of a TypeQL label.";

    private final String code;
    private final Outcome outcome;
    private final String wording;

    Refusal(String code, Outcome outcome, String wording) {
        this.code = code;
        this.outcome = outcome;
        this.wording = wording;
    }

    public ServerError error(Object... details) {
        Object[] safe = Arrays.stream(details)
                .map(detail -> TerminalText.escape(String.valueOf(detail)))
                .toArray();
        return new ServerError(outcome, code, String.format(Locale.ROOT, wording, safe));
    }
}
