package dev.tufa.value.quoting;

import dev.tufa.error.ErrorCode;
import dev.tufa.error.TufaException;
import java.util.HexFormat;

/** The quotes and escapes of string literals. */
public final class Quoting {
    private static final String ESCAPES = "btnfr\"'\\/";
    private static final String ESCAPED = "\b\t\n\f\r\"'\\/";

    private enum UnknownEscape {
        REFUSE,
        KEEP
    }

    private Quoting() {}

    public static String quote(String text) {
        StringBuilder literal = new StringBuilder(text.length() + 2).append('"');
        for (int index = 0; index < text.length(); index++) {
            char character = text.charAt(index);
            int escape = character == '\'' || character == '/' ? -1 : ESCAPED.indexOf(character);
            if (escape >= 0) {
                literal.append('\\').append(ESCAPES.charAt(escape));
            } else if (Character.isISOControl(character)) {
                literal.append("\\u").append(HexFormat.of().toHexDigits(character));
            } else {
                literal.append(character);
            }
        }
        return literal.append('"').toString();
    }

    public static String unquote(String literal) {
        return unescape(content(literal), UnknownEscape.REFUSE);
    }

    /** The pattern in a quoted {@code like} operand: a string whose unknown escapes keep their backslash. */
    public static String unquotePattern(String literal) {
        return unescape(content(literal), UnknownEscape.KEEP);
    }

    /** The pattern in a quoted {@code @regex} argument, where only an escaped quote is unescaped. */
    public static String unquoteRegex(String literal) {
        return content(literal).replace("\\" + literal.charAt(0), literal.substring(0, 1));
    }

    private static String content(String literal) {
        boolean quoted = literal.length() >= 2
                && (literal.startsWith("\"") || literal.startsWith("'"))
                && literal.charAt(0) == literal.charAt(literal.length() - 1);
        if (!quoted) {
            throw new TufaException(ErrorCode.INVALID_LITERAL, "A string literal must stand between quotes.");
        }
        return literal.substring(1, literal.length() - 1);
    }

    private static String unescape(String content, UnknownEscape unknown) {
        int backslash = content.indexOf('\\');
        if (backslash < 0) {
            return content;
        }
        StringBuilder text = new StringBuilder(content.length());
        int position = 0;
        while (backslash >= 0) {
            text.append(content, position, backslash);
            position = backslash + 1;
            int length = appendEscape(content, position, text);
            if (length == 0 && unknown == UnknownEscape.REFUSE) {
                int end = position < content.length() ? content.offsetByCodePoints(position, 1) : position;
                String escape = content.substring(backslash, end);
                throw new TufaException(ErrorCode.INVALID_LITERAL, "'" + escape + "' is not an escape in a string.")
                        .withHint("Write a backslash as '\\\\'.");
            }
            if (length == 0) {
                text.append('\\');
            }
            position += length;
            backslash = content.indexOf('\\', position);
        }
        return text.append(content, position, content.length()).toString();
    }

    /** Appends what follows a backslash, and gives its length: 0 if it is no escape. */
    private static int appendEscape(String content, int start, StringBuilder text) {
        int escape = start < content.length() ? ESCAPES.indexOf(content.charAt(start)) : -1;
        if (escape >= 0) {
            text.append(ESCAPED.charAt(escape));
            return 1;
        }
        if (!content.startsWith("u", start)) {
            return 0;
        }
        boolean braced = content.startsWith("{", start + 1);
        int first = start + (braced ? 2 : 1);
        int limit = Math.min(content.length(), first + (braced ? 6 : 4));
        int end = first;
        while (end < limit && HexFormat.isHexDigit(content.charAt(end))) {
            end++;
        }
        boolean complete = braced ? end > first && content.startsWith("}", end) : end == first + 4;
        int codePoint = complete ? HexFormat.fromHexDigits(content, first, end) : -1;
        if (!Character.isValidCodePoint(codePoint)) {
            return 0;
        }
        text.appendCodePoint(codePoint);
        return end - start + (braced ? 1 : 0);
    }
}
