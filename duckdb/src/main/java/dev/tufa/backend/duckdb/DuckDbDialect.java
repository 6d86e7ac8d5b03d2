package dev.tufa.backend.duckdb;

import dev.tufa.calcite.dialect.Capabilities;
import dev.tufa.calcite.dialect.Capability;
import dev.tufa.calcite.dialect.Dialect;
import dev.tufa.calcite.dialect.Vocabulary;
import dev.tufa.mapping.codec.ValueCodec;
import dev.tufa.mapping.layout.ColumnType;
import dev.tufa.value.Value;
import dev.tufa.value.ValueType;
import dev.tufa.value.ValueType.Primitive;
import java.math.BigDecimal;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.calcite.sql.SqlDialect;
import org.apache.calcite.sql.dialect.PostgresqlSqlDialect;
import org.jspecify.annotations.Nullable;

/** DuckDB's SQL. */
final class DuckDbDialect implements Dialect {
    public static final Dialect INSTANCE = new DuckDbDialect();

    private static final Capabilities CAPABILITIES = new Capabilities(
            Set.of(
                    Capability.LATERAL,
                    Capability.RECURSIVE_UNION,
                    Capability.ARRAY_PARAMETERS,
                    Capability.COLUMNAR,
                    Capability.PLANS_EVERY_CALL,
                    Capability.SNAPSHOTS_NESTED_TABLES,
                    Capability.FULL_JOIN,
                    Capability.GROUPING_SETS,
                    Capability.NESTED_GROUP_KEYS,
                    Capability.COUNTING_SET_OPERATIONS,
                    Capability.DISTINCT_ON),
            100_000,
            Integer.MAX_VALUE);

    private DuckDbDialect() {}

    @Override
    public Capabilities capabilities() {
        return CAPABILITIES;
    }

    @Override
    public Vocabulary vocabulary() {
        return new DuckDbVocabulary(this);
    }

    @Override
    public SqlDialect sqlDialect() {
        return Lazy.CALCITE;
    }

    /** Unlike a decimal, a {@code HUGEINT} divides exactly. */
    @Override
    public String typeName(ValueType type) {
        return type == Primitive.DATETIME || type == Primitive.DURATION ? "HUGEINT" : Dialect.super.typeName(type);
    }

    @Override
    public String arrayTypeName(ColumnType element) {
        return typeName(element) + "[]";
    }

    @Override
    public void bindArray(
            PreparedStatement statement, int index, ColumnType element, List<? extends @Nullable Value> values)
            throws SQLException {
        @Nullable Object[] array = ValueCodec.toJdbcArray(element, values);
        String type = array instanceof String[]
                ? "VARCHAR"
                : array instanceof BigDecimal[] && ValueCodec.valueType(element) != Primitive.DECIMAL
                        ? "DECIMAL(38, 0)"
                        : typeName(ValueCodec.valueType(element));
        statement.setObject(index, statement.getConnection().createArrayOf(type, array));
    }

    @Override
    public String arrayText(List<?> items) {
        return items.stream()
                .map(item -> item == null
                        ? "NULL"
                        : '"' + item.toString().replace("\\", "\\\\").replace("\"", "\\\"") + '"')
                .collect(Collectors.joining(",", "[", "]"));
    }

    @Override
    public String series(String first, String last) {
        return "generate_series(" + first + ", " + last + ")";
    }

    /** In {@code FROM} it takes only one array. In a select list several go side by side. */
    @Override
    public String unnest(List<String> arrays) {
        return arrays.stream().map(array -> "UNNEST(" + array + ")").collect(Collectors.joining(", ", "(SELECT ", ")"));
    }

    @Override
    public String materialise(String query) {
        return "MATERIALIZED " + query;
    }

    @Override
    public String planLine(ResultSet row) throws SQLException {
        return row.getString(2).stripTrailing();
    }

    /** A bare number of 39 digits, as the smallest decimal is with its sign, would be read as a double. */
    @Override
    public String literal(Value value) {
        return value instanceof Value.DecimalValue decimal
                ? "'" + decimal.value().toPlainString() + "'"
                : Dialect.super.literal(value);
    }

    /** No literal has escapes for Unicode, so an invisible character is a call. */
    @Override
    public String quoteString(String text) {
        if (text.chars().allMatch(Dialect::isVisible)) {
            return Dialect.super.quoteString(text);
        }
        StringBuilder parts = new StringBuilder("CONCAT('");
        text.chars()
                .forEach(each -> parts.append(
                        !Dialect.isVisible(each)
                                ? "', CHR(" + each + "), '"
                                : each == '\'' ? "''" : String.valueOf((char) each)));
        return parts.append("')").toString();
    }

    private static final class Lazy {
        static final SqlDialect CALCITE = PostgresqlSqlDialect.DEFAULT;
    }
}
