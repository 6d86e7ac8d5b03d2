package dev.tufa.calcite.dialect;

import dev.tufa.mapping.codec.Encoding;
import dev.tufa.mapping.codec.ValueCodec;
import dev.tufa.mapping.layout.ColumnType;
import dev.tufa.mapping.layout.Identifiers;
import dev.tufa.value.Value;
import dev.tufa.value.ValueType;
import dev.tufa.value.ValueType.Primitive;
import java.math.BigDecimal;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import org.apache.calcite.sql.SqlDialect;
import org.jspecify.annotations.Nullable;

/**
 * The SQL of one database product. Its {@link #capabilities} choose plans, and its other methods spell them; the
 * defaults are standard SQL. Only {@link #sqlDialect} may load Calcite, which a program that never reads can do without.
 */
public interface Dialect {
    Capabilities capabilities();

    /** The spelling of scalar operations. */
    Vocabulary vocabulary();

    /** The Calcite dialect that prints standard operators. */
    SqlDialect sqlDialect();

    /**
     * The variant whose statements trust the order of an index on text, and raise {@link SqlErrors#BEYOND_UNIT_ORDER}
     * where that could give a wrong answer. The caller then runs this dialect's statement instead.
     */
    default Dialect optimistic() {
        return this;
    }

    /** The variant for a transaction that has changed rows and not yet committed. */
    default Dialect afterWrites() {
        return this;
    }

    default boolean has(Capability capability) {
        return capabilities().has(capability);
    }

    /** The type of a value's native encoding, as a {@code CAST} names it. */
    default String typeName(ValueType type) {
        return switch (type instanceof Primitive primitive ? primitive : Primitive.STRING) {
            case BOOLEAN -> "BOOLEAN";
            case INTEGER, DATE -> "BIGINT";
            case DOUBLE -> "DOUBLE PRECISION";
            case DECIMAL -> "NUMERIC(38, 19)";
            case DATETIME -> "NUMERIC(22, 0)";
            case DURATION -> "NUMERIC(38, 0)";
            case DATETIME_TZ, STRING -> textTypeName();
        };
    }

    /** The type of a column, as a {@code CAST} names it. */
    default String typeName(ColumnType type) {
        return type instanceof ColumnType.Mapped mapped ? mapped.typeName() : typeName(ValueCodec.valueType(type));
    }

    /** The type of text of any length. */
    default String textTypeName() {
        return "VARCHAR";
    }

    default String arrayTypeName(ColumnType element) {
        return typeName(element) + " ARRAY";
    }

    /** The clause, with its leading space, that makes native text order by code point; nothing for other types. */
    default String collation(ColumnType type) {
        return "";
    }

    /** What Tufa's indexes hold of a text, if the engine cannot index one of any length. */
    default Optional<String> indexedPrefix(String text) {
        return Optional.empty();
    }

    /** The type as {@code CREATE TABLE} declares it. */
    default String columnDefinition(ColumnType type) {
        return typeName(type) + collation(type);
    }

    /** A typed {@code ?} that takes an array. */
    default String arrayPlaceholder(ColumnType element) {
        return "CAST(? AS " + arrayTypeName(element) + ")";
    }

    /** Binds the values of an {@link #arrayPlaceholder}. */
    default void bindArray(
            PreparedStatement statement, int index, ColumnType element, List<? extends @Nullable Value> values)
            throws SQLException {
        statement.setObject(index, ValueCodec.toJdbcArray(element, values));
    }

    /** A table of one column that holds the integers from one to another, both included. */
    String series(String first, String last);

    /** A table with a column for each array, whose nth row holds their nth elements. */
    default String unnest(List<String> arrays) {
        return "UNNEST(" + String.join(", ", arrays) + ")";
    }

    /** The parenthesised query of a {@code WITH} item, with the hint, if there is one, that has it computed only once. */
    default String materialise(String query) {
        return query;
    }

    /** An empty table which, once left-joined, stops the engine from reordering the later joins, if that is needed. */
    default Optional<String> joinOrderBarrier() {
        return Optional.empty();
    }

    /** Whether a subquery of {@code FROM} can be run for each row before it, and is cheap that way. */
    default boolean probesLaterally() {
        return has(Capability.LATERAL) && !has(Capability.COLUMNAR);
    }

    /** The name of the column of a {@link #series}. Needed only without {@link Capability#LATERAL}. */
    default String seriesColumn() {
        throw new UnsupportedOperationException("seriesColumn");
    }

    /** An integer that is equal for equal values, and null for null. Needed only with {@link Capability#NESTED_LOOPS_ONLY}. */
    default String hash(String value, ValueType type) {
        throw new UnsupportedOperationException("hash");
    }

    /** The text that casts to an array of these JDBC values. Needed only where a list is sent inside an unnested array. */
    default String arrayText(List<?> items) {
        throw new UnsupportedOperationException("arrayText");
    }

    /** An array with a row of these fields for each row of a {@code FROM} clause. Needed only with {@link Capability#NESTED_READS}. */
    default String nest(String fields, String from) {
        throw new UnsupportedOperationException("nest");
    }

    /** A JSON object of these fields, in order and under any keys. Needed only with {@link Capability#NESTED_READS}. */
    default String jsonRow(String fields) {
        throw new UnsupportedOperationException("jsonRow");
    }

    /** The line of a plan that the current row of an {@code EXPLAIN} holds. */
    default String planLine(ResultSet row) throws SQLException {
        return row.getString(1);
    }

    /** A column stripped of its {@link #collation}, so that it can take the place of a parameter. */
    default String withoutCollation(String column, ColumnType type) {
        return column;
    }

    /** A value in its native encoding, as a literal that is still to be cast to its type. */
    default String literal(Value value) {
        Object content = Encoding.encode(value);
        String text = content instanceof BigDecimal number ? number.toPlainString() : content.toString();
        return content instanceof Long || content instanceof BigDecimal || content instanceof Boolean
                ? text
                : quoteString(text);
    }

    default String quoteIdentifier(String name) {
        return Identifiers.quote(name);
    }

    /** The alias that a statement gives a table, made from a name that a column may have too. */
    default String tableAlias(String name) {
        return quoteIdentifier(name);
    }

    /** The clause that keeps only the first rows of a query. */
    default String limit(long rows) {
        return "FETCH FIRST " + rows + " ROWS ONLY";
    }

    /** A string literal that is safe on any server setting, and holds only visible characters and spaces. */
    default String quoteString(String text) {
        return text.chars().allMatch(Dialect::isVisible)
                ? "'" + text.replace("'", "''") + "'"
                : escape(text, "U&", "\\");
    }

    /**
     * A string literal in which each invisible character is escaped.
     *
     * @param prefix what precedes the opening quote
     * @param escape what precedes the four hexadecimal digits of a UTF-16 unit
     */
    static String escape(String text, String prefix, String escape) {
        StringBuilder literal = new StringBuilder(prefix).append('\'');
        for (int index = 0; index < text.length(); index++) {
            char character = text.charAt(index);
            if (character == '\'' || character == '\\') {
                literal.append(character).append(character);
            } else if (isVisible(character)) {
                literal.append(character);
            } else {
                literal.append(escape).append(HexFormat.of().toHexDigits(character));
            }
        }
        return literal.append('\'').toString();
    }

    static boolean isVisible(int character) {
        return character == ' '
                || !(Character.isISOControl(character)
                        || Character.isSpaceChar(character)
                        || Character.getType(character) == Character.FORMAT);
    }
}
