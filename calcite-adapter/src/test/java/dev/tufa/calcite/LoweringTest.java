package dev.tufa.calcite;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tufa.calcite.dialect.Capability;
import dev.tufa.calcite.dialect.Dialect;
import dev.tufa.calcite.plan.Feed;
import dev.tufa.calcite.plan.Plan;
import dev.tufa.testing.Golden;
import java.util.List;
import java.util.StringJoiner;
import org.junit.jupiter.api.Test;

class LoweringTest {
    private static final Dialect CAPABLE =
            PlainDialect.with(Capability.LATERAL, Capability.RECURSIVE_UNION, Capability.ARRAY_PARAMETERS);

    private static final Compiler COMPILER = Compiler.of("""
            define
            attribute id, value integer; attribute age, value integer; attribute tag, value string;
            entity person, owns id @key, owns age, owns tag @card(0..), plays report:boss, plays report:worker;
            entity robot, owns id;
            relation report, relates boss @card(1), relates worker @card(1);
            fun below($boss: person) -> { person }:
              match { report (boss: $boss, worker: $w); } or { let $m in below($boss); report (boss: $m, worker: $w); };
              return { $w };
            """);

    private static final String OWN_COLUMNS = "match $p isa person, has id $i, has age $a;";
    private static final String TWO_TABLES = "match $x has id $i;";
    private static final String JOIN = "match $r isa report (boss: $b, worker: $w); $w has age $a;";
    private static final String NEGATION = "match $p isa person; not { report (boss: $p); };";
    private static final String OPTIONAL = "match $p isa person; try { $p has age $a; };";
    private static final String GROUPS = "match $p isa person, has age $a; reduce $n = count groupby $a;";
    private static final String REPEATS = "match $p isa person, has tag $_;";
    private static final String RECURSION = "match $b isa person, has id 1; let $w in below($b);";
    private static final String RANGE = "match let $n in [2..5];";

    @Test
    void theSqlOfEachConstructIsAsRecorded() {
        StringJoiner text = new StringJoiner("\n\n");
        for (String query :
                List.of(OWN_COLUMNS, TWO_TABLES, JOIN, NEGATION, OPTIONAL, GROUPS, REPEATS, RECURSION, RANGE)) {
            text.add("-- " + query + "\n" + sql(query));
        }
        Golden.check("calcite-adapter", "lowering.sql", text.toString());
    }

    @Test
    void attributesInTheOwnersRowNeedNoSelfJoin() {
        assertThat(sql(OWN_COLUMNS)).containsOnlyOnce("\"db\".").doesNotContain("JOIN");
        assertThat(unoptimised(OWN_COLUMNS)).contains("JOIN");
    }

    @Test
    void ownersInSeveralTablesAreAUnionOfScans() {
        assertThat(sql(TWO_TABLES)).containsOnlyOnce("UNION ALL").contains("\"db\".\"person\"", "\"db\".\"robot\"");
    }

    @Test
    void playersInTheRelationsRowNeedOneScan() {
        assertThat(sql(JOIN)).containsOnlyOnce("JOIN").containsOnlyOnce("\"db\".\"report\"");
    }

    @Test
    void aNegationIsAnAntiJoin() {
        assertThat(sql(NEGATION)).containsOnlyOnce("NOT EXISTS");
    }

    @Test
    void anOptionalColumnOfAScannedRowNeedsNoJoin() {
        assertThat(sql(OPTIONAL)).doesNotContain("JOIN");
    }

    @Test
    void anAggregateOfDistinctRowsNeedsNoSubquery() {
        assertThat(sql(GROUPS))
                .contains("COUNT(*)", "GROUP BY \"person\".\"age\"")
                .doesNotContain("DISTINCT");
    }

    @Test
    void distinctIsLeftOutOnlyWhereAKeyProvesItNeedless() {
        assertThat(sql(JOIN)).doesNotContain("DISTINCT");
        assertThat(unoptimised(JOIN)).contains("DISTINCT");
        assertThat(sql("match report (boss: $b, worker: $w);")).contains("DISTINCT");
    }

    @Test
    void linearRecursionIsOneStatementWhereTheUnionRemovesDuplicates() {
        assertThat(COMPILER.plan(RECURSION, CAPABLE, true).steps()).isEmpty();
        assertThat(sql(RECURSION)).startsWith("WITH RECURSIVE");
    }

    @Test
    void elsewhereItRunsInRoundsOverArrays() {
        Plan.Derive round = round(PlainDialect.with(Capability.ARRAY_PARAMETERS));
        assertThat(round.statement().usual().feeds()).extracting(Feed::form).containsExactly(Feed.Form.UNNESTED);
        assertThat(round.statement().usual().sql().text()).contains("UNNEST(").doesNotContain("RECURSIVE");
    }

    @Test
    void withoutArrayParametersTheRoundsTakeValues() {
        Plan.Derive round = round(PlainDialect.with());
        assertThat(round.statement().usual().feeds()).extracting(Feed::form).containsExactly(Feed.Form.VALUES);
        assertThat(round.statement().usual().sql().text()).doesNotContain("UNNEST", "ARRAY");
    }

    @Test
    void theDialectSpellsASeriesWithOrWithoutLateralJoins() {
        assertThat(sql(RANGE)).contains("SERIES(CAST(");
        assertThat(COMPILER.sql(RANGE, PlainDialect.with())).contains("SERIES(0, " + Long.MAX_VALUE + ")", ".\"n\"");
    }

    /** The task that reads the new rows of the recursion. */
    private static Plan.Derive round(Dialect dialect) {
        return (Plan.Derive) COMPILER.plan(RECURSION, dialect, true).steps().stream()
                .flatMap(step -> step.tasks().stream())
                .filter(task -> task.target().equals(task.trigger()))
                .findFirst()
                .orElseThrow();
    }

    private static String sql(String query) {
        return COMPILER.sql(query, CAPABLE);
    }

    private static String unoptimised(String query) {
        return COMPILER.plan(query, CAPABLE, false).answer().usual().sql().text();
    }
}
