package dev.tufa.runtime.backend.postgres;

import dev.tufa.calcite.dialect.Capabilities;
import dev.tufa.calcite.dialect.Capability;
import dev.tufa.calcite.dialect.Dialect;
import dev.tufa.calcite.dialect.Vocabulary;
import dev.tufa.mapping.codec.ValueCodec;
import dev.tufa.mapping.layout.ColumnType;
import dev.tufa.value.Value;
import java.math.BigDecimal;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import org.apache.calcite.sql.SqlDialect;
import org.apache.calcite.sql.dialect.PostgresqlSqlDialect;
import org.jspecify.annotations.Nullable;

/** PostgreSQL's SQL. */
public final class PostgresDialect implements Dialect {
    public static final Dialect INSTANCE = new PostgresDialect(PostgresText.UNICODE);

    private static final Map<PostgresText, Dialect> VARIANTS =
            new ConcurrentHashMap<>(Map.of(PostgresText.UNICODE, INSTANCE));

    private static final Capabilities CAPABILITIES = new Capabilities(
            Set.of(
                    Capability.LATERAL,
                    Capability.RECURSIVE_UNION,
                    Capability.ARRAY_PARAMETERS,
                    Capability.INDEXES_OMIT_NULLS,
                    Capability.NESTED_READS,
                    Capability.PARALLEL_UNLESS_STREAMED,
                    Capability.SNAPSHOTS_NESTED_TABLES,
                    Capability.WRITES_IN_WITH,
                    Capability.FULL_JOIN,
                    Capability.GROUPING_SETS,
                    Capability.NESTED_GROUP_KEYS,
                    Capability.COUNTING_SET_OPERATIONS,
                    Capability.DISTINCT_ON,
                    Capability.NULLS_HIGH),
            65_535,
            134_217_727);

    private final PostgresText texts;

    private PostgresDialect(PostgresText texts) {
        this.texts = texts;
    }

    /** The dialect of the databases that have this encoding and these collations. */
    static Dialect of(PostgresText texts) {
        return VARIANTS.computeIfAbsent(texts, PostgresDialect::new);
    }

    @Override
    public Capabilities capabilities() {
        return CAPABILITIES;
    }

    @Override
    public Vocabulary vocabulary() {
        return new PostgresVocabulary(this, texts);
    }

    @Override
    public SqlDialect sqlDialect() {
        return Lazy.CALCITE;
    }

    /** A B-tree entry holds about 2,700 bytes, and a character takes up to four. */
    @Override
    public Optional<String> indexedPrefix(String text) {
        return Optional.of("left(" + text + ", 500)");
    }

    @Override
    public String textTypeName() {
        return "TEXT";
    }

    @Override
    public String arrayTypeName(ColumnType element) {
        return typeName(element) + "[]";
    }

    @Override
    public String collation(ColumnType type) {
        return type instanceof ColumnType.Native && typeName(type).equals("TEXT") ? " COLLATE \"C\"" : "";
    }

    @Override
    public String withoutCollation(String column, ColumnType type) {
        return collation(type).isEmpty() ? column : column + " COLLATE \"default\"";
    }

    /** The driver would send strings as {@code varchar[]}, and infers no type for decimals. */
    @Override
    public void bindArray(
            PreparedStatement statement, int index, ColumnType element, List<? extends @Nullable Value> values)
            throws SQLException {
        @Nullable Object[] array = ValueCodec.toJdbcArray(element, values);
        String type = array instanceof String[] ? "text" : array instanceof BigDecimal[] ? "numeric" : null;
        statement.setObject(
                index, type == null ? array : statement.getConnection().createArrayOf(type, array));
    }

    @Override
    public String arrayText(List<?> items) {
        return items.stream()
                .map(item -> item == null
                        ? "NULL"
                        : '"' + item.toString().replace("\\", "\\\\").replace("\"", "\\\"") + '"')
                .collect(Collectors.joining(",", "{", "}"));
    }

    @Override
    public String series(String first, String last) {
        return "generate_series(" + first + ", " + last + ")";
    }

    @Override
    public String materialise(String query) {
        return "MATERIALIZED " + query;
    }

    @Override
    public String nest(String fields, String from) {
        return "ARRAY(SELECT ROW(" + fields + ")\nFROM " + from + ")";
    }

    @Override
    public String jsonRow(String fields) {
        return "to_json(ROW(" + fields + "))";
    }

    /** What a backslash means in a plain literal depends on {@code standard_conforming_strings}, so it is escaped. */
    @Override
    public String quoteString(String text) {
        return text.chars().allMatch(each -> Dialect.isVisible(each) && each != '\\')
                ? Dialect.super.quoteString(text)
                : Dialect.escape(text, "E", "\\u");
    }

    private static final class Lazy {
        static final SqlDialect CALCITE = PostgresqlSqlDialect.DEFAULT;
    }
}
