package dev.tufa.jdbc.bridge.evaluate;

import java.util.Arrays;
import java.util.Locale;
import java.util.PrimitiveIterator;
import java.util.stream.IntStream;

/** {@code LIKE} and {@code SIMILAR TO}. */
public final class LikePatterns {
    private static final int ANY_RUN = -1;
    private static final int ANY_ONE = -2;

    private LikePatterns() {}

    public static boolean like(String text, String pattern, String escape) {
        return matches(text.codePoints().toArray(), compile(pattern, escape));
    }

    public static boolean ilike(String text, String pattern, String escape) {
        return like(text.toLowerCase(Locale.ROOT), pattern.toLowerCase(Locale.ROOT), escape.toLowerCase(Locale.ROOT));
    }

    private static int[] compile(String pattern, String escape) {
        IntStream.Builder items = IntStream.builder();
        PrimitiveIterator.OfInt characters = pattern.codePoints().iterator();
        while (characters.hasNext()) {
            int next = characters.nextInt();
            if (next != escapeCharacter(escape)) {
                items.add(next == '%' ? ANY_RUN : next == '_' ? ANY_ONE : next);
            } else if (characters.hasNext()) {
                items.add(characters.nextInt());
            } else {
                throw Refusals.invalid("A LIKE pattern cannot end in its escape character");
            }
        }
        return items.build().toArray();
    }

    private static int escapeCharacter(String escape) {
        if (TextFunctions.length(escape) > 1) {
            throw Refusals.invalid("An escape must be one character");
        }
        return escape.isEmpty() ? -1 : escape.codePointAt(0);
    }

    /** After a mismatch, only the latest {@code %} needs to take one character more. */
    private static boolean matches(int[] text, int[] pattern) {
        int item = 0;
        int run = -1;
        int runEnd = 0;
        int position = 0;
        while (position < text.length) {
            if (item < pattern.length && pattern[item] == ANY_RUN) {
                run = item++;
                runEnd = position;
            } else if (item < pattern.length && (pattern[item] == ANY_ONE || pattern[item] == text[position])) {
                item++;
                position++;
            } else if (run >= 0) {
                item = run + 1;
                position = ++runEnd;
            } else {
                return false;
            }
        }
        return Arrays.stream(pattern, item, pattern.length).allMatch(rest -> rest == ANY_RUN);
    }

    public static boolean similarTo(String text, String pattern, String escape) {
        StringBuilder regex = new StringBuilder("^(?:");
        boolean escaped = false;
        int brackets = 0;
        for (int next : pattern.codePoints().toArray()) {
            if (escaped && next == '"') {
                throw Refusals.beyondJava("an escaped double quote in SIMILAR TO");
            } else if (escaped) {
                regex.append('\\').appendCodePoint(next);
            } else if (next != escapeCharacter(escape)) {
                brackets += next == '[' ? 1 : next == ']' && brackets > 0 ? -1 : 0;
                boolean literal = next == '\\' || (brackets == 0 && ".^$".indexOf(next) >= 0);
                boolean wild = brackets == 0 && (next == '%' || next == '_');
                regex.append(wild ? (next == '%' ? ".*" : ".") : (literal ? "\\" : "") + Character.toString(next));
            }
            escaped = !escaped && next == escapeCharacter(escape);
        }
        return RegexFunctions.regexpLike(text, regex + ")$", "");
    }
}
