package dev.tufa.backend.trino;

import dev.tufa.calcite.dialect.SqlErrors;
import dev.tufa.error.ErrorCode;
import dev.tufa.error.TufaException;
import dev.tufa.mapping.existing.catalog.SqlCatalog;
import dev.tufa.runtime.backend.Failures;
import java.net.ConnectException;
import java.net.NoRouteToHostException;
import java.net.UnknownHostException;
import java.sql.SQLException;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.net.ssl.SSLException;

/** Trino's failures in Tufa's words. Trino reports numbers of its own, which are first given the SQLSTATE that they amount to. */
final class TrinoErrors {
    private static final Pattern PREAMBLE = Pattern.compile("^Query failed \\(#(\\w+)\\): (?:line \\d+:\\d+: )?");
    private static final Pattern LOGIN =
            Pattern.compile("Authentication failed|(?:returned HTTP |statusCode=)40[13]\\b");

    /** The ranges of Trino's error numbers that follow the user's errors. */
    private static final int INTERNAL = 0x1_0000;

    private static final int RESOURCES = 0x2_0000;
    private static final int CONNECTORS = 0x3_0000;

    private static final String UNREACHABLE = "08001";
    private static final String INSECURE = "08004";
    private static final String LOST = "08006";
    private static final String NODE_FAILED = "08S01";
    private static final String CATALOG_FAILED = "58030";
    private static final String TOO_LONG = "54001";
    private static final String ABANDONED = "57P05";
    private static final String CANCELLED = "57014";

    private TrinoErrors() {}

    /** The failure with a SQLSTATE, and with a message that does not locate the fault in a statement that the user never saw. */
    static SQLException withState(SQLException failure) {
        if (failure.getSQLState() != null) {
            return failure;
        }
        String message = String.valueOf(failure.getMessage());
        Matcher preamble = PREAMBLE.matcher(message);
        if (!preamble.find()) {
            return new SQLException(message, stateOfClient(failure), failure);
        }
        String reason = message.substring(preamble.end());
        // MOD lets Java's own exception through, as an internal error.
        boolean byZero = failure.getErrorCode() == INTERNAL && reason.equals("/ by zero");
        return new SQLException(
                reason, byZero ? "22012" : stateOf(failure.getErrorCode()), failure.getErrorCode(), failure);
    }

    static SQLException cancelled(SQLException failure) {
        return new SQLException("The statement was cancelled.", CANCELLED, failure);
    }

    /** The numbers are those of Trino's {@code StandardErrorCode}. */
    private static String stateOf(int number) {
        return switch (number) {
            case 0 -> "22000"; // GENERIC_USER_ERROR, which fail() raises
            case 2 -> ABANDONED; // ABANDONED_QUERY
            case 3 -> CANCELLED; // USER_CANCELED
            case 38 -> "54000"; // ADMINISTRATIVELY_KILLED
            case 4 -> "42501"; // PERMISSION_DENIED
            case 5, 44, 45, 46, 47, 81 -> "42P01"; // NOT_FOUND, its kinds, and VIEW_IS_STALE
            case 7 -> "22023"; // INVALID_FUNCTION_ARGUMENT
            case 8 -> "22012"; // DIVISION_BY_ZERO
            case 9, 19 -> "22003"; // INVALID_CAST_ARGUMENT, NUMERIC_VALUE_OUT_OF_RANGE
            case 13, 36 -> "0A000"; // NOT_SUPPORTED, UNSUPPORTED_SUBQUERY
            case 14 -> "08003"; // INVALID_SESSION_PROPERTY
            case 28 -> "21000"; // SUBQUERY_MULTIPLE_ROWS
            case 35 -> TOO_LONG; // QUERY_TEXT_TOO_LARGE
            case 31, 37, 40, 70, 77, 108 ->
                "54000"; // QUERY_REJECTED, and too much memory, stages, grouping sets, arguments or stack
            case INTERNAL + 2, INTERNAL + 7, INTERNAL + 20, INTERNAL + 21 ->
                "54000"; // PAGE_TOO_LARGE, COMPILER_ERROR, OPTIMIZER_TIMEOUT, OUT_OF_SPILL_SPACE
            case INTERNAL + 12 -> UNREACHABLE; // SERVER_STARTING_UP
            // A node did not answer, was restarted or is shutting down, or there is none.
            case INTERNAL + 1,
                    INTERNAL + 3,
                    INTERNAL + 4,
                    INTERNAL + 5,
                    INTERNAL + 6,
                    INTERNAL + 8,
                    INTERNAL + 9,
                    INTERNAL + 11,
                    INTERNAL + 17,
                    INTERNAL + 22,
                    INTERNAL + 27 -> NODE_FAILED;
            case 125, INTERNAL + 29 -> CATALOG_FAILED; // CATALOG_UNAVAILABLE, CATALOG_NOT_AVAILABLE
            default ->
                number < INTERNAL
                        ? "42000"
                        : number < RESOURCES ? "XX000" : number < CONNECTORS ? "53000" : CATALOG_FAILED;
        };
    }

