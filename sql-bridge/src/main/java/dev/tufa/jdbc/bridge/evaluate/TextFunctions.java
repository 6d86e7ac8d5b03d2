package dev.tufa.jdbc.bridge.evaluate;

import java.util.Arrays;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Functions of text, which count characters and not UTF-16 units. */
public final class TextFunctions {
    /** It keeps one call from filling the heap. */
    private static final int LONGEST = 100_000_000;

    private static final Pattern DIRECTIVE = Pattern.compile("%(?:(\\d{1,4})\\$)?(-?)(\\d{0,6})(.?)");

    private TextFunctions() {}

    public static int length(String text) {
        return text.codePointCount(0, text.length());
    }

    /** The characters from one position up to another, counted from 0 and kept within the text. */
    private static String slice(String text, long start, long end) {
        int length = length(text);
        int first = (int) Math.max(0, Math.min(start, length));
        int last = (int) Math.max(first, Math.min(end, length));
        return text.substring(text.offsetByCodePoints(0, first), text.offsetByCodePoints(0, last));
    }

    public static String substr(String text, int start) {
        return slice(text, start - 1L, Long.MAX_VALUE);
    }

    public static String substr(String text, int start, int count) {
        if (count < 0) {
            throw Refusals.invalid("The length of a substring cannot be negative");
        }
        return slice(text, start - 1L, start - 1L + count);
    }

    public static String left(String text, int count) {
        return slice(text, 0, count < 0 ? length(text) + (long) count : count);
    }

    public static String right(String text, int count) {
        return slice(text, count < 0 ? -(long) count : length(text) - (long) count, Long.MAX_VALUE);
    }

    public static String lpad(String text, int width, String fill) {
        return padding(text, width, fill) + slice(text, 0, width);
    }

    public static String rpad(String text, int width, String fill) {
        return slice(text, 0, width) + padding(text, width, fill);
    }

    private static String padding(String text, int width, String fill) {
        if (width > LONGEST) {
            throw Refusals.beyondJava("text of more than " + LONGEST + " characters");
        }
        int missing = Math.max(width, 0) - length(text);
        return missing <= 0 || fill.isEmpty() ? "" : slice(fill.repeat(missing / length(fill) + 1), 0, missing);
    }

    public static String btrim(String text, String characters) {
        return ltrim(rtrim(text, characters), characters);
    }

    public static String ltrim(String text, String characters) {
        int start = 0;
        while (start < text.length() && characters.indexOf(text.codePointAt(start)) >= 0) {
            start = text.offsetByCodePoints(start, 1);
        }
        return text.substring(start);
    }

    public static String rtrim(String text, String characters) {
        int end = text.length();
        while (end > 0 && characters.indexOf(text.codePointBefore(end)) >= 0) {
            end = text.offsetByCodePoints(end, -1);
        }
        return text.substring(0, end);
    }

    public static int strpos(String text, String sought) {
        int index = text.indexOf(sought);
        return index < 0 ? 0 : text.codePointCount(0, index) + 1;
    }

    public static String splitPart(String text, String separator, int position) {
        if (position == 0) {
            throw Refusals.invalid("The position of SPLIT_PART cannot be zero");
        }
        String[] parts = split(text, separator);
        int index = position > 0 ? position - 1 : parts.length + position;
        return index >= 0 && index < parts.length ? parts[index] : "";
    }

    static String[] split(String text, String separator) {
        return separator.isEmpty() ? new String[] {text} : text.split(Pattern.quote(separator), -1);
    }

    public static String replace(String text, String sought, String replacement) {
        return sought.isEmpty() ? text : text.replace(sought, replacement);
    }

    public static String translate(String text, String from, String to) {
        StringBuilder result = new StringBuilder();
        text.codePoints().mapToObj(Character::toString).forEach(character -> {
            int position = strpos(from, character);
            result.append(position == 0 ? character : slice(to, position - 1, position));
        });
        return result.toString();
    }

    public static String reverse(String text) {
        return new StringBuilder(text).reverse().toString();
    }

    public static String initcap(String text) {
        StringBuilder result = new StringBuilder();
        boolean inWord = false;
        for (int character : text.codePoints().toArray()) {
            result.appendCodePoint(inWord ? Character.toLowerCase(character) : Character.toUpperCase(character));
            inWord = Character.isLetterOrDigit(character);
        }
        return result.toString();
    }

    public static int ascii(String text) {
        return text.isEmpty() ? 0 : text.codePointAt(0);
    }

    public static String chr(int code) {
        if (code <= 0 || !Character.isValidCodePoint(code) || Character.getType(code) == Character.SURROGATE) {
            throw Refusals.invalid("No character has the code " + code);
        }
        return Character.toString(code);
    }

    public static String concat(@Nullable Object... texts) {
        return concatWs("", texts);
    }

    public static String concatWs(String separator, @Nullable Object... texts) {
        return Arrays.stream(texts)
                .filter(Objects::nonNull)
                .map(String::valueOf)
                .collect(Collectors.joining(separator));
    }

    public static int numNulls(@Nullable Object... values) {
        return values.length - numNonnulls(values);
    }

    public static int numNonnulls(@Nullable Object... values) {
        return (int) Arrays.stream(values).filter(Objects::nonNull).count();
    }

    public static String quoteLiteral(String text) {
        return (text.contains("\\") ? "E'" : "'") + text.replace("\\", "\\\\").replace("'", "''") + "'";
    }

    public static String format(String format, @Nullable Object... values) {
        StringBuilder result = new StringBuilder();
        Matcher directive = DIRECTIVE.matcher(format);
        int next = 0;
        while (directive.find()) {
            String text = "%";
            if (!directive.group().equals("%%")) {
                next = directive.group(1) == null ? next + 1 : Integer.parseInt(directive.group(1));
                if (next < 1 || next > values.length) {
                    throw Refusals.invalid("FORMAT has too few arguments");
                }
                text = formatted(directive, values[next - 1]);
            }
            directive.appendReplacement(result, Matcher.quoteReplacement(text));
        }
        return directive.appendTail(result).toString();
    }

    private static String formatted(Matcher directive, @Nullable Object value) {
        String text = switch (directive.group(4)) {
            case "s" -> Objects.toString(value, "");
            case "L" -> value == null ? "NULL" : quoteLiteral(value.toString());
            default -> throw Refusals.beyondJava(Refusals.quoted(directive.group()) + " in FORMAT");
        };
        String blanks = padding(text, directive.group(3).isEmpty() ? 0 : Integer.parseInt(directive.group(3)), " ");
        return directive.group(2).isEmpty() ? blanks + text : text + blanks;
    }
}
