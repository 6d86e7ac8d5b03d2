package dev.tufa.jdbc.command;

import static java.lang.reflect.Array.get;
import static java.lang.reflect.Array.getLength;
import static java.util.Objects.requireNonNull;

import dev.tufa.api.Concept;
import dev.tufa.error.TufaException;
import dev.tufa.jdbc.result.CellConversions;
import dev.tufa.jdbc.result.JdbcArray;
import dev.tufa.jdbc.result.JdbcErrors;
import dev.tufa.jdbc.result.JdbcStruct;
import dev.tufa.jdbc.result.JdbcType;
import dev.tufa.jdbc.result.Times;
import dev.tufa.value.Literals;
import dev.tufa.value.Value;
import dev.tufa.value.Value.DurationValue;
import dev.tufa.value.ValueType;
import dev.tufa.value.ValueType.Primitive;
import java.math.BigDecimal;
import java.sql.Array;
import java.sql.Date;
import java.sql.JDBCType;
import java.sql.SQLException;
import java.sql.Struct;
import java.sql.Time;
import java.sql.Timestamp;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.Period;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Calendar;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Converts the objects that callers bind to the Java class of the parameter's type. */
public final class ParameterValues {
    private ParameterValues() {}

    /** The cell for {@code value}. It converts as JDBC expects, but never drops digits. */
    public static @Nullable Object of(@Nullable Object value, JdbcType type, @Nullable Calendar calendar)
            throws SQLException {
        if (value == null || value instanceof Concept || value instanceof Value) {
            return value;
        }
        Object plain =
                value instanceof java.util.Date || value instanceof Instant ? time(value, type, calendar) : value;
        return switch (type.kind()) {
            case BOOLEAN -> CellConversions.to(Boolean.class, plain);
            case SMALLINT, INTEGER, BIGINT -> plain instanceof Long ? plain : integer(plain);
            case DOUBLE -> CellConversions.to(Double.class, plain);
            case DECIMAL -> CellConversions.to(BigDecimal.class, plain);
            case VARCHAR -> type.isDuration() ? duration(plain) : text(plain);
            case DATE -> CellConversions.to(LocalDate.class, plain);
            case TIME -> CellConversions.to(LocalTime.class, plain);
            case TIMESTAMP -> CellConversions.to(LocalDateTime.class, plain);
            case TIMESTAMP_WITH_TIMEZONE -> CellConversions.to(ZonedDateTime.class, plain);
            case ARRAY -> list(plain, requireNonNull(type.element()));
            case STRUCT -> struct(plain, requireNonNull(type.struct()));
            default -> plain;
        };
    }

    /** The same for a value that may be stored. It also refuses to drop a time of day, or to make any number a boolean. */
    static @Nullable Object exact(@Nullable Object value, JdbcType type, @Nullable Calendar calendar)
            throws SQLException {
        Object cell = of(value, type, calendar);
        if (cell instanceof LocalDate date
                && !(value instanceof Date)
                && !date.atStartOfDay().equals(of(value, JdbcType.TIMESTAMP, calendar))) {
            throw JdbcErrors.badConversion("The value '" + value + "' has a time of day, which a date cannot hold.");
        } else if (cell instanceof Boolean truth
                && truth
                && value instanceof Number number
                && number.doubleValue() != 1) {
            throw JdbcErrors.badConversion("The number " + value + " is not a boolean: only 0 and 1 are.");
        } else if (cell instanceof List && value != null && type.element() != null) {
            for (Object item : items(value)) {
                exact(item, type.element(), null);
            }
        }
        return cell;
    }

    private static Object time(Object value, JdbcType type, @Nullable Calendar calendar) {
        boolean zoned = type.kind() == JDBCType.TIMESTAMP_WITH_TIMEZONE;
        if (calendar == null && value instanceof Time time) {
            return time.toLocalTime();
        }
        Instant instant = instant(value);
        if (calendar == null && value instanceof Date) {
            return Times.shown(instant, null).toLocalDate();
        } else if (zoned) {
            return instant.atZone(calendar == null ? ZoneOffset.UTC : Times.zone(calendar));
        }
        return value instanceof Instant
                ? LocalDateTime.ofInstant(instant, Times.zone(calendar))
                : Times.shown(instant, calendar);
    }

