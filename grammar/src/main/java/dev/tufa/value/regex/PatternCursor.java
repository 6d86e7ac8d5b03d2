package dev.tufa.value.regex;

import dev.tufa.error.ErrorCode;
import dev.tufa.error.TufaException;

/** A position in a pattern, and the flags in force there. */
final class PatternCursor {
    private static final int MAX_DEPTH = 100;

    private final String pattern;
    private int position;
    private int depth;
    private String flags = "u";

    PatternCursor(String pattern) {
        this.pattern = pattern;
    }

    boolean atEnd() {
        return position == pattern.length();
    }

    boolean sees(String text) {
        return pattern.startsWith(text, position);
    }

    boolean accept(String text) {
        boolean seen = sees(text);
        position += seen ? text.length() : 0;
        return seen;
    }

    int next() {
        if (atEnd()) {
            throw error("it ends too soon");
        }
        int codePoint = pattern.codePointAt(position);
        position += Character.charCount(codePoint);
        return codePoint;
    }

    /** What stands before the next {@code closing}, or nothing if there is none. */
    String peekUntil(String closing) {
        return pattern.substring(position, Math.max(position, pattern.indexOf(closing, position)));
    }

    /** Reads past the next {@code closing}, and gives what stood before it. */
    String until(String closing) {
        String content = peekUntil(closing);
        if (!accept(content + closing)) {
            throw error("a '" + closing + "' is missing");
        }
        return content;
    }

    /** Under the {@code x} flag, passes over white space and comments. */
    void skipIgnored() {
        boolean inComment = false;
        while (has('x') && !atEnd() && (inComment || sees("#") || Character.isWhitespace(pattern.charAt(position)))) {
            inComment = (inComment || sees("#")) && !sees("\n");
            position++;
        }
    }

    boolean has(char flag) {
        return flags.indexOf(flag) >= 0;
    }

    String flags() {
        return flags;
    }

    void setFlags(String inForce) {
        flags = inForce;
    }

    void descend() {
        if (++depth > MAX_DEPTH) {
            throw error("it nests deeper than " + MAX_DEPTH + " levels");
        }
    }

    void ascend() {
        depth--;
    }

    TufaException error(String reason) {
        return new TufaException(ErrorCode.INVALID_REGEX, "The regular expression is not valid: " + reason + ".");
    }
}
