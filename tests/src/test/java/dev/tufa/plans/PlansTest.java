package dev.tufa.plans;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tufa.api.Database;
import dev.tufa.api.Explanation.Section;
import dev.tufa.runtime.engine.Engine;
import dev.tufa.testing.Backend;
import dev.tufa.testing.Golden;
import dev.tufa.testing.Resources;
import dev.tufa.testing.TestDatabase;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class PlansTest {
    private static final Map<String, String> QUERIES = queries();

    @ParameterizedTest
    @EnumSource(Backend.class)
    void plansAreAsRecorded(Backend backend) {
        withSchema(backend, true, database -> {
            StringBuilder text = new StringBuilder();
            QUERIES.forEach((name, query) -> {
                text.append("#### ").append(name).append('\n').append(query).append("\n\n");
                for (Section section : List.of(Section.DATALOG, Section.ALGEBRA, Section.SQL)) {
                    if (section != Section.ALGEBRA || backend == Backend.POSTGRES) {
                        text.append(explain(database, name, section)).append("\n\n");
                    }
                }
            });
            Golden.check("plans/" + backend.name().toLowerCase(Locale.ROOT) + ".txt", text.toString());
        });
    }

    @ParameterizedTest
    @EnumSource(Backend.class)
    void attributesOfOneEntityAreOneScanAndAHopIsOneJoin(Backend backend) {
        withSchema(backend, true, database -> {
            assertThat(explain(database, "by-key", Section.SQL))
                    .containsOnlyOnce("FROM")
                    .doesNotContain("JOIN", "DISTINCT");
            assertThat(explain(database, "hop", Section.SQL))
                    .containsOnlyOnce("FROM")
                    .containsOnlyOnce("\nJOIN ")
                    .doesNotContain("DISTINCT");
            assertThat(explain(database, "hop-without-relation", Section.SQL)).contains("DISTINCT");
        });
    }

    @ParameterizedTest
    @EnumSource(Backend.class)
    void aStreamKeepsItsRepeatsWithoutDistinctOrRowNumbers(Backend backend) {
        String query = """
                with fun heights() -> { height }: match $h isa hut, has height $height; return { $height };
                with fun total() -> integer: match let $height in heights(); return sum($height);
                match let $total = total();""";
        withSchema(
                backend,
                true,
                database -> assertThat(
                                database.explain(query, Set.of(Section.SQL)).toString())
                        .contains("SUM")
                        .doesNotContain("DISTINCT", "ROW_NUMBER", "JOIN"));
    }

    @ParameterizedTest
    @EnumSource(Backend.class)
    void withoutRewritesEachAttributeIsAScan(Backend backend) {
        withSchema(
                backend,
                false,
                database -> assertThat(explain(database, "by-key", Section.SQL)).contains("JOIN", "DISTINCT"));
    }

    @ParameterizedTest
    @EnumSource(Backend.class)
    void aRecursionCarriesItsArgumentOnlyWhenThereCanBeSeveral(Backend backend) {
        withSchema(backend, true, database -> {
            assertThat(explain(database, "closure", Section.DATALOG)).contains("onward($to) :-");
            assertThat(explain(database, "closure-for-many", Section.DATALOG)).contains("onward($from, $to) :-");
            assertThat(explain(database, "top-k-for-one-call", Section.SQL))
                    .contains("FETCH FIRST 2")
                    .doesNotContain("ROW_NUMBER");
        });
    }

    @Test
    void aFetchIsOneStatementOnlyWhenItHasFewRows() {
        withSchema(Backend.POSTGRES, true, database -> {
            assertThat(explain(database, "fetch-by-key", Section.SQL))
                    .contains("to_json")
                    .doesNotContain("-- read");
            assertThat(explain(database, "fetch-by-scan", Section.SQL))
                    .contains("-- read 2 of 2")
                    .doesNotContain("to_json");
        });
    }

    @Test
    void aJoinStartsFromItsRelationOnlyWhenNoIndexCanNarrowIt() {
        withSchema(Backend.H2, true, database -> {
            assertThat(explain(database, "aggregate-of-everything", Section.SQL))
                    .contains("FROM \"tufa\".\"trail\"", "in_order");
            assertThat(explain(database, "aggregate-of-a-search", Section.SQL)).contains("FROM \"tufa\".\"hut\"");
        });
    }

    /** A row that the call cannot reach would make the function fail, if the whole closure were computed. */
    @ParameterizedTest
    @EnumSource(Backend.class)
    void aBoundCallTouchesOnlyWhatItReaches(Backend backend) {
        withSchema(backend, true, database -> {
            database.execute("""
                    insert $a isa hut, has code 1; $b isa hut, has code 2; $c isa hut, has code 3; $d isa hut, has code 4;
                    $s isa trail (start: $a, finish: $b), has grade 1; $t isa trail (start: $b, finish: $a), has grade 2;
                    $u isa trail (start: $c, finish: $d), has grade 0;
                    """);
            String query = """
                    with fun gentle() -> { hut, hut }:
                      match { $t isa trail (start: $from, finish: $to), has grade $g; 6 / $g > 1; }
                      or { let $from, $via in gentle(); $t isa trail (start: $via, finish: $to), has grade $g; 6 / $g > 1; };
                      return { $from, $to };
                    match $h isa hut%s; let $h, $far in gentle();
                    """;
            assertThat(database.query(query.formatted(", has code 1")).count()).isEqualTo(2);
            assertThatThrownBy(() -> database.query(query.formatted("")).count())
                    .hasMessageContaining("zero");
        });
    }

    private static void withSchema(Backend backend, boolean rewrites, Consumer<Database> test) {
        try (TestDatabase server = backend.create();
                Database database = Engine.open(server.settings().withDatabase("tufa"), rewrites)) {
            database.execute(Resources.text("plans/schema.tql"));
            test.accept(database);
        }
    }

    private static String explain(Database database, String name, Section section) {
        return database.explain(QUERIES.get(name), Set.of(section)).sections().get(section);
    }

    private static Map<String, String> queries() {
        Map<String, String> queries = new LinkedHashMap<>();
        Matcher matcher = Pattern.compile("# (\\S+)\\R(.*)").matcher(Resources.text("plans/queries.tql"));
        while (matcher.find()) {
            queries.put(matcher.group(1), matcher.group(2));
        }
        return queries;
    }
}
