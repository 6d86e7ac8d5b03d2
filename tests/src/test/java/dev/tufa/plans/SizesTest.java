package dev.tufa.plans;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tufa.api.Answer;
import dev.tufa.api.Database;
import dev.tufa.api.Explanation;
import dev.tufa.testing.Backend;
import dev.tufa.testing.TestDatabase;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Plans follow the sizes of tables, and stay small for a wide schema. */
class SizesTest {
    @ParameterizedTest
    @EnumSource
    void aJoinStartsFromWhicheverSideIsSmall(Backend backend) {
        for (List<String> sides : List.of(List.of("cat", "dog"), List.of("dog", "cat"))) {
            try (TestDatabase place = backend.create();
                    Database database = place.open()) {
                database.execute("define attribute age, value integer; entity cat, owns age; entity dog, owns age;");
                database.execute("match let $i in [1..3]; insert $_ isa " + sides.get(0) + ", has age == $i;");
                database.execute("match let $i in [1..3000]; insert $_ isa " + sides.get(1) + ", has age == $i;");
                String datalog = database.explain(
                                "match $cat isa cat, has age $a; $dog isa dog, has age $a;",
                                Set.of(Explanation.Section.DATALOG))
                        .toString();
                assertThat(datalog).containsSubsequence("has($" + sides.get(0), "has($" + sides.get(1));
            }
        }
    }

    @ParameterizedTest
    @EnumSource
    void anOpenQuestionReadsEachTableOnce(Backend backend) {
        String attributes = each(40, "attribute a%d, value string; attribute b%<d, value integer;");
        String owns = each(40, ", owns a%d, owns b%<d");
        try (TestDatabase place = backend.create();
                Database database = place.open()) {
            database.execute("define " + attributes + each(20, "entity e%d" + owns + ";") + "entity root;"
                    + each(500, "attribute c%d, value integer; entity s%<d, sub root, owns c%<d;"));
            database.execute("insert $x isa e7, has a39 'x', has b0 1; $y isa s499, has c499 2; $z isa s0, has c0 3;");

            String sql = database.explain("match $x has $a; limit 10;", Set.of(Explanation.Section.SQL))
                    .toString();
            assertThat(sql.split("\"e7\" AS")).hasSize(2);
            assertThat(database.query("match $x has $a; select $a; limit 10;").stream()
                            .map(Answer::toJson))
                    .containsExactlyInAnyOrder("{\"a\":\"x\"}", "{\"a\":1}", "{\"a\":2}", "{\"a\":3}");
            assertThat(database.query("match $x has $a; limit 3;").count()).isEqualTo(3);
            assertThat(database.query("match $x isa root; fetch { $x.* };").stream()
                            .map(Answer::toJson))
                    .containsExactlyInAnyOrder("{\"c499\":2}", "{\"c0\":3}");
        }
    }

    @ParameterizedTest
    @EnumSource
    void aProductOfManyPartsStaysInTheBackend(Backend backend) {
        try (TestDatabase place = backend.create();
                Database database = place.open()) {
            database.execute("define entity thing;");
            database.execute("match let $i in [1..10]; insert $_ isa thing;");
            assertThat(database.query("match " + each(24, "$t%d isa thing;") + " limit 5;")
                            .count())
                    .isEqualTo(5);
        }
    }

    @Test
    void aShortListIsProbedByAComputedValue() {
        try (TestDatabase place = Backend.H2.create();
                Database database = place.open()) {
            database.execute(
                    "define attribute code, value integer; attribute name, value integer; entity zone, owns code, owns name; entity home, owns code;");
            database.execute("match let $i in [1..40]; insert $_ isa zone, has code == $i, has name == $i;");
            database.execute("match let $i in [1..2000]; insert $_ isa home, has code == $i;");
            String query =
                    "match $z isa zone, has code $c, has name $n; $h isa home, has code $full; $c == $full % 40; reduce $k = count groupby $n;";
            assertThat(database.explain(query, Set.of(Explanation.Section.DATALOG))
                            .toString())
                    .containsSubsequence("has($h", "has($z");
        }
    }

    private static String each(int count, String template) {
        return IntStream.range(0, count).mapToObj(template::formatted).collect(Collectors.joining(" "));
    }
}
