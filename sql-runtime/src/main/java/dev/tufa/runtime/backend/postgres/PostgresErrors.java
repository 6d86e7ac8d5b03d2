package dev.tufa.runtime.backend.postgres;

import dev.tufa.error.ErrorCode;
import dev.tufa.error.TufaException;
import dev.tufa.runtime.backend.Failures;
import java.sql.BatchUpdateException;
import java.sql.SQLException;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import org.postgresql.util.PSQLException;
import org.postgresql.util.ServerErrorMessage;

/** PostgreSQL's SQLSTATEs in Tufa's words. */
final class PostgresErrors {
    private static final Set<String> BEFORE_LOGIN = Set.of("08001", "08004", "08006", "28000");

    /** The driver gives a failure of encryption the same states as one of the network or the password. */
    private static final Pattern SECURITY =
            Pattern.compile("SSL|TLS|GSS|(?i:encryption|certificate|channel ?binding|hostname .* verif)");

    private PostgresErrors() {}

    static TufaException translate(SQLException thrown, PostgresAddress address) {
        SQLException failure = thrown instanceof BatchUpdateException && thrown.getNextException() != null
                ? thrown.getNextException()
                : thrown;
        String state = Objects.requireNonNullElse(failure.getSQLState(), "XX000");
        String user = address.user();
        if (failure.getCause() instanceof OutOfMemoryError) {
            // The driver gives its own full heap the state of the server's.
            return Failures.outOfMemory(failure);
        }
        if (BEFORE_LOGIN.contains(state) && SECURITY.matcher(message(failure)).find()) {
            return new TufaException(
                            ErrorCode.CONNECTION_FAILED,
                            "No connection to " + address + " meets the security settings: " + message(failure),
                            failure)
                    .withHint("Compare sslmode, channel_binding and the certificates with the server's settings.");
        }
        if (isStale(failure)) {
            return Failures.retyped(failure);
        }
        return switch (state) {
            case "40001", "40P01", "23505", "23P01" -> Failures.conflict(failure);
            case "55P03" -> Failures.lockTimeout(failure);
            case "34000" ->
                new TufaException(
                        ErrorCode.TRANSACTION_CLOSED, "A rollback closed these answers before all were read.", failure);
            case "25P02" ->
                new TufaException(
                                ErrorCode.TRANSACTION_ROLLED_BACK,
                                "An earlier failure has aborted the connection's transaction.",
                                failure)
                        .withHint("Roll the connection back, then start again.");
            case "57014" -> Failures.cancelled(failure);
            case "28P01", "28000", "08004" ->
                Failures.loginRefused(address.toString(), user, failure)
                        .withHint("Set TUFA_PASSWORD or PGPASSWORD, or add a line to ~/.pgpass.");
            case "3D000" ->
                new TufaException(
                                ErrorCode.CONNECTION_FAILED,
                                "The server has no database '" + address.database() + "'.",
                                failure)
                        .withHint("Create it first: Tufa makes a SQL schema inside an existing database.");
            case "08001" ->
                new TufaException(ErrorCode.CONNECTION_FAILED, "Cannot reach " + address + ".", failure)
                        .withHint("Check the host, the port and the TLS settings, and that the server is running.");
            // A pooler gives this state to every refusal of its own, at the login or later.
            case "08P01" ->
                Failures.connectionLost(address.toString(), failure).withHint("It said: " + message(failure));
            case "57P03" ->
                new TufaException(
                        ErrorCode.CONNECTION_FAILED, "The server at " + address + " is starting or stopping.", failure);
            case "53300" ->
                new TufaException(
                        ErrorCode.CONNECTION_FAILED,
                        "The server at " + address + " has too many connections.",
                        failure);
            case "57P01", "57P02", "57P04", "57P05", "25P03", "25P04" ->
                Failures.connectionLost(address.toString(), failure);
            case "42501" -> Failures.permissionDenied(user, deniedObject(failure), failure);
            case "25006" -> Failures.readOnly(failure);
            case "53200" ->
                Failures.backendLimit(failure)
                        .withHint(
                                "If it creates hundreds of types at once, raise the server's max_locks_per_transaction.");
            case "53100" -> Failures.diskFull(failure);
            case "58030", "58P01", "XX001", "XX002" -> Failures.storageFailed(failure);
            case "42P01", "42703", "3F000" -> Failures.missing(quotedName(failure), failure);
            case "42P07" -> Failures.nameTaken(quotedName(failure), failure);
            default -> byClass(state.substring(0, Math.min(state.length(), 2)), failure, address);
        };
    }

    /** The message, "cached plan must not change result type", is in the server's language. */
    static boolean isStale(SQLException failure) {
        ServerErrorMessage report = failure instanceof PSQLException driver ? driver.getServerErrorMessage() : null;
        return report != null && "RevalidateCachedQuery".equals(report.getRoutine());
    }

    private static TufaException byClass(String stateClass, SQLException failure, PostgresAddress address) {
        return switch (stateClass) {
            case "08" -> Failures.connectionLost(address.toString(), failure);
            case "22" -> Failures.refusedValue(failure);
            case "23" -> Failures.foreignConstraint(failure);
            case "53", "54" -> Failures.backendLimit(failure);
            default -> Failures.unexpected(failure);
        };
    }

    private static String message(SQLException failure) {
        ServerErrorMessage report = failure instanceof PSQLException driver ? driver.getServerErrorMessage() : null;
        return Objects.requireNonNullElse(report == null ? failure.getMessage() : report.getMessage(), "");
    }

    /** The server names the object only in its message, as in "permission denied for table t". */
    private static String deniedObject(SQLException failure) {
        return Failures.find("(?:for|of|to create) (.+)$", message(failure));
    }

    private static String quotedName(SQLException failure) {
        return Failures.find("^\\w+ (.+) (?:does not exist|already exists)", message(failure))
                .replace("\"", "");
    }
}
