package dev.tufa.jdbc.bridge.text;

import dev.tufa.calcite.dialect.Dialect;
import dev.tufa.calcite.scalar.MappedColumns;
import dev.tufa.calcite.scalar.Scalars;
import dev.tufa.jdbc.result.JdbcType;
import dev.tufa.mapping.codec.ValueCodec;
import dev.tufa.mapping.layout.ColumnType;
import dev.tufa.mapping.layout.SqlType;
import dev.tufa.value.ValueType;
import dev.tufa.value.ValueType.Primitive;
import dev.tufa.value.operation.Operation;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiFunction;
import org.apache.calcite.rel.rel2sql.SqlImplementor;
import org.apache.calcite.rex.RexBuilder;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.parser.SqlParserPos;
import org.apache.calcite.sql.type.SqlTypeFactoryImpl;

/** Converts stored values to the types that SQL users see, with the same SQL that TypeQL's own operations use. */
public final class ValueSql {
    /** Marks the operand in a printed conversion. It is a control character, which quoting always escapes. */
    private static final String OPERAND = "\1";

    private static final Set<SqlType> SHOWN_AS_THEY_ARE = EnumSet.of(
            SqlType.BOOLEAN,
            SqlType.TINYINT,
            SqlType.SMALLINT,
            SqlType.INTEGER,
            SqlType.BIGINT,
            SqlType.DOUBLE,
            SqlType.NUMERIC,
            SqlType.VARCHAR,
            SqlType.DATE,
            SqlType.TIMESTAMP,
            SqlType.TIMESTAMP_WITH_TIME_ZONE);

    private static final int LONG_DIGITS = 19;

    private final SqlFlavour flavour;
    private final Map<Primitive, String> primitives = new ConcurrentHashMap<>();

    ValueSql(SqlFlavour flavour) {
        this.flavour = flavour;
    }

    /** The term for a column, of Tufa's own tables or of a mapped one, that holds values of {@code type}. */
    public SqlTerm term(String column, ColumnType stored, ValueType type) {
        if (stored instanceof ColumnType.Mapped mapped) {
            boolean natural = SHOWN_AS_THEY_ARE.contains(mapped.sqlType())
                    && ValueCodec.valueType(mapped).equals(type)
                    && !(type == Primitive.DATETIME_TZ
                            && MappedColumns.isFine(flavour.dialect().vocabulary(), mapped))
                    && !(type == Primitive.INTEGER
                            && mapped.precision() > LONG_DIGITS
                            && !flavour.dialect().vocabulary().hasWideNumbers());
            return SqlTerm.of(natural ? column : shown(read(column, mapped, type), type));
        } else if (type == Primitive.DATE || type == Primitive.DATETIME) {
            return SqlTerm.encoded(column, new StoredForm.Temporal(flavour, (Primitive) type));
        }
        return SqlTerm.of(shown(column, type));
    }

    /** Converts a value from the encoding of Tufa's own tables to the SQL type that users see. */
    String shown(String encoded, ValueType type) {
        if (isStoredAsShown(type)) {
            return encoded;
        }
        String conversion = type instanceof Primitive primitive
                ? primitives.computeIfAbsent(primitive, this::conversion)
                : flavour.cast(conversion(type), JdbcType.VARCHAR);
        return conversion.replace(OPERAND, encoded);
    }

    public static boolean isStoredAsShown(ValueType type) {
        return type.isNumeric() || type == Primitive.STRING || type == Primitive.BOOLEAN;
    }

    /** A column's value as unquoted TypeQL text. An iid holds the key of a mapped row in the same text. */
    public String text(String column, ColumnType stored) {
        ValueType type = ValueCodec.valueType(stored);
        if (type == Primitive.INTEGER) {
            return flavour.cast(column, JdbcType.VARCHAR);
        }
        String encoded = encoded(column, stored);
        if (type == Primitive.STRING || !(type instanceof Primitive)) {
            return shown(encoded, type);
        }
        String text = print(new ColumnType.Native(type), (scalars, value) -> asText(scalars, value, type));
        return "(" + text.replace(OPERAND, encoded) + (type == Primitive.DECIMAL ? " || 'dec')" : ")");
    }

    /** Converts a column to the encoding that Tufa's own tables use for its value type. */
    public String encoded(String column, ColumnType stored) {
        return stored instanceof ColumnType.Mapped mapped ? read(column, mapped, ValueCodec.valueType(stored)) : column;
    }

    /** Whether a column can be compared, as it is, with a value in its native encoding. */
    public static boolean comparesAsEncoded(ColumnType stored) {
        return ValueCodec.valueType(stored) == Primitive.INTEGER
                || (stored instanceof ColumnType.Mapped mapped && mapped.sqlType() == SqlType.VARCHAR);
    }

    private String read(String column, ColumnType.Mapped stored, ValueType type) {
        String name = column.substring(column.indexOf('.') + 1);
        return print(stored, (scalars, value) -> scalars.read(value, stored, type, name))
                .replace(OPERAND, column);
    }

    private String conversion(ValueType type) {
        return print(
                new ColumnType.Native(type),
                (scalars, value) -> type == Primitive.DURATION
                        ? asText(scalars, value, type)
                        : scalars.sqlTypes().convert(value, type));
    }

    private static RexNode asText(Scalars scalars, RexNode value, ValueType type) {
        return scalars.apply(new Operation.Cast((Primitive) type, Primitive.STRING), List.of(value));
    }

    private String print(ColumnType operand, BiFunction<Scalars, RexNode, RexNode> conversion) {
        Dialect dialect = flavour.dialect();
        RexBuilder builder = new RexBuilder(new SqlTypeFactoryImpl(BridgeTypes.SYSTEM));
        Scalars scalars = new Scalars(dialect, builder);
        RexNode converted = conversion.apply(scalars, builder.makeInputRef(scalars.type(operand), 0));
        String sql = new SqlImplementor.SimpleContext(
                        dialect.sqlDialect(), field -> new SqlIdentifier(OPERAND, SqlParserPos.ZERO))
                .toSql(null, converted)
                .toSqlString(dialect.sqlDialect())
                .getSql();
        return "(" + sql.replace(dialect.quoteIdentifier(OPERAND), OPERAND) + ")";
    }
}
