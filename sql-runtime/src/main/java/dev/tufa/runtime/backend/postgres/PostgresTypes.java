package dev.tufa.runtime.backend.postgres;

import dev.tufa.mapping.existing.catalog.SqlCatalog;
import dev.tufa.mapping.existing.catalog.SqlColumn;
import dev.tufa.mapping.layout.ColumnType;
import dev.tufa.mapping.layout.SqlType;
import java.sql.SQLException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** PostgreSQL's column types, with domains resolved to what they are built on. */
final class PostgresTypes {
    private static final String TYPE =
            "SELECT typname, typtype, typbasetype, typtypmod, pg_catalog.format_type(oid, -1) FROM pg_catalog.pg_type WHERE oid = CAST(? AS oid)";

    /** The bytes of a length word, which a type modifier counts in. */
    private static final int HEADER = 4;

    private static final int MICROSECOND_DIGITS = 6;

    private final SqlCatalog catalog;
    private final Map<Long, Description> known = new HashMap<>();

    private record Description(String name, String kind, long base, int modifier, String spelling) {}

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
    SqlColumn column(String name, long oid, int modifier, Collation collation, boolean nullable, String comment)
            throws SQLException {
        Description type = describe(oid);
        if (type.kind().equals("d")) {
            return column(name, type.base(), Math.max(modifier, type.modifier()), collation, nullable, comment);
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
        return new SqlColumn(name, type.spelling(), mapped, nullable, comment);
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
                                    row.getString(5)))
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
            case TIMESTAMP, TIMESTAMP_WITH_TIME_ZONE -> modifier < 0 ? MICROSECOND_DIGITS : modifier;
            case INTERVAL -> MICROSECOND_DIGITS;
            default -> 0;
        };
    }
}
