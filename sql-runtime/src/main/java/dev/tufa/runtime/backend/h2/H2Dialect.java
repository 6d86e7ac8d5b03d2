package dev.tufa.runtime.backend.h2;

import dev.tufa.calcite.dialect.Capabilities;
import dev.tufa.calcite.dialect.Capability;
import dev.tufa.calcite.dialect.Dialect;
import dev.tufa.calcite.dialect.Vocabulary;
import dev.tufa.value.ValueType;
import dev.tufa.value.ValueType.Primitive;
import java.util.Optional;
import java.util.Set;
import org.apache.calcite.config.NullCollation;
import org.apache.calcite.sql.SqlDialect;
import org.apache.calcite.sql.dialect.H2SqlDialect;

/** H2's SQL. */
public record H2Dialect(boolean hasWritten, boolean trustsIndexOrder) implements Dialect {
    public static final Dialect INSTANCE = new H2Dialect(false, false);

    private static final Capabilities CAPABILITIES = new Capabilities(
            Set.of(
                    Capability.ARRAY_PARAMETERS,
                    Capability.NESTED_LOOPS_ONLY,
                    Capability.GROUPS_IN_INDEX_ORDER,
                    Capability.CHEAP_COUNT_DISTINCT,
                    Capability.PROBES_FILTERED_UNIONS,
                    Capability.EMBEDDED,
                    Capability.NESTED_ARRAYS),
            100_000,
            65_536);

    @Override
    public Dialect afterWrites() {
        return new H2Dialect(true, trustsIndexOrder);
    }

    @Override
    public Dialect optimistic() {
        return new H2Dialect(hasWritten, true);
    }

    @Override
    public Capabilities capabilities() {
        return CAPABILITIES;
    }

    @Override
    public Vocabulary vocabulary() {
        return new H2Vocabulary(this);
    }

    @Override
    public SqlDialect sqlDialect() {
        return Lazy.CALCITE;
    }

    @Override
    public String hash(String value, ValueType type) {
        return type == Primitive.INTEGER
                ? value
                : "ORA_HASH(CAST(CAST(" + value + " AS " + typeName(type) + ") AS VARCHAR))";
    }

    @Override
    public String series(String first, String last) {
        return "SYSTEM_RANGE(" + first + ", " + last + ")";
    }

    @Override
    public String seriesColumn() {
        return "X";
    }

    /** H2 reorders nothing that follows an outer join. */
    @Override
    public Optional<String> joinOrderBarrier() {
        return Optional.of(series("1", "0"));
    }

    private static final class Lazy {
        static final SqlDialect CALCITE =
                new H2SqlDialect(H2SqlDialect.DEFAULT_CONTEXT.withNullCollation(NullCollation.LOW));
    }
}
