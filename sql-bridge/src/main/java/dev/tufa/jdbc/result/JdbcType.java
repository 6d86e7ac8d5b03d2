package dev.tufa.jdbc.result;

import dev.tufa.value.ValueType;
import dev.tufa.value.ValueType.Primitive;
import java.math.BigDecimal;
import java.sql.Array;
import java.sql.Date;
import java.sql.JDBCType;
import java.sql.Struct;
import java.sql.Time;
import java.sql.Timestamp;
import java.sql.Types;
import java.time.OffsetDateTime;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The type of a column or parameter as JDBC reports it.
 *
 * @param javaClass the class that {@code getObject} gives
 * @param element the type of an array's elements
 * @param struct the fields of a struct
 */
public record JdbcType(
        JDBCType kind,
        String name,
        int precision,
        int scale,
        Class<?> javaClass,
        @Nullable JdbcType element,
        ValueType.@Nullable Struct struct) {
    public static final JdbcType BOOLEAN = of(JDBCType.BOOLEAN, 1, 0, Boolean.class);
    public static final JdbcType SMALLINT = of(JDBCType.SMALLINT, 5, 0, Integer.class);
    public static final JdbcType INTEGER = of(JDBCType.INTEGER, 10, 0, Integer.class);
    public static final JdbcType BIGINT = of(JDBCType.BIGINT, 19, 0, Long.class);
    public static final JdbcType DOUBLE = of(JDBCType.DOUBLE, 17, 0, Double.class);
    public static final JdbcType DECIMAL = of(JDBCType.DECIMAL, 38, 19, BigDecimal.class);
    public static final JdbcType VARCHAR = of(JDBCType.VARCHAR, 1_000_000_000, 0, String.class);
    public static final JdbcType DATE = of(JDBCType.DATE, 10, 0, Date.class);
    public static final JdbcType TIME = of(JDBCType.TIME, 18, 9, Time.class);
    public static final JdbcType TIMESTAMP = of(JDBCType.TIMESTAMP, 29, 9, Timestamp.class);
    public static final JdbcType TIMESTAMP_WITH_TIME_ZONE = new JdbcType(
            JDBCType.TIMESTAMP_WITH_TIMEZONE, "TIMESTAMP WITH TIME ZONE", 35, 9, OffsetDateTime.class, null, null);

    /** A duration, as ISO 8601 text: no JDK class holds months, days and time together. */
    public static final JdbcType DURATION = text("DURATION");

    /** A {@code fetch} document, or a struct seen from SQL. */
    public static final JdbcType JSON = text("JSON");

    /** A variable that can hold values of several types. */
    public static final JdbcType ANY = new JdbcType(JDBCType.OTHER, "ANY", 0, 0, Object.class, null, null);

    /** The types that have a name of their own, in the order of their codes. */
    public static final List<JdbcType> SCALARS = List.of(
            BIGINT,
            DECIMAL,
            INTEGER,
            SMALLINT,
            DOUBLE,
            VARCHAR,
            DURATION,
            JSON,
            BOOLEAN,
            DATE,
            TIME,
            TIMESTAMP,
            TIMESTAMP_WITH_TIME_ZONE);

    /** The type with a TypeQL or SQL name, or {@link #ANY}. */
    public static JdbcType named(String name) {
        return Primitive.named(name)
                .map(JdbcType::of)
                .or(() -> SCALARS.stream()
                        .filter(type -> type.name.equalsIgnoreCase(name))
                        .findFirst())
                .orElse(ANY);
    }

    /** This type with another precision and scale. */
    public JdbcType sized(int digits, int fractionDigits) {
        return new JdbcType(kind, name, digits, fractionDigits, javaClass, element, struct);
    }

    private static JdbcType of(JDBCType kind, int precision, int scale, Class<?> javaClass) {
        return new JdbcType(kind, kind.getName(), precision, scale, javaClass, null, null);
    }

    private static JdbcType text(String name) {
        return new JdbcType(JDBCType.VARCHAR, name, VARCHAR.precision, 0, String.class, null, null);
    }

    /** The type that holds TypeQL values of {@code type}. */
    public static JdbcType of(ValueType type) {
        if (!(type instanceof Primitive primitive)) {
            return new JdbcType(JDBCType.STRUCT, type.label(), 0, 0, Struct.class, null, (ValueType.Struct) type);
        }
        return switch (primitive) {
            case BOOLEAN -> BOOLEAN;
            case INTEGER -> BIGINT;
            case DOUBLE -> DOUBLE;
            case DECIMAL -> DECIMAL;
            case DATE -> DATE;
            case DATETIME -> TIMESTAMP;
            case DATETIME_TZ -> TIMESTAMP_WITH_TIME_ZONE;
            case DURATION -> DURATION;
            case STRING -> VARCHAR;
        };
    }

    /** The type of arrays of this type. */
    public JdbcType array() {
        return new JdbcType(JDBCType.ARRAY, name + " ARRAY", 0, 0, Array.class, this, null);
    }

    /** The constant of {@link Types}. */
    public int code() {
        return kind.getVendorTypeNumber();
    }

    public boolean isNumeric() {
        return Number.class.isAssignableFrom(javaClass);
    }

    public boolean isText() {
        return kind == JDBCType.VARCHAR;
    }

    /** Whether this is {@link #DURATION}. It is called for each bound parameter, so it avoids {@code equals}. */
    public boolean isDuration() {
        return isText() && name.equals(DURATION.name);
    }
}
