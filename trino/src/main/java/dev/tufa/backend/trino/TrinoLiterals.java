package dev.tufa.backend.trino;

import dev.tufa.calcite.dialect.Dialect;
import java.math.BigDecimal;
import java.sql.Array;
import java.sql.SQLException;
import java.sql.SQLFeatureNotSupportedException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.Locale;
import java.util.UUID;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Writes Java values as Trino's literals. */
final class TrinoLiterals {
    private TrinoLiterals() {}

    /** The literal for a JDBC parameter. It needs no parentheses, but an array is still to be cast to its type. */
    static String of(@Nullable Object value) throws SQLException {
        if (value == null || value instanceof Boolean) {
            return String.valueOf(value).toUpperCase(Locale.ROOT);
        }
        if (value instanceof String text) {
            return quote(text);
        }
        if (value instanceof BigDecimal number) {
            return decimal(number);
        }
        if (value instanceof Object[] cells) {
            return "JSON '" + json(cells) + "'";
        }
        if (value instanceof Array array) {
            // Unlike ARRAY[...], JSON can have any length.
            return "CAST(" + of(array.getArray()) + " AS ARRAY(VARCHAR))";
        }
        if (value instanceof LocalDateTime time) {
            return "TIMESTAMP '" + time.toLocalDate() + " " + time.toLocalTime() + "'";
        }
        if (value instanceof OffsetDateTime time) {
            LocalDateTime utc = time.withOffsetSameInstant(ZoneOffset.UTC).toLocalDateTime();
            return "TIMESTAMP '" + utc.toLocalDate() + " " + utc.toLocalTime() + " UTC'";
        }
        return typeOf(value) + " " + quote(value.toString());
    }

    private static String typeOf(Object value) throws SQLException {
        if (value instanceof Long) {
            return "BIGINT";
        }
        if (value instanceof Integer || value instanceof Short || value instanceof Byte) {
            return "INTEGER";
        }
        if (value instanceof Double || value instanceof Float) {
            return value instanceof Double ? "DOUBLE" : "REAL";
        }
        if (value instanceof LocalDate || value instanceof LocalTime) {
            return value instanceof LocalDate ? "DATE" : "TIME";
        }
        if (value instanceof UUID) {
            return "UUID";
        }
        throw new SQLFeatureNotSupportedException("A parameter of " + value.getClass(), "0A000");
    }

    static String decimal(BigDecimal number) {
        return "DECIMAL '" + number.toPlainString() + "'";
    }

    static String quote(String text) {
        return TrinoDialect.INSTANCE.quoteString(text);
    }

    /**
     * A cell in its native encoding as JSON, ready to stand between single quotes. Only integers are JSON's numbers, since Trino reads any
     * other through a double.
     */
    static String json(@Nullable Object cell) {
        if (cell == null || cell instanceof Long || cell instanceof Boolean) {
            return String.valueOf(cell);
        }
        if (cell instanceof Object[] list) {
            return Arrays.stream(list).map(TrinoLiterals::json).collect(Collectors.joining(",", "[", "]"));
        }
        String text =
                cell instanceof BigDecimal number ? number.stripTrailingZeros().toPlainString() : cell.toString();
        StringBuilder json = new StringBuilder("\"");
        for (int index = 0; index < text.length(); index++) {
            char character = text.charAt(index);
            if (character == '\'' || character == '"' || character == '\\' || !Dialect.isVisible(character)) {
                json.append("\\u").append(HexFormat.of().toHexDigits(character));
            } else {
                json.append(character);
            }
        }
        return json.append('"').toString();
    }
}
