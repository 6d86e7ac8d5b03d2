package dev.tufa.mapping.codec;

import dev.tufa.error.ErrorCode;
import dev.tufa.error.TufaException;
import dev.tufa.mapping.layout.ColumnType;
import dev.tufa.mapping.layout.SqlType;
import dev.tufa.value.Value;
import dev.tufa.value.Value.DateTimeTzValue;
import dev.tufa.value.ValueType;
import dev.tufa.value.ValueType.Primitive;
import java.math.BigDecimal;
import java.sql.Array;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Types;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * Binds values to JDBC parameters and reads them from results. Java's null stands for SQL's {@code NULL}, and an id is
 * an integer.
 *
 * <p>A mapped column is bound or read in its own SQL type only when it is part of a row's key, and then as a value of
 * its {@link #valueType}. The statement should cast such a parameter, and any array parameter, to the column's type.
 */
public final class ValueCodec {
    private ValueCodec() {}

    /** The type of the values that a column holds. */
    public static ValueType valueType(ColumnType type) {
        if (type instanceof ColumnType.Native stored) {
            return stored.valueType();
        }
        if (!(type instanceof ColumnType.Mapped mapped)) {
            return Primitive.INTEGER;
        }
        return mapped.valueType();
    }

    public static void bind(PreparedStatement statement, int index, ColumnType type, @Nullable Value value)
            throws SQLException {
        if (value == null) {
            statement.setNull(index, type instanceof ColumnType.Mapped ? Types.NULL : jdbcType(valueType(type)));
        } else {
            statement.setObject(index, toJdbc(type, value));
        }
    }

    /** The values as a Java array of the class that JDBC expects for this SQL type. */
    public static @Nullable Object[] toJdbcArray(ColumnType element, List<? extends @Nullable Value> values) {
        int jdbcType = jdbcType(valueType(element));
        boolean asText = element instanceof ColumnType.Mapped && valueType(element) != Primitive.INTEGER;
        @Nullable Object[] array = newArray(asText ? Types.VARCHAR : jdbcType, values.size());
        int position = 0;
        for (Value value : values) {
            Object content = value == null ? null : toJdbc(element, value);
            array[position++] = asText && content != null ? arrayText(content) : content;
        }
        return array;
    }

    public static @Nullable Value read(ResultSet rows, int index, ColumnType type) throws SQLException {
        if (type instanceof ColumnType.Mapped mapped) {
            return readMapped(rows, index, mapped);
        }
        ValueType valueType = valueType(type);
        if (valueType == Primitive.INTEGER) {
            long number = rows.getLong(index);
            return rows.wasNull() ? null : Value.of(number);
        }
        Object stored = jdbcType(valueType) == Types.VARCHAR ? rows.getString(index) : rows.getObject(index);
        return stored == null ? null : Encoding.decode(valueType, stored);
    }

    /** Reads one SQL array. */
    public static @Nullable List<@Nullable Value> readArray(ResultSet rows, int index, ColumnType element)
            throws SQLException {
        Array array = rows.getArray(index);
        if (array == null) {
            return null;
        }
        List<@Nullable Value> values = new ArrayList<>();
        try (ResultSet elements = array.getResultSet()) {
            while (elements.next()) {
                // Not every driver reads a null element as a number.
                values.add(elements.getObject(2) == null ? null : read(elements, 2, element));
            }
        }
        return values;
    }

    /** What to give {@link PreparedStatement#setObject(int, Object)}. */
    public static Object toJdbc(ColumnType type, Value value) {
        if (!(type instanceof ColumnType.Mapped mapped)) {
            return Encoding.encode(value);
        }
        if (value instanceof DateTimeTzValue zoned) {
            return zoned.value().toOffsetDateTime();
        }
        return mapped.sqlType() == SqlType.UUID ? UUID.fromString((String) value.unwrap()) : value.unwrap();
    }

    private static @Nullable Value readMapped(ResultSet rows, int index, ColumnType.Mapped type) throws SQLException {
        if (rows.getObject(index) == null) {
            return null;
        }
        return switch (type.sqlType()) {
            case BOOLEAN -> Value.of(rows.getBoolean(index));
            case TINYINT, SMALLINT, INTEGER, BIGINT -> Value.of(rows.getLong(index));
            case REAL -> Value.of((double) rows.getFloat(index));
            case DOUBLE -> Value.of(rows.getDouble(index));
            case NUMERIC -> Value.of(rows.getBigDecimal(index));
            case CHAR -> Value.of(withoutPadding(rows.getString(index)));
            case VARCHAR, CLOB, UUID, ENUM, JSON, TIME, ADDRESS -> Value.of(rows.getString(index));
            case DATE -> Value.of(rows.getObject(index, LocalDate.class));
            case TIMESTAMP -> Value.of(rows.getObject(index, LocalDateTime.class));
            case TIMESTAMP_WITH_TIME_ZONE ->
                Value.of(rows.getObject(index, OffsetDateTime.class).toZonedDateTime());
            case INTERVAL ->
                throw new TufaException(ErrorCode.INVALID_MAPPING, "An interval column cannot identify a row.");
        };
    }

    private static String withoutPadding(String text) {
        int end = text.length();
        while (end > 0 && text.charAt(end - 1) == ' ') {
            end--;
        }
        return text.substring(0, end);
    }

    private static String arrayText(Object content) {
        // A cast needs the seconds that the JDK leaves out of a time on the full minute.
        return content instanceof LocalDateTime || content instanceof OffsetDateTime
                ? content.toString().replaceFirst("(T\\d\\d:\\d\\d)(?!:)", "$1:00")
                : content.toString();
    }

    private static Object[] newArray(int jdbcType, int length) {
        return switch (jdbcType) {
            case Types.BOOLEAN -> new Boolean[length];
            case Types.BIGINT -> new Long[length];
            case Types.DOUBLE -> new Double[length];
            case Types.NUMERIC -> new BigDecimal[length];
            default -> new String[length];
        };
    }

    private static int jdbcType(ValueType type) {
        if (!(type instanceof Primitive primitive)) {
            return Types.VARCHAR;
        }
        return switch (primitive) {
            case BOOLEAN -> Types.BOOLEAN;
            case INTEGER, DATE -> Types.BIGINT;
            case DOUBLE -> Types.DOUBLE;
            case DECIMAL, DATETIME, DURATION -> Types.NUMERIC;
            case DATETIME_TZ, STRING -> Types.VARCHAR;
        };
    }
}
