package dev.tufa.jdbc.result;

import dev.tufa.error.text.Abbreviation;
import dev.tufa.value.Value.DurationValue;
import dev.tufa.value.Value.StructValue;
import dev.tufa.value.text.JsonWriter;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.sql.Date;
import java.sql.SQLException;
import java.sql.Time;
import java.sql.Timestamp;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.Period;
import java.time.ZonedDateTime;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.UUID;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Converts the cells of a {@link RowSource} to the Java classes that callers ask for. */
public final class CellConversions {
    private static final Map<Class<?>, Converter> CONVERTERS = Map.ofEntries(
            entry(String.class, CellConversions::text),
            entry(Boolean.class, CellConversions::truth),
            entry(Byte.class, cell -> (byte) whole(cell, Byte.MIN_VALUE, Byte.MAX_VALUE)),
            entry(Short.class, cell -> (short) whole(cell, Short.MIN_VALUE, Short.MAX_VALUE)),
            entry(Integer.class, cell -> (int) whole(cell, Integer.MIN_VALUE, Integer.MAX_VALUE)),
            entry(Long.class, cell -> whole(cell, Long.MIN_VALUE, Long.MAX_VALUE)),
            entry(Float.class, CellConversions::single),
            entry(Double.class, CellConversions::floating),
            entry(BigDecimal.class, CellConversions::decimal),
            entry(BigInteger.class, cell -> decimal(cell).toBigInteger()),
            entry(UUID.class, cell -> UUID.fromString(text(cell))),
            entry(LocalDate.class, cell -> Times.local(cell).toLocalDate()),
            entry(LocalTime.class, Times::timeOfDay),
            entry(LocalDateTime.class, Times::local),
            entry(ZonedDateTime.class, Times::zoned),
            entry(OffsetDateTime.class, cell -> Times.zoned(cell).toOffsetDateTime()),
            entry(Instant.class, cell -> Times.zoned(cell).toInstant()),
            entry(Duration.class, Times::duration),
            entry(Period.class, Times::period),
            entry(Date.class, cell -> Times.sqlDate(cell, null)),
            entry(Time.class, cell -> Times.sqlTime(cell, null)),
            entry(Timestamp.class, cell -> Times.sqlTimestamp(cell, null)));

    private CellConversions() {}

    private interface Converter {
        Object convert(Object cell) throws SQLException;
    }

    private static Map.Entry<Class<?>, Converter> entry(Class<?> target, Converter converter) {
        return Map.entry(target, converter);
    }

    /** The cell as an instance of {@code target}. */
    public static <T> T to(Class<T> target, Object cell) throws SQLException {
        if (target.isInstance(cell)) {
            return target.cast(cell);
        }
        Converter converter = CONVERTERS.get(target);
        if (converter == null) {
            throw refuse(cell, target.getSimpleName());
        }
        try {
            return target.cast(converter.convert(cell));
        } catch (IllegalArgumentException | ArithmeticException | DateTimeException unfit) {
            throw refuse(cell, target.getSimpleName());
        }
    }

    /** The object that JDBC's standard mapping gives for a cell. */
    static @Nullable Object toJdbc(@Nullable Object cell, JdbcType type) throws SQLException {
        if (cell == null || cell instanceof String || cell instanceof Number) {
            return cell;
        } else if (cell instanceof LocalDate) {
            return Times.sqlDate(cell, null);
        } else if (cell instanceof LocalDateTime) {
            return Times.sqlTimestamp(cell, null);
        } else if (cell instanceof LocalTime) {
            return Times.sqlTime(cell, null);
        } else if (cell instanceof ZonedDateTime zoned) {
            return zoned.toOffsetDateTime();
        } else if (cell instanceof DurationValue) {
            return text(cell);
        } else if (cell instanceof StructValue struct) {
            return JdbcStruct.of(struct);
        } else if (cell instanceof List<?> items) {
            return new JdbcArray(Objects.requireNonNullElse(type.element(), JdbcType.ANY), items);
        }
        return cell;
    }

