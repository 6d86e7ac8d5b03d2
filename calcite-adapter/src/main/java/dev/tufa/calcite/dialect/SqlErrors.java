package dev.tufa.calcite.dialect;

import dev.tufa.error.ErrorCode;
import dev.tufa.error.TufaException;
import java.sql.SQLException;
import java.util.Arrays;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Raises TypeQL's evaluation errors from plain SQL, and recognises them in the resulting {@link SQLException}.
 *
 * <p>SQL has no portable way to raise an error, so the statement casts a text that holds the code and message to a
 * number. The cast fails, and the database quotes the text. The cast stands outside the {@code CASE} that chooses the
 * text, since a planner may evaluate a constant branch whether or not a row takes it.
 */
public final class SqlErrors {
    private static final Pattern RAISED = Pattern.compile("tufa:([a-z-]+):(.*?):tufa", Pattern.DOTALL);

    /** The message with which a statement of an {@link Dialect#optimistic} dialect gives up. */
    public static final String BEYOND_UNIT_ORDER = "The text sorts otherwise by code point than by UTF-16 unit.";

    private SqlErrors() {}

    /** The evaluation error behind a backend's failure, if it is one. */
    public static Optional<TufaException> translate(SQLException failure) {
        String state = String.valueOf(failure.getSQLState());
        return switch (state) {
            case "22018", "22P02" -> raised(failure);
            case "22012" -> error(ErrorCode.DIVISION_BY_ZERO, "A number cannot be divided by zero.", failure);
            case "22001", "22003", "22004", "22008", "2201F" ->
                error(ErrorCode.VALUE_OUT_OF_RANGE, "A result is outside the range of its value type.", failure);
            case "2201B" ->
                error(ErrorCode.INVALID_REGEX, "A regular expression is too complex for the database.", failure);
            default -> Optional.empty();
        };
    }

    /** The text whose cast to a number raises the error. */
    public static String spelling(ErrorCode code, String message) {
        return "tufa:" + code.label() + ":" + message + ":tufa";
    }

    private static Optional<TufaException> raised(SQLException failure) {
        // H2 appends the statement, which spells every error that it could have raised.
        return spelt(String.valueOf(failure.getMessage()).split("; SQL statement:", 2)[0], failure);
    }

    /** The error whose {@link #spelling} a backend's message quotes, if it does. */
    public static Optional<TufaException> spelt(String message, SQLException failure) {
        Matcher spelled = RAISED.matcher(message);
        if (!spelled.find()) {
            return Optional.empty();
        }
        return Arrays.stream(ErrorCode.values())
                .filter(code -> code.label().equals(spelled.group(1)))
                .findFirst()
                .flatMap(code -> error(code, spelled.group(2).replace("\"\"", "\""), failure));
    }

    private static Optional<TufaException> error(ErrorCode code, String message, SQLException cause) {
        return Optional.of(new TufaException(code, message, cause));
    }
}
