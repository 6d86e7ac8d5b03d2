package dev.tufa.syntax.scan;

/** The classes of character that TypeQL tells apart. */
public final class Characters {
    private static final int ASCII_END = 0x80;
    private static final char BYTE_ORDER_MARK = 0xFEFF;

    private Characters() {}

    /** White space of any script; also a byte-order mark, which joining files leaves mid-text. */
    public static boolean isSpace(char character) {
        if (character < ASCII_END) {
            return character == ' ' || (character >= '\t' && character <= '\r');
        }
        return Character.isSpaceChar(character) || character == BYTE_ORDER_MARK;
    }

    public static boolean endsLine(char character) {
        return character == '\n' || character == '\r';
    }

    /** Whether the code point can stand in a label or variable after its first character. */
    public static boolean continuesWord(int codePoint) {
        if (codePoint < ASCII_END) {
            return isLetter(codePoint) || isDigit(codePoint) || codePoint == '_' || codePoint == '-';
        }
        return Character.isUnicodeIdentifierPart(codePoint) && !Character.isIdentifierIgnorable(codePoint);
    }

    /** Whether the text has the form of a label. */
    public static boolean isWord(String text) {
        return !text.isEmpty()
                && startsWord(text.codePointAt(0))
                && text.codePoints().allMatch(Characters::continuesWord);
    }

    static boolean startsWord(int codePoint) {
        return codePoint == '_' || Character.isUnicodeIdentifierStart(codePoint);
    }

    static boolean isDigit(int character) {
        return character >= '0' && character <= '9';
    }

    static boolean isLetter(int character) {
        return (character >= 'a' && character <= 'z') || (character >= 'A' && character <= 'Z');
    }

    static int wordEnd(String text, int from) {
        int index = from;
        while (index < text.length()) {
            int codePoint = text.codePointAt(index);
            if (!continuesWord(codePoint)) {
                break;
            }
            index += Character.charCount(codePoint);
        }
        return index;
    }

    /** The character at the index, or NUL past the end. */
    static char at(String text, int index) {
        return index < text.length() ? text.charAt(index) : 0;
    }
}
