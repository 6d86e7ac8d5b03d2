package dev.tufa.cli.io;

import dev.tufa.syntax.scan.Characters;

/** Strips whitespace, including no-break spaces, zero-width spaces and stray byte-order marks. */
public final class Whitespace {
    private static final char ZERO_WIDTH_SPACE = 0x200B;

    private Whitespace() {}

    public static String strip(String text) {
        int start = 0;
        int end = text.length();
        while (start < end && isBlank(text.charAt(start))) {
            start++;
        }
        while (end > start && isBlank(text.charAt(end - 1))) {
            end--;
        }
        return text.substring(start, end);
    }

    private static boolean isBlank(char character) {
        return Characters.isSpace(character) || character == ZERO_WIDTH_SPACE;
    }
}
