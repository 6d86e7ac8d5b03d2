package dev.tufa.jdbc.bridge.evaluate;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Writes values as PostgreSQL prints them. A type is named as in the function table. */
public final class ValueText {
    private ValueText() {}

    public static @Nullable String output(String type, @Nullable Object value) {
        return value == null ? null : text(type, value);
    }

    public static String text(String type, Object value) {
        if (value instanceof List<?> items) {
            return items.stream()
                    .map(item -> item == null ? "NULL" : arrayItem(text(elementOf(type), item)))
                    .collect(Collectors.joining(",", "{", "}"));
        }
        return switch (type) {
            case "boolean" -> value.equals(true) ? "t" : "f";
            case "numeric" -> new BigDecimal(value.toString()).toPlainString();
            case "double" -> {
                double number = ((Number) value).doubleValue();
                yield floating(number, 15, digits -> digits.doubleValue() == number);
            }
            case "real" -> {
                float number = ((Number) value).floatValue();
                yield floating(number, 6, digits -> digits.floatValue() == number);
            }
            case "date" -> TimeText.date((LocalDate) value);
            case "time" -> TimeText.clock(((LocalTime) value).toNanoOfDay() / 1_000);
            case "timestamp" -> TimeText.timestamp((LocalDateTime) value, ' ');
            case "timestamptz" -> {
                OffsetDateTime time = TimeZones.inSession((OffsetDateTime) value);
                yield TimeText.timestamp(time.toLocalDateTime(), ' ') + TimeText.shortOffset(time.getOffset());
            }
            case "interval" -> Interval.unpack(new BigDecimal(value.toString())).text();
            default -> value.toString();
        };
    }

    static String elementOf(String arrayType) {
        return arrayType.replace("[]", "");
    }

    private static String arrayItem(String text) {
        boolean plain = text.matches("[^\\s{},\"\\\\]+") && !text.equalsIgnoreCase("NULL");
        return plain ? text : "\"" + text.replace("\\", "\\\\").replace("\"", "\\\"") + "\"";
    }

    /** The fewest digits that read back as the same number, with an exponent if it is below -4 or reaches a bound. */
    private static String floating(double number, int exponentBound, Predicate<BigDecimal> readsBack) {
        if (!Double.isFinite(number)) {
            return Double.toString(number);
        }
        BigDecimal exact = new BigDecimal(number);
        BigDecimal digits = IntStream.iterate(1, precision -> precision + 1)
                .mapToObj(precision -> exact.round(new MathContext(precision, RoundingMode.HALF_EVEN)))
                .filter(readsBack)
                .findFirst()
                .orElseThrow()
                .stripTrailingZeros();
        int exponent = digits.precision() - digits.scale() - 1;
        return exponent >= -4 && exponent < exponentBound
                ? digits.toPlainString()
                : digits.movePointLeft(exponent).stripTrailingZeros().toPlainString()
                        + (exponent < 0 ? "e-" : "e+")
                        + TimeText.padded(Math.abs(exponent), 2);
    }

    public static boolean readBoolean(String text) {
        String word = text.strip().toLowerCase(Locale.ROOT);
        boolean truth = word.matches("t|tr|tru|true|y|ye|yes|on|1");
        if (!truth && !word.matches("f|fa|fal|fals|false|n|no|of|off|0")) {
            throw Refusals.invalid("The text " + Refusals.quoted(text) + " is not a boolean");
        }
        return truth;
    }
}
