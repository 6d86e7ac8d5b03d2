package dev.tufa.jdbc.bridge.parse;

import dev.tufa.error.Span;

/**
 * A word, literal or symbol of a SQL statement.
 *
 * @param text its content, without quotes or escapes
 * @param keyword a word in lower case, or a symbol; empty for the other kinds
 */
record Token(Kind kind, String text, String keyword, Span span) {
    enum Kind {
        WORD,
        QUOTED_NAME,
        STRING,
        NUMBER,
        SYMBOL,
        END
    }

    boolean isName() {
        return kind == Kind.WORD || kind == Kind.QUOTED_NAME;
    }
}
