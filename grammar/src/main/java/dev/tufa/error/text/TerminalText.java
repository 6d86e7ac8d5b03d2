package dev.tufa.error.text;

import java.util.HexFormat;

/** Makes untrusted text safe to show on a terminal, and measures how wide it will be. */
public final class TerminalText {
    /** Pairs of first and last code points that terminals draw two cells wide. */
    private static final int[] WIDE_RANGES = {
        0x1100, 0x115F, 0x2E80, 0x303E, 0x3041, 0xA4CF, 0xAC00, 0xD7A3, 0xF900, 0xFAFF, 0xFE30, 0xFE6F, 0xFF00, 0xFF60,
        0xFFE0, 0xFFE6, 0x1F300, 0x1F64F, 0x1F680, 0x1F6FF, 0x1F900, 0x1FAFF, 0x20000, 0x3FFFD
    };

    private TerminalText() {}

    /** Spells out the characters that would move the cursor, recolour or reorder a line. */
    public static String escape(String text) {
        StringBuilder escaped = new StringBuilder(text.length());
        for (int index = 0; index < text.length(); index++) {
            char character = text.charAt(index);
            switch (character) {
                case '\n' -> escaped.append("\\n");
                case '\r' -> escaped.append("\\r");
                case '\t' -> escaped.append("\\t");
                default -> {
                    if (isControl(character)) {
                        escaped.append(unicodeEscape(character));
                    } else {
                        escaped.append(character);
                    }
                }
            }
        }
        return escaped.toString();
    }

    /** The character as a backslash, "u" and four hexadecimal digits. */
    public static String unicodeEscape(char character) {
        return "\\u" + HexFormat.of().toHexDigits(character);
    }

    /** Whether a terminal would act on the character instead of drawing it. */
    public static boolean isControl(int character) {
        return Character.isISOControl(character)
                || (character >= 0x2028 && character <= 0x202E)
                || (character >= 0x2066 && character <= 0x2069);
    }

    /** The number of terminal cells that escaped text takes. */
    public static int width(String text) {
        return text.codePoints().map(TerminalText::width).sum();
    }

    private static int width(int codePoint) {
        int type = Character.getType(codePoint);
        if (type == Character.NON_SPACING_MARK || type == Character.ENCLOSING_MARK || type == Character.FORMAT) {
            return 0;
        }
        for (int index = 0; index < WIDE_RANGES.length; index += 2) {
            if (codePoint >= WIDE_RANGES[index] && codePoint <= WIDE_RANGES[index + 1]) {
                return 2;
            }
        }
        return 1;
    }
}
