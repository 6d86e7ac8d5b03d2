package dev.tufa.value.operation;

import dev.tufa.error.ErrorCode;
import dev.tufa.error.TufaException;
import dev.tufa.value.Value;
import dev.tufa.value.Value.IntegerValue;
import dev.tufa.value.Value.StringValue;
import dev.tufa.value.regex.RegexSearch;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The built-ins on strings. Lengths, positions and order go by code point. */
public final class Text {
    /** What {@code trim} removes: the characters with Unicode's White_Space property. */
    public static final String WHITE_SPACE = "\t\n\u000B\f\r \u0085\u00A0\u1680\u2000\u2001\u2002\u2003\u2004\u2005"
            + "\u2006\u2007\u2008\u2009\u200A\u2028\u2029\u202F\u205F\u3000";

    private static final String CASED = "[\\p{IsLowercase}\\p{IsUppercase}\\p{Lt}]";
    private static final String CASE_IGNORABLE =
            "[\\p{Mn}\\p{Me}\\p{Cf}\\p{Lm}\\p{Sk}'.:\u00B7\u0387\u055F\u05F4\u2018\u2019\u2024"
                    + "\u2027\uFE13\uFE52\uFE55\uFF07\uFF0E\uFF1A]";

    /** A capital sigma that ends a word by Unicode's rule, after a group with what precedes it. The JDK has a rule of its own. */
    public static final Pattern FINAL_SIGMA =
            Pattern.compile("(%1$s%2$s*)Σ(?!%2$s*%1$s)".formatted(CASED, CASE_IGNORABLE));

    private Text() {}

    static @Nullable Value apply(Builtin builtin, List<Value> arguments) {
        String text = string(arguments.get(0));
        return switch (builtin) {
            case ADD -> Value.of(text + string(arguments.get(1)));
            case LEN -> Value.of(text.codePointCount(0, text.length()));
            case LOWER -> Value.of(lower(text));
            case UPPER -> Value.of(text.toUpperCase(Locale.ROOT));
            case TRIM -> Value.of(trim(text));
            case SUBSTRING -> Value.of(substring(text, count(arguments.get(1)), count(arguments.get(2))));
            case REPLACE -> Value.of(replace(text, string(arguments.get(1)), string(arguments.get(2))));
            case STARTS_WITH -> Value.of(text.startsWith(string(arguments.get(1))));
            case ENDS_WITH -> Value.of(text.endsWith(string(arguments.get(1))));
            case REGEX_EXTRACT ->
                RegexSearch.of(string(arguments.get(1)))
                        .extract(text)
                        .map(Value::of)
                        .orElse(null);
            case REGEX_REPLACE ->
                Value.of(RegexSearch.of(string(arguments.get(1))).replace(text, string(arguments.get(2))));
            default -> throw Arithmetic.undefined(builtin);
        };
    }

    static List<Value> split(Value whole, Value separator) {
        String text = string(whole);
        String mark = string(separator);
        List<Value> parts = new ArrayList<>();
        int start = 0;
        int end = mark.isEmpty() ? -1 : text.indexOf(mark);
        while (end >= 0) {
            parts.add(Value.of(text.substring(start, end)));
            start = end + mark.length();
            end = text.indexOf(mark, start);
        }
        parts.add(Value.of(text.substring(start)));
        return parts;
    }

    static int compare(String left, String right) {
        int shared = Math.min(left.length(), right.length());
        for (int index = 0; index < shared; index++) {
            if (left.charAt(index) != right.charAt(index)) {
                return Integer.compare(left.codePointAt(index), right.codePointAt(index));
            }
        }
        return Integer.compare(left.length(), right.length());
    }

    public static String lower(String text) {
        return (text.indexOf('Σ') < 0
                        ? text
                        : FINAL_SIGMA.matcher(text).replaceAll("$1ς").replace('Σ', 'σ'))
                .toLowerCase(Locale.ROOT);
    }

    /** Full case folding: lower-casing and then upper-casing equates ß, ẞ and ss, and both small sigmas. */
    static String fold(String text) {
        return text.toLowerCase(Locale.ROOT).toUpperCase(Locale.ROOT);
    }

    static String string(Value value) {
        return ((StringValue) value).value();
    }

    private static String trim(String text) {
        int start = 0;
        int end = text.length();
        while (start < end && WHITE_SPACE.indexOf(text.charAt(start)) >= 0) {
            start++;
        }
        while (end > start && WHITE_SPACE.indexOf(text.charAt(end - 1)) >= 0) {
            end--;
        }
        return text.substring(start, end);
    }

    private static String substring(String text, long from, long length) {
        int[] kept = text.codePoints().skip(from).limit(length).toArray();
        return new String(kept, 0, kept.length);
    }

    private static String replace(String text, String target, String replacement) {
        return target.isEmpty() ? text : text.replace(target, replacement);
    }

    private static long count(Value value) {
        long count = ((IntegerValue) value).value();
        if (count < 0) {
            throw new TufaException(
                    ErrorCode.INDEX_OUT_OF_BOUNDS, "The start and length of a substring cannot be negative.");
        }
        return count;
    }
}