    @SuppressWarnings("JavaUtilDate") // JDBC's own date classes extend it.
    private static Instant instant(Object value) {
        if (value instanceof Timestamp timestamp) {
            return timestamp.toInstant();
        }
        return value instanceof java.util.Date date ? Instant.ofEpochMilli(date.getTime()) : (Instant) value;
    }

    private static Object integer(Object value) throws SQLException {
        if (value instanceof Integer small) {
            return small.longValue();
        }
        try {
            return CellConversions.to(BigDecimal.class, value).longValueExact();
        } catch (ArithmeticException inexact) {
            throw JdbcErrors.badConversion("The number " + value + " is not a 64-bit integer.");
        }
    }

    private static String text(Object value) throws SQLException {
        if (value instanceof String text) {
            return text;
        } else if (value.getClass().isArray()) {
            throw JdbcErrors.badConversion("An array cannot stand for a string.");
        }
        return CellConversions.text(value);
    }

    @SuppressWarnings("JavaPeriodGetDays") // A duration keeps its days apart from its months too.
    private static Object duration(Object value) throws SQLException {
        try {
            if (value instanceof Duration time) {
                return new DurationValue(0, 0, time);
            } else if (value instanceof Period period) {
                return new DurationValue(period.toTotalMonths(), period.getDays(), Duration.ZERO);
            }
            return Literals.parseText(Primitive.DURATION, value.toString());
        } catch (TufaException unfit) {
            throw JdbcErrors.badConversion(unfit.getMessage());
        }
    }

    private static List<@Nullable Object> list(Object value, JdbcType element) throws SQLException {
        List<@Nullable Object> cells = new ArrayList<>();
        for (Object item : items(value)) {
            cells.add(of(item, element, null));
        }
        return cells;
    }

    private static Collection<?> items(Object value) throws SQLException {
        if (value instanceof JdbcArray array) {
            return array.items();
        } else if (value instanceof Array array) {
            return items(array.getArray());
        } else if (value instanceof Collection<?> items) {
            return items;
        } else if (!value.getClass().isArray()) {
            throw JdbcErrors.badConversion("A list needs an Array, a Java array or a collection.");
        }
        return IntStream.range(0, getLength(value))
                .mapToObj(index -> get(value, index))
                .toList();
    }

    private static Map<String, Object> struct(Object value, ValueType.Struct type) throws SQLException {
        Map<?, ?> given = value instanceof Map<?, ?> map ? map : named(value, type);
        Map<String, Object> cells = new LinkedHashMap<>();
        for (Map.Entry<?, ?> entry : given.entrySet()) {
            String name = String.valueOf(entry.getKey());
            JdbcType fieldType =
                    type.field(name).map(field -> JdbcType.of(field.type())).orElse(JdbcType.ANY);
            Object cell = of(entry.getValue(), fieldType, null);
            if (cell != null) {
                cells.put(name, cell);
            }
        }
        return cells;
    }

    private static Map<String, @Nullable Object> named(Object value, ValueType.Struct type) throws SQLException {
        if (!(value instanceof Struct struct)) {
            throw JdbcErrors.badConversion("The struct '" + type.label() + "' needs a Struct or a Map.");
        }
        List<?> fields = struct instanceof JdbcStruct own ? own.fields() : Arrays.asList(struct.getAttributes());
        if (fields.size() != type.fields().size()) {
            throw JdbcErrors.badConversion("The struct '" + type.label() + "' has "
                    + type.fields().size() + " fields, not " + fields.size() + ".");
        }
        Map<String, @Nullable Object> named = new LinkedHashMap<>();
        for (int index = 0; index < fields.size(); index++) {
            named.put(type.fields().get(index).name(), fields.get(index));
        }
        return named;
    }
}
