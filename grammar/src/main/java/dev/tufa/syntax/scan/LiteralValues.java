package dev.tufa.syntax.scan;

import dev.tufa.error.Span;
import dev.tufa.error.TufaException;
import dev.tufa.value.Literals;
import dev.tufa.value.Value;

/** Turns literal tokens into values. */
public final class LiteralValues {
    private LiteralValues() {}

    /** The value of the literal token of this kind that the span covers. */
    public static Value of(TokenKind kind, Span span) {
        try {
            return Literals.parse(kind.valueType(), kind == TokenKind.STRING ? span.text() : tidy(span.text()));
        } catch (TufaException invalid) {
            throw invalid.orAt(span);
        }
    }

    /** Drops the space that may follow a sign, and adds the zero that may be missing before a point. */
    private static String tidy(String text) {
        int signEnd = text.startsWith("-") || text.startsWith("+") ? 1 : 0;
        String unsigned = text.substring(signEnd).stripLeading();
        return text.substring(0, signEnd) + (unsigned.startsWith(".") ? "0" : "") + unsigned;
    }
}
