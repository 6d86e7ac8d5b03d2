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
            return Literals.parse(kind.valueType(), withoutSpaceAfterSign(span.text()));
        } catch (TufaException invalid) {
            throw invalid.orAt(span);
        }
    }

    private static String withoutSpaceAfterSign(String text) {
        boolean spaced = text.startsWith("- ") || text.startsWith("+ ");
        return spaced ? text.charAt(0) + text.substring(1).stripLeading() : text;
    }
}
