package dev.tufa.jdbc.bridge.evaluate;

import com.google.re2j.Matcher;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The functions that take a regular expression. */
public final class RegexFunctions {
    private RegexFunctions() {}

    public static boolean regexpLike(String text, String pattern, String flags) {
        return PosixRegex.of(pattern, flags).occursIn(text);
    }

    /** The first group of the first match, or the whole match if the pattern has no group. */
    public static @Nullable String firstMatch(String text, String pattern) {
        @Nullable String[] groups = regexpMatch(text, pattern, "");
        return groups == null ? null : groups[0];
    }

    public static @Nullable String @Nullable [] regexpMatch(String text, String pattern, String flags) {
        return nthMatch(text, pattern, flags, 1);
    }

    /** The number of rows of {@code REGEXP_MATCHES}. */
    public static int matchCount(String text, String pattern, String flags) {
        return Math.min(regexpCount(text, pattern, 1, flags), flags.contains("g") ? Integer.MAX_VALUE : 1);
    }

    public static @Nullable String @Nullable [] nthMatch(String text, String pattern, String flags, int occurrence) {
        Matcher match = PosixRegex.of(pattern, flags).locating(text, true);
        return findNth(match, text, 1, occurrence)
                ? IntStream.rangeClosed(Math.min(match.groupCount(), 1), match.groupCount())
                        .mapToObj(match::group)
                        .toArray(String[]::new)
                : null;
    }

    private static boolean findNth(Matcher match, String text, int start, int occurrence) {
        boolean found = findFrom(match, text, start);
        for (int count = 1; found && count < occurrence; count++) {
            found = findNext(match, text);
        }
        return found;
    }

    public static @Nullable String regexpSubstr(
            String text, String pattern, int start, int occurrence, String flags, int group) {
        Matcher match = PosixRegex.of(pattern, flags).locating(text, group > 0);
        boolean found = findNth(match, text, start, occurrence);
        int wanted = match.groupCount() == 0 && group == 1 ? 0 : group;
        return found && wanted <= match.groupCount() ? match.group(wanted) : null;
    }

    public static int regexpInstr(String text, String pattern) {
        Matcher match = PosixRegex.of(pattern, "").locating(text, false);
        return match.find() ? text.codePointCount(0, match.start()) + 1 : 0;
    }

    public static int regexpCount(String text, String pattern, int start, String flags) {
        Matcher match = PosixRegex.of(pattern, flags).locating(text, false);
        int count = 0;
        for (boolean found = findFrom(match, text, start); found; found = findNext(match, text)) {
            count++;
        }
        return count;
    }

    private static boolean findFrom(Matcher match, String text, int start) {
        return start - 1 <= TextFunctions.length(text) && match.find(text.offsetByCodePoints(0, start - 1));
    }

    /** After an empty match, the search goes on from the next character. */
    private static boolean findNext(Matcher match, String text) {
        int end = match.end();
        return match.start() < end
                ? match.find(end)
                : end < text.length() && match.find(text.offsetByCodePoints(end, 1));
    }

    public static String regexpReplace(String text, String pattern, String replacement, String flags) {
        Matcher match = PosixRegex.of(pattern, flags).locating(text, replacement.matches("(?s).*\\\\[1-9].*"));
        StringBuilder result = new StringBuilder();
        int copied = 0;
        for (boolean found = match.find(); found; found = flags.contains("g") && findNext(match, text)) {
            result.append(text, copied, match.start()).append(expanded(replacement, match));
            copied = match.end();
        }
        return result.append(text, copied, text.length()).toString();
    }

    private static String expanded(String replacement, Matcher match) {
        StringBuilder result = new StringBuilder();
        int index = 0;
        while (index < replacement.length()) {
            char next = replacement.charAt(index++);
            int group = next == '\\' && index < replacement.length()
                    ? "&123456789\\".indexOf(replacement.charAt(index))
                    : -1;
            index += group < 0 ? 0 : 1;
            if (group < 0 || group > 9) {
                result.append(next);
            } else if (group <= match.groupCount()) {
                result.append(Objects.requireNonNullElse(match.group(group), ""));
            }
        }
        return result.toString();
    }

    /** An empty match separates nothing at either end of the text, or straight after another match. */
    public static String[] regexpSplitToArray(String text, String pattern, String flags) {
        Matcher match = PosixRegex.of(pattern, flags).locating(text, false);
        List<String> parts = new ArrayList<>();
        int copied = 0;
        for (boolean found = match.find(); found; found = findNext(match, text)) {
            if (match.start() < text.length() && match.end() > copied) {
                parts.add(text.substring(copied, match.start()));
                copied = match.end();
            }
        }
        parts.add(text.substring(copied));
        return parts.toArray(String[]::new);
    }
}
