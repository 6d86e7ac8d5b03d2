package dev.tufa.calcite;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tufa.calcite.dialect.Capability;
import dev.tufa.calcite.dialect.Dialect;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The size of a query's SQL follows the types that it can match, not the size of the schema. */
class WideSchemaTest {
    private static final int TYPES = 400;
    private static final Dialect DIALECT = PlainDialect.with(Capability.LATERAL);
    private static final Compiler NARROW = Compiler.of(schema(10));
    private static final Compiler WIDE = Compiler.of(schema(TYPES));

    /** Entity types that each own the same six attributes, and all play both roles of one relation. */
    private static String schema(int types) {
        StringBuilder text = new StringBuilder("define relation link, relates source, relates sink;");
        StringBuilder owns = new StringBuilder();
        for (int attribute = 0; attribute < 6; attribute++) {
            text.append("attribute a%s, value integer;".formatted(attribute));
            owns.append(", owns a").append(attribute);
        }
        for (int type = 0; type < types; type++) {
            text.append("entity e%s%s, plays link:source, plays link:sink;".formatted(type, owns));
        }
        return text.toString();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "match $x isa e7, has a1 $a;",
                "match $x isa e7, has $a;",
                "match $x isa e7; link (source: $x, sink: $y); $y isa e8, has a2 $a;",
                "match $x isa e7; not { link (source: $x); }; reduce $n = count;"
            })
    void aTypedQueryIsNoLongerOnAWideSchema(String query) {
        // Ids and type numbers may have more digits.
        assertThat(WIDE.sql(query, DIALECT))
                .hasSizeLessThan(NARROW.sql(query, DIALECT).length() + 50)
                .hasSizeLessThan(2_000);
    }

    @Test
    void anUntypedOwnerOfOneAttributeCostsOneBranchForEachTable() {
        String sql = WIDE.sql("match $x has a1 $a;", DIALECT);
        assertThat(sql.split("UNION ALL", -1)).hasSize(TYPES);
        assertThat(sql).hasSizeLessThan(200 * TYPES);
    }
}
