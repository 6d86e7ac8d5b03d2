package dev.tufa.runtime.backend.h2;

import dev.tufa.mapping.layout.ColumnType;
import dev.tufa.mapping.layout.SqlType;
import org.jspecify.annotations.Nullable;

/** H2's column types, by the names that its result metadata gives them. */
final class H2Types {
    /** The length that H2 reports for text that has no declared bound. */
    private static final int UNBOUNDED = 1_000_000_000;

    private H2Types() {}

    static ColumnType.@Nullable Mapped of(String name, int precision, int scale) {
        int length = precision >= UNBOUNDED ? 0 : precision;
        if (name.endsWith(" ARRAY")) {
            return null;
        }
        if (name.startsWith("ENUM")) {
            return plain(SqlType.ENUM, name);
        }
        if (name.startsWith("INTERVAL")) {
            return new ColumnType.Mapped(SqlType.INTERVAL, name, precision, scale, true);
        }
        return switch (name) {
            case "BOOLEAN", "TINYINT", "SMALLINT", "INTEGER", "BIGINT", "REAL", "DATE", "UUID", "JSON" ->
                plain(SqlType.valueOf(name), name);
            case "DOUBLE PRECISION" -> plain(SqlType.DOUBLE, name);
            case "DECFLOAT" -> plain(SqlType.NUMERIC, name);
            case "NUMERIC", "DECIMAL" ->
                new ColumnType.Mapped(
                        SqlType.NUMERIC, "NUMERIC(" + precision + ", " + scale + ")", precision, scale, true);
            case "CHARACTER" -> new ColumnType.Mapped(SqlType.CHAR, "CHARACTER(" + precision + ")", length, 0, true);
            case "CHARACTER VARYING" -> new ColumnType.Mapped(SqlType.VARCHAR, name, length, 0, true, true);
            case "VARCHAR_IGNORECASE" -> new ColumnType.Mapped(SqlType.VARCHAR, name, length, 0, false);
            case "TIME" -> new ColumnType.Mapped(SqlType.TIME, "TIME(9)", 0, scale, true);
            case "TIME WITH TIME ZONE" -> new ColumnType.Mapped(SqlType.TIME, "TIME(9) WITH TIME ZONE", 0, scale, true);
            case "CHARACTER LARGE OBJECT" -> plain(SqlType.CLOB, name);
            case "TIMESTAMP" -> new ColumnType.Mapped(SqlType.TIMESTAMP, "TIMESTAMP(9)", 0, scale, true);
            case "TIMESTAMP WITH TIME ZONE" ->
                new ColumnType.Mapped(SqlType.TIMESTAMP_WITH_TIME_ZONE, "TIMESTAMP(9) WITH TIME ZONE", 0, scale, true);
            default -> null;
        };
    }

    private static ColumnType.Mapped plain(SqlType family, String name) {
        return new ColumnType.Mapped(family, name, 0, 0, true);
    }
}
