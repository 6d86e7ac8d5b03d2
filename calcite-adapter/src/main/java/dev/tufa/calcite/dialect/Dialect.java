package dev.tufa.calcite.dialect;

import dev.tufa.mapping.codec.ValueCodec;
import dev.tufa.mapping.layout.ColumnType;
import dev.tufa.mapping.layout.Identifiers;
import dev.tufa.value.ValueType;
import dev.tufa.value.ValueType.Primitive;
import java.util.HexFormat;
import org.apache.calcite.config.NullCollation;
import org.apache.calcite.sql.SqlDialect;
import org.apache.calcite.sql.dialect.H2SqlDialect;
import org.apache.calcite.sql.dialect.PostgresqlSqlDialect;

/** A backend's SQL. Only {@link #sqlDialect} loads Calcite. */
public enum Dialect {
    H2,
    POSTGRESQL;

    public SqlDialect sqlDialect() {
        return this == H2 ? CalciteDialects.H2 : CalciteDialects.POSTGRESQL;
    }

    /** Whether a subquery in {@code FROM} can refer to the tables before it. */
    public boolean supportsLateral() {
        return this == POSTGRESQL;
    }

    /** Whether {@code WITH RECURSIVE ... UNION} removes duplicates, and so ends on cyclic data. */
    public boolean supportsRecursiveUnion() {
        return this == POSTGRESQL;
    }

    /** Whether every join is a nested loop and no subquery is materialised, so that the order of joins is everything. */
    public boolean joinsByNestedLoopsOnly() {
        return this == H2;
    }

    /** Whether {@code GROUP BY} an indexed column reads the table in that index's order, whatever that costs. */
    public boolean groupsInIndexOrder() {
        return this == H2;
    }

    /** Whether Tufa's indexes leave out empty columns, and so serve only a query that leaves them out too. */
    public boolean indexesOmitNulls() {
        return this == POSTGRESQL;
    }

    /** Whether {@code COUNT(DISTINCT x)} is cheaper than counting the rows of a {@code SELECT DISTINCT x}. */
    public boolean prefersCountDistinct() {
        return this == H2;
    }

    /** Whether a subquery's rows can come back inside the enclosing row, as JSON, and so save a round trip. */
    public boolean nestsReads() {
        return this == POSTGRESQL;
    }

    /** Whether a join can look rows up by index in a union whose branches have a {@code WHERE}. */
    public boolean probesFilteredUnions() {
        return this == H2;
    }

    /** Whether the backend runs in this process, so that rows cost nothing to send. */
    public boolean isEmbedded() {
        return this == H2;
    }

    /** An integer that is equal for equal values, and null for null. Only where {@link #joinsByNestedLoopsOnly}. */
    public String hash(String value, ValueType type) {
        return type == Primitive.INTEGER
                ? value
                : "ORA_HASH(CAST(CAST(" + value + " AS " + typeName(type) + ") AS VARCHAR))";
    }

    /** The most elements in one array, which bounds a batch passed to {@code UNNEST}. */
    public int maxArrayLength() {
        return this == H2 ? 65_536 : 134_217_727;
    }

    /**
     * Whether a statement outside a transaction reads all its tables at one moment. H2 leaves out of that snapshot the
     * tables that only the subqueries of a derived table read.
     */
    public boolean snapshotsNestedTables() {
        return this == POSTGRESQL;
    }

    /** The most parameters in one statement. */
    public int maxParameters() {
        return this == H2 ? 100_000 : 65_535;
    }

    /** The type as a {@code CAST} names it. */
    public String typeName(ColumnType type) {
        return type instanceof ColumnType.Mapped mapped ? mapped.typeName() : typeName(ValueCodec.valueType(type));
    }

    /** The type of a value's native encoding, as a {@code CAST} names it. */
    public String typeName(ValueType type) {
        return switch (type instanceof Primitive primitive ? primitive : Primitive.STRING) {
            case BOOLEAN -> "BOOLEAN";
            case INTEGER, DATE -> "BIGINT";
            case DOUBLE -> "DOUBLE PRECISION";
            case DECIMAL -> "NUMERIC(38, 19)";
            case DATETIME -> "NUMERIC(22, 0)";
            case DURATION -> "NUMERIC(38, 0)";
            case DATETIME_TZ, STRING -> this == H2 ? "VARCHAR" : "TEXT";
        };
    }

    public String arrayTypeName(ColumnType element) {
        return typeName(element) + (this == H2 ? " ARRAY" : "[]");
    }

    /** The clause, with its leading space, that makes native text order by code point; nothing for other types. */
    public String collation(ColumnType type) {
        return type instanceof ColumnType.Native && typeName(type).equals("TEXT") ? " COLLATE \"C\"" : "";
    }

    /** The type as {@code CREATE TABLE} declares it. */
    public String columnDefinition(ColumnType type) {
        return typeName(type) + collation(type);
    }

    /** A typed {@code ?} for {@link ValueCodec#bindArray}. */
    public String arrayPlaceholder(ColumnType element) {
        return "CAST(? AS " + arrayTypeName(element) + ")";
    }

    public String quoteIdentifier(String name) {
        return Identifiers.quote(name);
    }

    /** A string literal that is safe on any server setting, and holds only visible characters and spaces. */
    public String quoteString(String text) {
        boolean plain = text.chars().allMatch(each -> isVisible(each) && (each != '\\' || this == H2));
        if (plain) {
            return "'" + text.replace("'", "''") + "'";
        }
        StringBuilder literal = new StringBuilder(this == H2 ? "U&'" : "E'");
        for (int index = 0; index < text.length(); index++) {
            char character = text.charAt(index);
            if (character == '\'' || character == '\\') {
                literal.append(character).append(character);
            } else if (isVisible(character)) {
                literal.append(character);
            } else {
                literal.append(this == H2 ? "\\" : "\\u").append(HexFormat.of().toHexDigits(character));
            }
        }
        return literal.append('\'').toString();
    }

    private static boolean isVisible(int character) {
        return character == ' '
                || !(Character.isISOControl(character)
                        || Character.isSpaceChar(character)
                        || Character.getType(character) == Character.FORMAT);
    }

    private static final class CalciteDialects {
        static final SqlDialect H2 =
                new H2SqlDialect(H2SqlDialect.DEFAULT_CONTEXT.withNullCollation(NullCollation.LOW));
        static final SqlDialect POSTGRESQL = PostgresqlSqlDialect.DEFAULT;
    }
}
