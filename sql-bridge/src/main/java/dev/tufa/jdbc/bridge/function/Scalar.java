package dev.tufa.jdbc.bridge.function;

import dev.tufa.jdbc.result.JdbcType;
import java.sql.JDBCType;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** The types that are not arrays. */
public enum Scalar implements DataType {
    /** A quoted literal or {@code NULL}. */
    UNKNOWN,
    /** A {@code ?}. */
    PARAMETER,
    BOOLEAN,
    SMALLINT,
    INTEGER,
    BIGINT,
    NUMERIC,
    REAL,
    DOUBLE,
    /** Text that is padded with blanks, which do not count. */
    CHAR,
    TEXT,
    DATE,
    TIME,
    TIMESTAMP,
    TIMESTAMPTZ,
    INTERVAL,
    JSON,
    JSONB,
    /** In a signature: any type, the same for all its uses. */
    A,
    /** In a signature: any value, as it is printed. */
    ANY,
    /** In a signature: any value, as JSON. */
    ANYJSON;

    static final List<DataType> NUMBERS = List.of(SMALLINT, INTEGER, BIGINT, NUMERIC, REAL, DOUBLE);

    /** In each list, a type converts to those after it. */
    static final List<List<DataType>> WIDENINGS =
            List.of(NUMBERS, List.of(CHAR, TEXT), List.of(DATE, TIMESTAMP, TIMESTAMPTZ), List.of(TIME, INTERVAL));

    private static final JdbcType INTERVAL_TEXT =
            new JdbcType(JDBCType.VARCHAR, "INTERVAL", JdbcType.VARCHAR.precision(), 0, String.class, null, null);

    /** The type with a name that a cast can use. */
    public static Optional<Scalar> named(String name) {
        return Optional.ofNullable(
                switch (name) {
                    case "boolean", "bool" -> BOOLEAN;
                    case "smallint", "int2", "tinyint" -> SMALLINT;
                    case "integer", "int", "int4" -> INTEGER;
                    case "bigint", "int8" -> BIGINT;
                    case "numeric", "decimal", "dec" -> NUMERIC;
                    case "real", "float4" -> REAL;
                    case "double", "float8", "float" -> DOUBLE;
                    case "char", "character", "bpchar" -> CHAR;
                    case "text", "varchar" -> TEXT;
                    case "date" -> DATE;
                    case "time" -> TIME;
                    case "timestamp" -> TIMESTAMP;
                    case "timestamptz" -> TIMESTAMPTZ;
                    case "interval" -> INTERVAL;
                    case "json" -> JSON;
                    case "jsonb" -> JSONB;
                    default -> null;
                });
    }

    @Override
    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }

    @Override
    public JdbcType jdbc() {
        return switch (this) {
            case BOOLEAN -> JdbcType.BOOLEAN;
            case SMALLINT, INTEGER -> JdbcType.INTEGER;
            case BIGINT -> JdbcType.BIGINT;
            case NUMERIC -> JdbcType.DECIMAL;
            case REAL, DOUBLE -> JdbcType.DOUBLE;
            case DATE -> JdbcType.DATE;
            case TIME -> JdbcType.TIME;
            case TIMESTAMP -> JdbcType.TIMESTAMP;
            case TIMESTAMPTZ -> JdbcType.TIMESTAMP_WITH_TIME_ZONE;
            case INTERVAL -> INTERVAL_TEXT;
            case JSON, JSONB -> JdbcType.JSON;
            default -> JdbcType.VARCHAR;
        };
    }
}
