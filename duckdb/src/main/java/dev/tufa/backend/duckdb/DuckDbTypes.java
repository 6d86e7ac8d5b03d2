package dev.tufa.backend.duckdb;

import dev.tufa.mapping.layout.ColumnType;
import dev.tufa.mapping.layout.SqlType;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** DuckDB's column types, by the names that {@code DESCRIBE} gives them. */
final class DuckDbTypes {
    private static final Pattern DECIMAL = Pattern.compile("DECIMAL\\((\\d+), ?(\\d+)\\)");
    private static final Pattern ARRAY = Pattern.compile("(?s)(.*)\\[\\d*]");

    private DuckDbTypes() {}

    /** The type of the elements, if this is a list or an array. */
    static Optional<String> element(String name) {
        Matcher array = ARRAY.matcher(name);
        return array.matches() ? Optional.of(array.group(1)) : Optional.empty();
    }

    /** @param collated whether text is compared otherwise than by its bytes */
    static ColumnType.@Nullable Mapped of(String name, boolean collated) {
        Matcher decimal = DECIMAL.matcher(name);
        if (decimal.matches()) {
            return new ColumnType.Mapped(
                    SqlType.NUMERIC,
                    name,
                    Integer.parseInt(decimal.group(1)),
                    Integer.parseInt(decimal.group(2)),
                    true);
        }
        if (name.startsWith("ENUM(") && name.endsWith(")")) {
            return scaled(SqlType.ENUM, name, 0);
        }
        return switch (name) {
            case "BOOLEAN", "TINYINT", "SMALLINT", "INTEGER", "BIGINT", "DOUBLE", "DATE", "UUID", "JSON" ->
                scaled(SqlType.valueOf(name), name, 0);
            case "UTINYINT", "USMALLINT", "UINTEGER" -> scaled(SqlType.INTEGER, name, 0);
            // Each value is cast to 64 bits as it is read, which fails if it does not fit.
            case "UBIGINT", "HUGEINT", "UHUGEINT" ->
                new ColumnType.Mapped(SqlType.INTEGER, name, name.equals("UBIGINT") ? 20 : 39, 0, true);
            case "FLOAT" -> scaled(SqlType.REAL, name, 0);
            case "VARCHAR" -> new ColumnType.Mapped(SqlType.VARCHAR, name, 0, 0, !collated, !collated);
            case "TIME", "TIME WITH TIME ZONE" -> scaled(SqlType.TIME, name, 6);
            case "TIME_NS" -> scaled(SqlType.TIME, name, 9);
            case "TIMESTAMP_S" -> scaled(SqlType.TIMESTAMP, name, 0);
            case "TIMESTAMP_MS" -> scaled(SqlType.TIMESTAMP, name, 3);
            case "TIMESTAMP" -> scaled(SqlType.TIMESTAMP, name, 6);
            case "TIMESTAMP_NS" -> scaled(SqlType.TIMESTAMP, name, 9);
            case "TIMESTAMP WITH TIME ZONE" -> scaled(SqlType.TIMESTAMP_WITH_TIME_ZONE, name, 6);
            case "TIMESTAMPTZ_NS" -> scaled(SqlType.TIMESTAMP_WITH_TIME_ZONE, name, 9);
            case "INTERVAL" -> scaled(SqlType.INTERVAL, name, 6);
            default -> null;
        };
    }

    private static ColumnType.Mapped scaled(SqlType family, String name, int scale) {
        return new ColumnType.Mapped(family, name, 0, scale, true);
    }
}
