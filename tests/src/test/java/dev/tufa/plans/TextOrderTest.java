package dev.tufa.plans;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tufa.api.Answers;
import dev.tufa.api.Database;
import dev.tufa.api.Explanation;
import dev.tufa.api.GivenRows;
import dev.tufa.api.Row;
import dev.tufa.jdbc.TufaDriver;
import dev.tufa.testing.Backend;
import dev.tufa.testing.TestDatabase;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Text is sorted, paged and searched through its index, and still by code point and at any length. */
class TextOrderTest {
    private static final String SCHEMA = """
            define attribute name, value string; attribute code, value string; entity word, owns name, owns code @key;
            """;

    /** In order of code points. By UTF-16 unit, the last would come before the two that precede it. */
    private static final List<String> AWKWARD = List.of(
            "",
            "a".repeat(499),
            "a".repeat(500),
            "a".repeat(500) + "a",
            "a".repeat(5000) + "b",
            "a".repeat(500) + "b",
            "b",
            "é",
            "\uE000",
            "\uFFFD",
            "\uD83D\uDE00");

    @ParameterizedTest
    @EnumSource
    void longAndAstralTextKeepsItsOrder(Backend backend) {
        try (TestDatabase place = backend.create();
                Database database = place.open()) {
            database.execute(SCHEMA);
            GivenRows rows = GivenRows.of("text");
            AWKWARD.forEach(rows::add);
            database.query("given $text: string; insert $_ isa word, has name == $text, has code == $text;", rows)
                    .finish();
            int count = AWKWARD.size();
            for (String attribute : List.of("name", "code")) {
                String match = "match $_ has " + attribute + " $t; ";
                for (int index = 0; index < count; index++) {
                    String text = AWKWARD.get(index);
                    assertThat(texts(database, match + "sort $t; offset " + index + "; limit 1;", null))
                            .containsExactly(text);
                    assertThat(texts(
                                    database,
                                    match + "sort $t desc; offset " + (count - 1 - index) + "; limit 1;",
                                    null))
                            .containsExactly(text);
                    assertThat(texts(database, match + "$t == $bound;", text)).containsExactly(text);
                    assertThat(texts(database, match + "$t > $bound; sort $t; limit 99;", text))
                            .isEqualTo(AWKWARD.subList(index + 1, count));
                    assertThat(texts(database, match + "$t < $bound; sort $t; limit 99;", text))
                            .isEqualTo(AWKWARD.subList(0, index));
                }
                assertThat(texts(database, match.replace("$t", "$u") + "reduce $t = max($u);", null))
                        .containsExactly(AWKWARD.get(count - 1));
                assertThat(texts(database, match + "$t like '^aa.*b$'; sort $t;", null))
                        .isEqualTo(AWKWARD.subList(4, 6));
            }
            database.query(
                            "given $text: string; match $n isa name == $text; delete $n;",
                            GivenRows.of("text").add(AWKWARD.get(3)))
                    .finish();
            assertThat(database.query("match $_ has name $t;").count()).isEqualTo(count - 1);
        }
    }

    @ParameterizedTest
    @EnumSource
    void sortsAndSearchesReadFewRows(Backend backend) throws SQLException {
        try (TestDatabase place = backend.create();
                Database database = place.open()) {
            database.execute(SCHEMA);
            GivenRows rows = GivenRows.of("text");
            IntStream.range(10_000, 15_000).forEach(number -> rows.add("w" + number));
            database.query("given $text: string; insert $_ isa word, has name == $text, has code == $text;", rows)
                    .finish();
            for (String attribute : List.of("name", "code")) {
                for (String rest : List.of(
                        "sort $t; limit 5;",
                        "sort $t desc; limit 5;",
                        "$t > 'w12000'; sort $t; limit 5;",
                        "$t like '^w1234';",
                        "$t == 'w12345';")) {
                    String query = "match $w isa word, has " + attribute + " $t; " + rest;
                    assertReadsFewRows(
                            database.explain(query, Set.of(Explanation.Section.BACKEND, Explanation.Section.ANALYSIS))
                                    .sections()
                                    .get(Explanation.Section.BACKEND));
                }
            }
            if (backend == Backend.POSTGRES) {
                try (Connection connection = TufaDriver.connect(database);
                        Statement statement = connection.createStatement();
                        ResultSet plan = statement.executeQuery(
                                "EXPLAIN SELECT code FROM word WHERE name IN ('w12345', 'w12346')")) {
                    plan.next();
                    assertThat(place.texts(plan.getString(1).replaceFirst(".*?SELECT", "EXPLAIN SELECT"))
                                    .toString())
                            .contains("word_name_index");
                }
            }
        }
    }

    private static void assertReadsFewRows(String plan) {
        assertThat(Pattern.compile("(?:scanCount: |Removed by Filter: |\\d rows=(?=[\\d.]+ loops))(\\d+)")
                        .matcher(plan)
                        .results()
                        .map(count -> Integer.parseInt(count.group(1))))
                .as(plan)
                .isNotEmpty()
                .allMatch(rows -> rows < 100);
    }

    private static List<String> texts(Database database, String query, String bound) {
        Answers answers = bound == null
                ? database.query(query)
                : database.query(
                        "given $bound: string; " + query, GivenRows.of("bound").add(bound));
        return answers.stream().map(row -> ((Row) row).get("t", String.class)).toList();
    }
}
