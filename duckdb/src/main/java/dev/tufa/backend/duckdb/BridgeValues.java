package dev.tufa.backend.duckdb;

import dev.tufa.jdbc.bridge.evaluate.Interval;
import dev.tufa.jdbc.bridge.evaluate.TimeText;
import java.math.BigDecimal;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Converts between DuckDB's text for a value and the object that the bridge's Java functions have for it. */
final class BridgeValues {
    private static final DateTimeFormatter TIMESTAMP =
            DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm:ss.SSSSSS", Locale.ROOT);

    private BridgeValues() {}

    /** @param type as {@code typeof} gives it */
    static Object read(String type, String text) {
        if (type.endsWith("[]")) {
            return items(type.substring(0, type.length() - 2), text);
        } else if (type.startsWith("DECIMAL")) {
            BigDecimal number = new BigDecimal(text);
            // Zeros up to the last place are padding, and would lengthen a quotient.
            return number.scale() < BridgeCalls.PLACES
                    ? number
                    : number.setScale(Math.max(0, number.stripTrailingZeros().scale()));
        }
        return switch (type) {
            case "BOOLEAN" -> Boolean.valueOf(text);
            case "TINYINT", "SMALLINT", "INTEGER", "BIGINT", "UTINYINT", "USMALLINT", "UINTEGER" -> Long.valueOf(text);
            case "HUGEINT", "UBIGINT", "UHUGEINT" -> new BigDecimal(text);
            case "FLOAT" -> Float.valueOf(floating(text));
            case "DOUBLE" -> Double.valueOf(floating(text));
            case "DATE" -> TimeText.readDate(text);
            case "TIME" -> TimeText.readTime(text);
            case "TIMESTAMP", "TIMESTAMP_S", "TIMESTAMP_MS", "TIMESTAMP_NS" -> TimeText.readTimestamp(text);
            case "TIMESTAMP WITH TIME ZONE", "TIMESTAMPTZ_NS" -> TimeText.readZoned(text);
            case "INTERVAL" -> interval(text).packed();
            default -> text;
        };
    }

    static Interval interval(String text) {
        return TimeText.readInterval(text);
    }

    private static String floating(String text) {
        return text.replace("inf", "Infinity").replace("nan", "NaN");
    }

    /** The elements of a list such as {@code [a, NULL, 'b\'c', [d]]}. */
    private static @Nullable Object[] items(String element, String text) {
        List<@Nullable Object> items = new ArrayList<>();
        int start = 1;
        int depth = 0;
        boolean quoted = false;
        for (int index = 1; index < text.length(); index++) {
            char character = text.charAt(index);
            if (quoted && character == '\\') {
                index++;
            } else if (character == '\'') {
                quoted = !quoted;
            } else if (!quoted && depth == 0 && (character == ',' || character == ']')) {
                if (index > start) {
                    items.add(item(element, text.substring(start, index)));
                }
                start = index + 2;
            } else if (!quoted) {
                depth += character == '[' ? 1 : character == ']' ? -1 : 0;
            }
        }
        return items.toArray();
    }

    private static @Nullable Object item(String type, String text) {
        if (text.equals("NULL")) {
            return null;
        }
        return read(
                type,
                text.startsWith("'") ? text.substring(1, text.length() - 1).replaceAll("(?s)\\\\(.)", "$1") : text);
    }

    /** The text that casts to a value. */
    static String text(Object value) {
        if (value instanceof Object[] items) {
            return DuckDbDialect.INSTANCE.arrayText(Arrays.stream(items)
                    .map(item -> item == null ? null : text(item))
                    .toList());
        } else if (value instanceof Interval interval) {
            return "%s months %s days %s microseconds"
                    .formatted(interval.months(), interval.days(), interval.microseconds());
        } else if (value instanceof LocalDateTime time) {
            return TIMESTAMP.format(time);
        } else if (value instanceof OffsetDateTime time) {
            return TIMESTAMP.format(time.withOffsetSameInstant(ZoneOffset.UTC)) + "+00";
        }
        return value instanceof BigDecimal number ? number.toPlainString() : value.toString();
    }
}
