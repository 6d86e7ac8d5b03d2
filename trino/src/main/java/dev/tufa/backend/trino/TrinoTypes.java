package dev.tufa.backend.trino;

import dev.tufa.mapping.existing.catalog.SqlColumn;
import dev.tufa.mapping.layout.ColumnType;
import dev.tufa.mapping.layout.SqlType;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Trino's column types, by the names that it gives them. */
final class TrinoTypes {
    private static final Pattern ARRAY = Pattern.compile("array\\((.*)\\)");
    private static final Pattern SCALAR = Pattern.compile("(\\w+)(?:\\((\\d+)(?:, ?(\\d+))?\\))?( with time zone)?");
    private static final int NANOSECOND_DIGITS = 9;

    private TrinoTypes() {}

    static SqlColumn column(String name, String type, boolean nullable, String comment) {
        Matcher array = ARRAY.matcher(type);
        return new SqlColumn(
                name, type, of(type), array.matches() ? of(array.group(1)) : null, nullable, false, comment);
    }

    private static ColumnType.@Nullable Mapped of(String type) {
        Matcher parts = SCALAR.matcher(type);
        SqlType family = parts.matches() ? family(parts.group(1), parts.group(4) != null) : null;
        if (family == null) {
            return null;
        }
        int first = number(parts.group(2));
        return switch (family) {
            case TIMESTAMP, TIMESTAMP_WITH_TIME_ZONE, TIME ->
                first > NANOSECOND_DIGITS ? null : new ColumnType.Mapped(family, type, 0, first, true);
            default ->
                new ColumnType.Mapped(family, type, first, number(parts.group(3)), true, family == SqlType.VARCHAR);
        };
    }

    private static int number(@Nullable String digits) {
        return digits == null ? 0 : Integer.parseInt(digits);
    }

    private static @Nullable SqlType family(String name, boolean zoned) {
        return switch (name) {
            case "boolean" -> SqlType.BOOLEAN;
            case "tinyint" -> SqlType.TINYINT;
            case "smallint" -> SqlType.SMALLINT;
            case "integer" -> SqlType.INTEGER;
            case "bigint" -> SqlType.BIGINT;
            case "real" -> SqlType.REAL;
            case "double" -> SqlType.DOUBLE;
            case "decimal" -> SqlType.NUMERIC;
            case "char" -> SqlType.CHAR;
            case "varchar" -> SqlType.VARCHAR;
            // Like a large object, it is cast to text and never compared as it is.
            case "ipaddress" -> SqlType.CLOB;
            case "date" -> SqlType.DATE;
            case "timestamp" -> zoned ? SqlType.TIMESTAMP_WITH_TIME_ZONE : SqlType.TIMESTAMP;
            case "time" -> SqlType.TIME;
            case "uuid" -> SqlType.UUID;
            case "json" -> SqlType.JSON;
            default -> null;
        };
    }
}