    /** Scalars as SQL writes them; lists and structs as JSON. */
    public static String text(Object cell) {
        if (cell instanceof String text) {
            return text;
        } else if (cell instanceof BigDecimal decimal) {
            return decimal.toPlainString();
        } else if (cell instanceof StructValue struct) {
            return JsonWriter.write(struct);
        } else if (cell instanceof List<?> items) {
            return items.stream().map(CellConversions::json).collect(Collectors.joining(",", "[", "]"));
        }
        return Times.text(cell);
    }

    private static String json(@Nullable Object item) {
        if (item == null) {
            return "null";
        }
        boolean bare = item instanceof Number
                || item instanceof Boolean
                || item instanceof StructValue
                || item instanceof List;
        return bare ? text(item) : JsonWriter.write(text(item));
    }

    static boolean truth(Object cell) throws SQLException {
        if (cell instanceof Boolean truth) {
            return truth;
        } else if (cell instanceof Number) {
            return !isZero(cell);
        }
        return switch (text(cell).strip().toLowerCase(Locale.ROOT)) {
            case "true", "1" -> true;
            case "false", "0" -> false;
            default -> throw refuse(cell, "boolean");
        };
    }

    /** The whole part of a number, which must lie in the range. */
    static long whole(Object cell, long least, long greatest) throws SQLException {
        try {
            long value = cell instanceof Long exact ? exact : wholePart(decimal(cell));
            if (value >= least && value <= greatest) {
                return value;
            }
        } catch (ArithmeticException tooWide) {
            throw outOfRange(cell, least, greatest);
        }
        throw outOfRange(cell, least, greatest);
    }

    private static long wholePart(BigDecimal number) {
        // Rounding 1e-999999999 or 1e999999999 would first write out all of its digits.
        long wholeDigits = (long) number.precision() - number.scale();
        if (wholeDigits <= 0) {
            return 0;
        }
        return (number.scale() > 0 ? number.setScale(0, RoundingMode.DOWN) : number).longValueExact();
    }

    private static SQLException outOfRange(Object cell, long least, long greatest) {
        return JdbcErrors.badConversion(
                "The number " + cell + " is outside the range " + least + " to " + greatest + ".");
    }

    /** The nearest double. A number that would become infinite or zero is an error. */
    static double floating(Object cell) throws SQLException {
        double nearest = cell instanceof Number number
                ? number.doubleValue()
                : decimal(cell).doubleValue();
        checkRange(cell, nearest, "double");
        return nearest;
    }

    /** The nearest float. A number that would become infinite or zero is an error. */
    static float single(Object cell) throws SQLException {
        float nearest = (float) floating(cell);
        checkRange(cell, nearest, "float");
        return nearest;
    }

    private static void checkRange(Object cell, double nearest, String target) throws SQLException {
        boolean overflows =
                Double.isInfinite(nearest) && !(isBinary(cell) && Double.isInfinite(((Number) cell).doubleValue()));
        if (overflows || (nearest == 0 && !isZero(cell))) {
            throw JdbcErrors.badConversion("The number " + cell + " is outside the range of a " + target + ".");
        }
    }

    private static boolean isBinary(Object cell) {
        return cell instanceof Double || cell instanceof Float;
    }

    private static boolean isZero(Object cell) throws SQLException {
        return isBinary(cell)
                ? ((Number) cell).doubleValue() == 0
                : decimal(cell).signum() == 0;
    }

    private static BigDecimal decimal(Object cell) throws SQLException {
        if (cell instanceof BigDecimal decimal) {
            return decimal;
        } else if (cell instanceof Boolean truth) {
            return truth ? BigDecimal.ONE : BigDecimal.ZERO;
        }
        try {
            return new BigDecimal(cell.toString().strip());
        } catch (NumberFormatException notNumber) {
            throw refuse(cell, "number");
        }
    }

    static SQLException refuse(Object cell, String target) {
        String shown = Abbreviation.of(text(cell), 60);
        return JdbcErrors.badConversion("The value '" + shown + "' is not a valid " + target + ".");
    }
}
