package dev.tufa.backend.trino;

import dev.tufa.calcite.dialect.Capabilities;
import dev.tufa.calcite.dialect.Capability;
import dev.tufa.calcite.dialect.Dialect;
import dev.tufa.calcite.dialect.Vocabulary;
import dev.tufa.mapping.codec.Encoding;
import dev.tufa.mapping.layout.ColumnType;
import dev.tufa.value.Value;
import dev.tufa.value.ValueType;
import java.math.BigDecimal;
import java.util.Set;
import org.apache.calcite.sql.SqlDialect;
import org.apache.calcite.sql.dialect.AnsiSqlDialect;

/** Trino's SQL. */
public final class TrinoDialect implements Dialect {
    public static final Dialect INSTANCE = new TrinoDialect();

    /** Trino's own grouping sets take only bare columns, so the bridge writes a union. */
    private static final Capabilities CAPABILITIES = new Capabilities(
            Set.of(
                    Capability.LATERAL_SERIES,
                    Capability.SHALLOW_CORRELATION_ONLY,
                    Capability.SHALLOW_RECURSION_ONLY,
                    Capability.REPEATS_WITH_ITEMS,
                    Capability.SUBQUERIES_LOSE_ORDER,
                    Capability.HASHES_ONLY_EQUALITY,
                    Capability.PLANS_EVERY_CALL,
                    Capability.PROBES_FILTERED_UNIONS,
                    Capability.SNAPSHOTS_NESTED_TABLES,
                    Capability.FULL_JOIN,
                    Capability.NESTED_GROUP_KEYS,
                    Capability.COUNTING_SET_OPERATIONS,
                    Capability.NESTED_ARRAYS),
            Integer.MAX_VALUE,
            Integer.MAX_VALUE);

    /** The most elements that {@code SEQUENCE} makes. */
    private static final int SEQUENCE_LENGTH = 10_000;

    private TrinoDialect() {}

    @Override
    public Capabilities capabilities() {
        return CAPABILITIES;
    }

    @Override
    public Vocabulary vocabulary() {
        return new TrinoVocabulary(this);
    }

    @Override
    public SqlDialect sqlDialect() {
        return Lazy.CALCITE;
    }

    @Override
    public String typeName(ValueType type) {
        return Dialect.super.typeName(type).replace("NUMERIC", "DECIMAL").replace("DOUBLE PRECISION", "DOUBLE");
    }

    @Override
    public String arrayTypeName(ColumnType element) {
        return "ARRAY(" + typeName(element) + ")";
    }

    @Override
    public String series(String first, String last) {
        return "(SELECT * FROM UNNEST(" + integers(first, last) + "))";
    }

    /** The array of the integers from one to another. It is null if there are none. */
    static String integers(String first, String last) {
        return "IF(%2$s >= %1$s, FLATTEN(TRANSFORM(SEQUENCE(%1$s, %2$s, %3$s), tufa_start -> SEQUENCE(tufa_start, tufa_start + LEAST(%2$s - tufa_start, %3$s - 1)))))"
                .formatted(first, last, SEQUENCE_LENGTH);
    }

    /** An expression in which a variable stands for a value. With a subscript, the time to plan it would double at each nesting. */
    static String let(String variable, String value, String body) {
        return "ELEMENT_AT(TRANSFORM(ARRAY[%s], %s -> %s), 1)".formatted(value, variable, body);
    }

    /** Trino reads {@code a.b} as a field of the column {@code a} wherever there is one, so no alias may be a column's name. */
    @Override
    public String tableAlias(String name) {
        return quoteIdentifier(name + "$");
    }

    /** {@code FETCH FIRST} takes no zero. */
    @Override
    public String limit(long rows) {
        return "LIMIT " + rows;
    }

    @Override
    public String literal(Value value) {
        return Encoding.encode(value) instanceof BigDecimal number
                ? TrinoLiterals.decimal(number)
                : Dialect.super.literal(value);
    }

    private static final class Lazy {
        static final SqlDialect CALCITE =
                new AnsiSqlDialect(AnsiSqlDialect.DEFAULT_CONTEXT.withIdentifierQuoteString("\""));
    }
}