    /** The state of a failure that the cluster did not report. */
    private static String stateOfClient(SQLException failure) {
        for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
            String message = String.valueOf(cause.getMessage());
            if (cause instanceof CancellationException
                    || cause instanceof InterruptedException
                    || message.matches("(?s).*(?:aborted by user|ResultSet is closed).*")) {
                return CANCELLED;
            }
            if (LOGIN.matcher(message).find()) {
                return "28000";
            }
            if (message.contains("statusCode=404") && message.contains("Error starting query")) {
                return UNREACHABLE;
            }
            if (cause instanceof SSLException) {
                return INSECURE;
            }
            if (cause instanceof ConnectException
                    || cause instanceof UnknownHostException
                    || cause instanceof NoRouteToHostException) {
                return String.valueOf(failure.getMessage()).startsWith("Error executing query") ? UNREACHABLE : LOST;
            }
        }
        return String.valueOf(failure.getMessage())
                        .matches("(?s)Error (?:executing query|fetching results).*|Connection is closed")
                ? LOST
                : "XX000";
    }

    /** Whether a statement failed by its own fault, as opposed to the connection's or the cluster's. */
    static boolean isRefusal(SQLException failure) {
        return String.valueOf(failure.getSQLState()).matches("(?:42|22|21|0A)...");
    }

    static TufaException translate(SQLException failure, TrinoAddress address) {
        String state = Objects.requireNonNullElse(failure.getSQLState(), "XX000");
        String reason = SqlCatalog.reason(failure);
        return switch (state) {
            case UNREACHABLE ->
                new TufaException(ErrorCode.CONNECTION_FAILED, "Cannot reach " + address + ".", failure)
                        .withHint("Check the host and the port, and that the coordinator has started.");
            case INSECURE ->
                new TufaException(
                                ErrorCode.CONNECTION_FAILED,
                                "No TLS connection to " + address + " could be made.",
                                failure)
                        .withHint(
                                "Check the port, and name the certificate to trust with SSLTrustStorePath. A password, even that of TUFA_PASSWORD, turns TLS on.");
            case "08003" ->
                new TufaException(
                        ErrorCode.INVALID_LOCATION, "Trino refuses the sessionProperties: " + reason + ".", failure);
            case "28000" ->
                Failures.loginRefused(address.toString(), address.user(), failure)
                        .withHint("Set TUFA_PASSWORD, or give an accessToken.");
            case LOST -> Failures.connectionLost(address.toString(), failure);
            case NODE_FAILED ->
                new TufaException(
                                ErrorCode.CONNECTION_LOST,
                                "A node of the cluster at " + address + " failed, so the query has no complete answer"
                                        + reference(failure),
                                failure)
                        .withHint("Discard any answers that it gave, and run it again.");
            case CATALOG_FAILED ->
                new TufaException(
                                ErrorCode.STORAGE_FAILED,
                                "Trino could not use the data source of a catalog" + reference(failure),
                                failure)
                        .withHint("Trino's record of that query, or --verbose, gives the reason.");
            case CANCELLED -> Failures.cancelled(failure);
            case ABANDONED ->
                new TufaException(
                                ErrorCode.BACKEND_LIMIT,
                                "Trino gave the query up, because its answers lay unread for longer than query.client.timeout"
                                        + reference(failure),
                                failure)
                        .withHint("Read them without long pauses, or raise that setting of the cluster.");
            case TOO_LONG ->
                new TufaException(
                                ErrorCode.BACKEND_LIMIT,
                                "A statement is longer than the cluster's query.max-length.",
                                failure)
                        .withHint(
                                "Set maxQueryLength in the URL to that length, and pass long lists of values as 'given' rows.");
            case "53000", "54000" ->
                new TufaException(
                                ErrorCode.BACKEND_LIMIT,
                                "The query is past a limit of the cluster" + reference(failure),
                                failure)
                        .withHint(reason);
            case "42501" ->
                Failures.permissionDenied(
                        address.user(),
                        Failures.find("((?:table or view|table|view|schema|catalog) \\S+)", reason),
                        failure);
            case "42P01" -> Failures.missing(Failures.find("'([^']+)'", reason), failure);
            case "0A000" ->
                new TufaException(
                                ErrorCode.UNSUPPORTED_SQL, "Trino cannot run this query" + reference(failure), failure)
                        .withHint(reason);
            case "22000" ->
                SqlErrors.spelt(String.valueOf(failure.getMessage()), failure)
                        .orElseGet(() -> Failures.refusedValue(failure));
            default -> state.startsWith("22") ? Failures.refusedValue(failure) : Failures.unexpected(failure);
        };
    }

    /** The end of a sentence, with the id under which the cluster keeps the query. */
    private static String reference(SQLException failure) {
        Matcher preamble = PREAMBLE.matcher(
                failure.getCause() == null
                        ? ""
                        : String.valueOf(failure.getCause().getMessage()));
        return preamble.find() ? " (query " + preamble.group(1) + ")." : ".";
    }

    /** The driver's refusal of its properties. It may quote their values, so neither it nor they are passed on. */
    static TufaException badProperties(Exception refusal, TrinoAddress address) {
        String reason = String.valueOf(refusal.getMessage());
        for (Map.Entry<String, String> property : address.properties().entrySet()) {
            if (property.getKey().matches("(?i).*(?:password|token|secret|credentials|headers)")) {
                reason = reason.replace(property.getValue(), "***");
            }
        }
        return new TufaException(
                ErrorCode.INVALID_LOCATION,
                "Trino's driver refuses the parameters for " + address + ": " + reason + ".");
    }
}
