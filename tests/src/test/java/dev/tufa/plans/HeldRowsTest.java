package dev.tufa.plans;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tufa.api.Database;
import dev.tufa.api.Explanation;
import dev.tufa.api.GivenRows;
import dev.tufa.api.Row;
import dev.tufa.calcite.plan.Feed;
import dev.tufa.testing.Backend;
import dev.tufa.testing.TestDatabase;
import java.util.List;
import java.util.Set;
import java.util.stream.LongStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Recursions that are too wide or too long for the random worlds. */
class HeldRowsTest {
    private static final String LINE = """
            define
            attribute id, value integer;
            entity stop, owns id @key, plays leg:start, plays leg:finish;
            relation leg, relates start, relates finish;
            fun after($from: stop) -> { stop }:
              match { leg (start: $from, finish: $to); } or { let $via in after($from); leg (start: $via, finish: $to); };
              return { $to };
            """;

    /** The numbers from 1 to a bound, each with its text, found as a binary tree. */
    private static final String TREE = """
            with fun tree($most: integer) -> { integer, string }:
              match { let $n = 1; let $path = ""; } or {
                let $half, $above in tree($most);
                { let $n = 2 * $half; let $path = $above + "0"; } or { let $n = 2 * $half + 1; let $path = $above + "1"; };
                $n <= $most;
              };
              return { $n, $path };
            """;

    @ParameterizedTest
    @EnumSource
    void aRelationOfMoreThanOneChunkIsProbed(Backend backend) {
        try (TestDatabase place = backend.create();
                Database database = place.open()) {
            long most = Feed.CHUNK + 100;
            String all = TREE + "match let $n, $path in tree(" + most + "); ";
            // What each negation excludes is held, and probed by an integer or by a string.
            assertThat(numbers(database, all + "not { let $m, $_ in tree(1); $n % 10000 >= $m; }; select $n;"))
                    .containsExactlyInAnyOrder(10_000L, 20_000L, 30_000L);
            assertThat(numbers(database, all + "not { let $m, $_ in tree(1); len($path) > $m; }; select $n;"))
                    .containsExactlyInAnyOrder(1L, 2L, 3L);
        }
    }

    @ParameterizedTest
    @EnumSource
    void twoRelationsAreJoinedOnEqualValuesByAProbe(Backend backend) {
        try (TestDatabase place = backend.create();
                Database database = place.open()) {
            String both = TREE + "match let $n, $path in tree(9); let $m, $other in tree(20); ";
            String byNumber = both + "$m == $n + 14; select $n;";
            assertThat(numbers(database, byNumber)).containsExactlyInAnyOrderElementsOf(range(1, 6));
            assertThat(numbers(database, both + "$other == $path + \"11\"; select $m;"))
                    .containsExactlyInAnyOrder(7L, 11L, 15L, 19L);
            if (backend == Backend.H2) {
                assertThat(database.explain(byNumber, Set.of(Explanation.Section.SQL))
                                .toString())
                        .containsPattern("(?s)-- the answers.*ABS\\(MOD\\(");
            }
        }
    }

    @ParameterizedTest
    @EnumSource
    void aChainIsFollowedThroughLeapsForksAndACycle(Backend backend) {
        try (TestDatabase place = backend.create();
                Database database = place.open()) {
            database.execute(LINE);
            database.execute("match let $n in [0..400]; insert $_ isa stop, has id == $n;");
            GivenRows legs = GivenRows.of("a", "b");
            LongStream.range(0, 300).forEach(stop -> legs.add(stop, stop + 1));
            link(database, legs);
            // The end falls before, on and after the last round of the first leap.
            for (long start : List.of(0L, 253L, 254L, 255L, 256L, 257L, 290L, 291L, 292L)) {
                assertThat(after(database, start)).isEqualTo(range(start + 1, 300));
            }
            link(
                    database,
                    GivenRows.of("a", "b")
                            .add(100, 101)
                            .add(150, 302)
                            .add(302, 303)
                            .add(300, 20));
            assertThat(after(database, 0))
                    .isEqualTo(
                            range(1, 303).stream().filter(stop -> stop != 301).toList());
            link(database, GivenRows.of("a", "b").add(303, 301));
            assertThat(after(database, 200)).isEqualTo(range(20, 303));
        }
    }

    private static void link(Database database, GivenRows legs) {
        database.execute(
                "given $a: integer, $b: integer; match $x has id == $a; $y has id == $b; insert leg (start: $x, finish: $y);",
                legs);
    }

    private static List<Long> after(Database database, long start) {
        return numbers(
                database,
                "match $x has id %d; let $y in after($x); $y has id $i; select $i; sort $i;".formatted(start));
    }

    private static List<Long> range(long first, long last) {
        return LongStream.rangeClosed(first, last).boxed().toList();
    }

    private static List<Long> numbers(Database database, String query) {
        List<Row> rows = database.query(query).rows();
        return rows.stream()
                .map(row -> row.get(row.columns().get(0).name(), Long.class))
                .toList();
    }
}
