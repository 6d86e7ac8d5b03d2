package dev.tufa.jdbc.backend.h2;

import dev.tufa.jdbc.bridge.text.SqlFlavour;
import java.util.Locale;
import java.util.StringJoiner;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Rewrites a {@code TO_CHAR} format so that H2 prints English names, and not those of the JVM's locale. Each name becomes
 * quoted text, computed with functions that are always English.
 */
final class EnglishDateFormat {
    /** The fields that end in a name's first letter are matched too, so that {@code DDAY} is not read as a name. */
    private static final Pattern TOKEN =
            Pattern.compile("\"[^\"]*\"?|FM|MM|DDD?|(?<name>MONTH|MON|DAY|DY|AM|PM)", Pattern.CASE_INSENSITIVE);

    private static final int LONGEST_NAME = 9;

    private EnglishDateFormat() {}

    /** The SQL for a format that prints {@code time}. */
    static String of(SqlFlavour flavour, String time, String format) {
        StringJoiner parts = new StringJoiner(" || ");
        boolean padded = true;
        int copied = 0;
        Matcher token = TOKEN.matcher(format);
        while (token.find()) {
            padded ^= token.group().equalsIgnoreCase("FM");
            if (token.group("name") != null) {
                parts.add(flavour.string(format.substring(copied, token.start()) + '"'));
                parts.add(name(token.group(), time, padded)).add("'\"'");
                copied = token.end();
            }
        }
        return parts.add(flavour.string(format.substring(copied))).toString();
    }

    private static String name(String token, String time, boolean padded) {
        String field = token.toUpperCase(Locale.ROOT);
        String whole = (field.startsWith("MON") ? "MONTHNAME(" : "DAYNAME(") + time + ")";
        String name = switch (field) {
            case "AM", "PM" -> "CASE WHEN EXTRACT(HOUR FROM " + time + ") < 12 THEN 'AM' ELSE 'PM' END";
            case "MON", "DY" -> "LEFT(" + whole + ", 3)";
            default -> padded ? "RPAD(" + whole + ", " + LONGEST_NAME + ")" : whole;
        };
        if (Character.isLowerCase(token.charAt(0))) {
            return "LOWER(" + name + ")";
        }
        return Character.isUpperCase(token.charAt(1)) ? "UPPER(REPLACE(" + name + ", 'i', 'I'))" : name;
    }
}
