package dev.tufa.syntax.scan;

import dev.tufa.error.ErrorCode;
import dev.tufa.error.Span;
import dev.tufa.error.TufaException;

/**
 * The limits on a query's size and depth.
 *
 * @param queryBytes the most that one query may take in UTF-8
 * @param nesting the most brackets, and the most operators, that may enclose any part of a query
 */
public record SyntaxLimits(long queryBytes, int nesting) {
    public static final SyntaxLimits DEFAULT = new SyntaxLimits(64L << 20, 200);

    /** For a text to which the limits have been applied already, or will be later. */
    public static final SyntaxLimits NONE = new SyntaxLimits(Long.MAX_VALUE, Integer.MAX_VALUE);

    /** The name of the setting behind {@link #queryBytes}. */
    public static final String QUERY_BYTES_SETTING = "maxQueryBytes";

    /** The name of the setting behind {@link #nesting}. */
    public static final String NESTING_SETTING = "maxNesting";

    private static final int MOST_BYTES_PER_CHAR = 3;

    /** Refuses text that is too long. */
    public void checkSize(String text) {
        if ((long) text.length() * MOST_BYTES_PER_CHAR <= queryBytes) {
            return;
        }
        long bytes = 0;
        for (int index = 0; index < text.length() && bytes <= queryBytes; index++) {
            bytes += utf8Bytes(text.charAt(index));
        }
        if (bytes > queryBytes) {
            throw tooLarge();
        }
    }

    public static int utf8Bytes(char character) {
        if (character < 0x80) {
            return 1;
        }
        return character < 0x800 || Character.isSurrogate(character) ? 2 : MOST_BYTES_PER_CHAR;
    }

    public TufaException tooLarge() {
        String message =
                "The query is longer than " + queryBytes + " bytes, the setting '" + QUERY_BYTES_SETTING + "'.";
        return new TufaException(ErrorCode.QUERY_TOO_LARGE, message)
                .withHint("Split it into queries that each close with 'end;', or raise the setting.");
    }

    /** The error for a part of a query that lies too deep. */
    public TufaException tooDeep(Span span) {
        String message =
                "The query nests more than " + nesting + " levels deep, the setting '" + NESTING_SETTING + "'.";
        return new TufaException(ErrorCode.NESTING_TOO_DEEP, message, span)
                .withHint("Each bracket is a level, and so is each operator of a chain. "
                        + "Name parts with 'let', or raise the setting.");
    }
}
