package dev.tufa.jdbc.bridge.evaluate;

import dev.tufa.error.ErrorCode;
import dev.tufa.error.TufaException;
import dev.tufa.error.text.Abbreviation;

/** The errors of this package's functions. */
final class Refusals {
    private Refusals() {}

    /** For an operand that PostgreSQL would not accept either. */
    static TufaException invalid(String what) {
        return new TufaException(ErrorCode.SQL_EVALUATION, what + ".");
    }

    /** For an operand on which PostgreSQL's answer is not reproduced. */
    static TufaException beyondJava(String what) {
        return new TufaException(
                ErrorCode.UNSUPPORTED_SQL, "The SQL bridge does not support " + what + " on this backend.");
    }

    static TufaException divisionByZero() {
        return new TufaException(ErrorCode.DIVISION_BY_ZERO, "A number cannot be divided by zero.");
    }

    /** A user's text, in quotes and cut short. */
    static String quoted(String text) {
        return "'" + Abbreviation.of(text, 60) + "'";
    }
}
