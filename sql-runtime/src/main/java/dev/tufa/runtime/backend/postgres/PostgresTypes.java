package dev.tufa.runtime.backend.postgres;

import dev.tufa.mapping.existing.catalog.SqlCatalog;
import dev.tufa.mapping.existing.catalog.SqlColumn;
import dev.tufa.mapping.layout.ColumnType;
import dev.tufa.mapping.layout.SqlType;
import java.sql.SQLException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** PostgreSQL's column types, with domains resolved to what they are built on. */
final class PostgresTypes {
    private static final String TYPE =
            "SELECT typname, typtype, typbasetype, typtypmod, pg_catalog.format_type(oid, -1),"
                    + " CASE WHEN typcategory = 'A' THEN typelem END FROM pg_catalog.pg_type WHERE oid = CAST(? AS oid)";

    /** The bytes of a length word, which a type modifier counts in. */
    private static final int HEADER = 4;

    private static final int MICROSECOND_DIGITS = 6;

    private final SqlCatalog catalog;
    private final Map<Long, Description> known = new HashMap<>();

    private record Description(String name, String kind, long base, int modifier, String spelling, long element) {}

    /** How a column's collation compares text. */
    enum Collation {
        BY_CODE_POINT,
        BY_LANGUAGE,
        /** Different texts can be equal. */
        NONDETERMINISTIC
    }

    PostgresTypes(SqlCatalog catalog) {
        this.catalog = catalog;
    }

    /** A column of the type with this object id and type modifier, which is -1 when there is none. */
    SqlColumn column(String name, long oid, int modifier, Collation collation) throws SQLException {
        Description type = describe(oid);
        if (type.kind().equals("d")) {
            return column(name, type.base(), Math.max(modifier, type.modifier()), collation);
        } else if (type.element() != 0) {
            return new SqlColumn(
                    name,
                    type.spelling(),
                    null,
                    column(name, type.element(), modifier, collation).type(),
                    true,
                    false,
                    "");
        }
        SqlType family = type.kind().equals("e") ? SqlType.ENUM : family(type.name());
        ColumnType.Mapped mapped = family == null
                ? null
                : new ColumnType.Mapped(
                        family,
                        type.spelling(),
                        precision(family, modifier),
                        scale(family, modifier),
                        collation != Collation.NONDETERMINISTIC && !type.name().equals("citext"),
                        collation == Collation.BY_CODE_POINT);
        return new SqlColumn(
                name,
                type.spelling() + (family == SqlType.INTERVAL ? lastField(modifier) : ""),
                mapped,
                null,
                true,
                false,
                "");
    }

    /** An interval's modifier has a bit for each field that it keeps, above its precision. */
    private static String lastField(int modifier) {
        int fields = modifier >> 16;
        return modifier < 0 || (fields & (1 << 12)) != 0
                ? ""
                : Stream.of(
                                Map.entry(11, " minute"),
                                Map.entry(10, " hour"),
                                Map.entry(3, " day"),
                                Map.entry(1, " month"))
                        .filter(field -> (fields & (1 << field.getKey())) != 0)
                        .map(Map.Entry::getValue)
                        .findFirst()
                        .orElse(" year");
    }

    /** The type modifier of {@code numeric(precision, scale)}. */
    static int numericModifier(int precision, int scale) {
        return precision == 0 ? -1 : ((precision << 16) | (scale & 0x7ff)) + HEADER;
    }

    private Description describe(long oid) throws SQLException {
        Description type = known.get(oid);
        if (type == null) {
            type = catalog.list(
                            TYPE,
                            List.of(oid),
                            row -> new Description(
                                    row.getString(1),
                                    row.getString(2),
                                    row.getLong(3),
                                    row.getInt(4),
                                    row.getString(5),
                                    row.getLong(6)))
                    .get(0);
            known.put(oid, type);
        }
        return type;
    }

    private static @Nullable SqlType family(String name) {
        return switch (name) {
            case "bool" -> SqlType.BOOLEAN;
            case "int2" -> SqlType.SMALLINT;
            case "int4" -> SqlType.INTEGER;
            case "int8" -> SqlType.BIGINT;
            case "float4" -> SqlType.REAL;
            case "float8" -> SqlType.DOUBLE;
            case "numeric" -> SqlType.NUMERIC;
            case "bpchar" -> SqlType.CHAR;
            case "varchar", "text", "name", "citext" -> SqlType.VARCHAR;
            case "date" -> SqlType.DATE;
            case "timestamp" -> SqlType.TIMESTAMP;
            case "timestamptz" -> SqlType.TIMESTAMP_WITH_TIME_ZONE;
            case "interval" -> SqlType.INTERVAL;
            case "time", "timetz" -> SqlType.TIME;
            case "inet", "cidr", "macaddr", "macaddr8" -> SqlType.ADDRESS;
            case "uuid" -> SqlType.UUID;
            case "json", "jsonb" -> SqlType.JSON;
            default -> null;
        };
    }

    private static int precision(SqlType family, int modifier) {
        if (modifier < HEADER) {
            return 0;
        }
        return switch (family) {
            case NUMERIC -> (modifier - HEADER) >>> 16;
            case CHAR, VARCHAR -> modifier - HEADER;
            default -> 0;
        };
    }

    private static int scale(SqlType family, int modifier) {
        return switch (family) {
            // The low eleven bits are a signed number.
            case NUMERIC -> modifier < HEADER ? 0 : (modifier - HEADER) << 21 >> 21;
            case TIMESTAMP, TIMESTAMP_WITH_TIME_ZONE, TIME -> modifier < 0 ? MICROSECOND_DIGITS : modifier;
            case INTERVAL -> Math.min(modifier & 0xffff, MICROSECOND_DIGITS);
            default -> 0;
        };
    }
}
