package dev.tufa.language;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tufa.api.Concept;
import dev.tufa.api.Database;
import dev.tufa.api.Explanation;
import dev.tufa.api.Proofs;
import dev.tufa.api.Transaction;
import dev.tufa.api.TransactionType;
import dev.tufa.error.TufaException;
import dev.tufa.testing.Backend;
import dev.tufa.testing.TestDatabase;
import dev.tufa.value.Value;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class ProofsTest {
    private static final String SCHEMA = """
            define
            attribute name, value string; attribute km, value integer;
            entity town, owns name @key, plays road:source, plays road:target;
            relation road, relates source, relates target, owns km;
            fun reach($a: town) -> { town }:
              match
                { let $m in reach($a); road (source: $m, target: $b); } or
                { road (source: $a, target: $b); };
              return { $b };
            fun onward($a: town) -> { town }:
              match { road (source: $a, target: $m); let $b in onward($m); } or { road (source: $a, target: $b); };
              return { $b };
            fun doubled($a: town) -> { town }:
              match { let $m in doubled($a); let $b in doubled($m); } or { road (source: $a, target: $b); };
              return { $b };
            fun exits($a: town) -> integer:
              match road (source: $a, target: $b);
              return count;
            fun routes($a: town) -> { town, integer, string }:
              match
                { road (source: $a, target: $b), has km $k; $b has name $n; let $d = $k; let $way = $n; } or
                { let $m, $e, $before in routes($a); road (source: $m, target: $b), has km $k; $b has name $n;
                  let $d = $e + $k; let $way = $before + " " + $n; };
              return { $b, $d, $way };
            fun distance($a: town, $b: town) -> integer:
              match let $end, $d, $way in routes($a); $end is $b;
              return min($d);
            """;

    private record Road(int source, int target, int km) {}

    @ParameterizedTest
    @EnumSource(Backend.class)
    void proofsOnCyclicDataAreAsShallowAsBreadthFirstSearch(Backend backend) {
        List<Road> roads = randomRoads(24, 7);
        with(backend, roads, database -> {
            Map<Integer, Integer> hops = least(roads, road -> 1);
            assertThat(Collections.max(hops.values())).isGreaterThan(3);
            for (String function : List.of("reach", "onward", "doubled")) {
                Map<Integer, Integer> expected = new HashMap<>(hops);
                if (function.equals("doubled")) {
                    expected.replaceAll((town, length) -> 1 + Integer.SIZE - Integer.numberOfLeadingZeros(length - 1));
                }
                Proofs proofs = database.why("match $a has name 't0'; let $b in " + function + "($a); $b has name $n;");
                assertThat(proofs.answers().stream()
                                .collect(Collectors.toMap(ProofsTest::town, proof -> depth(proof.because()))))
                        .as(function)
                        .isEqualTo(expected);
            }
        });
    }

    @ParameterizedTest
    @EnumSource(Backend.class)
    void aDeepProofFollowsEveryRoadOfARing(Backend backend) {
        with(
                backend,
                IntStream.range(0, 150)
                        .mapToObj(town -> new Road(town, (town + 1) % 150, 1))
                        .toList(),
                database -> {
                    for (String function : List.of("reach", "onward")) {
                        Proofs proofs = database.why(
                                "match $a has name 't0'; let $b in " + function + "($a); $b has name 't149';");
                        assertThat(proofs.toString()
                                        .lines()
                                        .filter(line -> line.contains("road ("))
                                        .map(line ->
                                                line.replaceAll("\\D+", " ").strip())
                                        .map(numbers -> numbers.substring(numbers.indexOf(' ') + 1)))
                                .containsExactlyElementsOf(IntStream.range(0, 149)
                                        .mapToObj(town -> town + " " + (town + 1))
                                        .toList());
                    }
                });
    }

    @ParameterizedTest
    @EnumSource(Backend.class)
    void aShortestPathIsProvedByItsRoads(Backend backend) {
        List<Road> roads = randomRoads(40, 3);
        with(backend, roads, database -> {
            Map.Entry<Integer, Integer> farthest =
                    Collections.max(least(roads, Road::km).entrySet(), Map.Entry.comparingByValue());
            String ends = "match $a has name 't0'; $b has name 't" + farthest.getKey() + "'; ";
            for (String rest : List.of(
                    "let $d = distance($a, $b);",
                    "let $t, $d, $way in routes($a); $t is $b; sort $d; limit 1; select $d, $way;",
                    "let $t, $d, $way in routes($a); $t is $b; reduce $least = min($d);")) {
                List<Proofs.Proof> proofs = database.why(ends + rest).answers();
                assertThat(proofs).hasSize(1);
                assertThat(all(proofs.get(0).because())
                                .filter(step -> step.kind() == Proofs.Kind.STATEMENT
                                        && step.statement().startsWith("road"))
                                .mapToInt(step -> Integer.parseInt(
                                        Objects.requireNonNull(step.values().get("k"))
                                                .toJson()))
                                .sum())
                        .as(rest)
                        .isEqualTo(farthest.getValue());
            }
            assertThat(database.why(
                                    "match $a has name 't0'; let $t, $d, $way in routes($a); $t has name 't2'; select $t; distinct;")
                            .answers())
                    .hasSize(1);
            database.execute("insert $t isa town, has name 'island';");
            Proofs.Step failed = Objects.requireNonNull(database.why(
                            "match $a has name 't0'; let $t, $d, $way in routes($a); $t has name 'island'; sort $d; limit 1;")
                    .failed());
            assertThat(failed.statement()).isEqualTo("$t has name 'island'");
            failed = Objects.requireNonNull(database.why(
                            ends + "let $t, $d, $way in routes($a); $t is $b; $t has name 'island'; sort $d; limit 1;")
                    .failed());
            assertThat(failed.statement()).isEqualTo("$t has name 'island'");
        });
    }

    @ParameterizedTest
    @EnumSource(Backend.class)
    void theDeadEndWaitsForItsVariablesAndCountsItsRows(Backend backend) {
        with(backend, List.of(new Road(0, 1, 5), new Road(1, 2, 5), new Road(2, 0, 5)), database -> {
            Proofs proofs =
                    database.why("match\n  not { road (source: $b); };\n  let $b in reach($a);\n  $a has name 't0';");
            Proofs.Step failed = Objects.requireNonNull(proofs.failed());
            assertThat(failed.statement()).isEqualTo("not { road (source: $b); }");
            assertThat(failed.line()).isEqualTo(2);
            assertThat(failed.rows()).hasValue(3);
            assertThat(database.why("match $t isa town;\noffset 3;").toString())
                    .startsWith("No answer\n  2 | offset 3;  # 3 rows reached this, and none passed");
        });
    }

    @ParameterizedTest
    @EnumSource(Backend.class)
    void aStatementThatFailsWithoutALaterGuardWaitsForIt(Backend backend) {
        with(backend, List.of(new Road(0, 1, 4), new Road(1, 2, 0), new Road(2, 0, 5)), database -> {
            for (String rest : List.of(
                    "let $q = 10 % $k; $k != 0; $q > 100;",
                    "let $q = 10 % $k; $q > 100; $k != 0;", "let $q = 10 % $k; $q > 100; not { $r has km 0; };")) {
                String query = "match $r has km $k; " + rest;
                assertThat(database.query(query).rows()).isEmpty();
                Proofs.Step failed = Objects.requireNonNull(database.why(query).failed());
                assertThat(failed.statement()).as(rest).isEqualTo("$q > 100");
                assertThat(failed.rows()).as(rest).hasValue(2);
            }
        });
    }

    @ParameterizedTest
    @EnumSource(Backend.class)
    void aLargeAggregateIsCountedAndShowsItsGreatestRow(Backend backend) {
        with(
                backend,
                IntStream.rangeClosed(1, 130)
                        .mapToObj(town -> new Road(0, town, town))
                        .toList(),
                database -> {
                    Proofs.Step step = database.why("match $r has km $k; reduce $most = max($k);")
                            .answers()
                            .get(0)
                            .because()
                            .get(0);
                    assertThat(step.rows()).hasValue(130);
                    assertThat(step.because()).hasSize(100);
                    assertThat(analysis(database, "match $t isa town; let $n = exits($t);"))
                            .contains("fun exits: calls 100 (a sample), rows 100, ");
                    assertThat(step.because().get(0).values())
                            .containsEntry("k", new Concept.Attribute("km", Value.of(130L)));
                    assertThat(database.why("""
                    with fun any() -> town: match $t isa town; return random $t;
                    match let $t = any(); road (target: $_);""").answers()).hasSize(1);
                });
    }

    @ParameterizedTest
    @EnumSource(Backend.class)
    void aTransactionProvesItsOwnWritesAndRefusesOtherQueries(Backend backend) {
        with(backend, List.of(new Road(0, 1, 5)), database -> {
            try (Transaction transaction = database.begin(TransactionType.WRITE)) {
                transaction.execute(
                        "match $a has name 't1'; insert $b isa town, has name 'new'; road (source: $a, target: $b);");
                for (String refused : List.of("insert $t isa town;", "define entity x;")) {
                    assertThatThrownBy(() -> transaction.why(refused))
                            .isInstanceOf(TufaException.class)
                            .hasMessageMatching(".*pro(ve|ofs).*");
                }
                assertThatThrownBy(() -> transaction.why("given $n: string; match $t has name == $n;"))
                        .hasMessageContaining("no rows were supplied");
                assertThat(transaction
                                .why(
                                        "match $a has name 't0'; let $b in reach($a); $b has name 'new'; fetch { 'n': $b.name };")
                                .toString())
                        .contains(
                                "reach:3 |     road (source: $m, target: $b);  # $m = town(\"t1\"), $b = town(\"new\")");
            }
        });
    }

    @ParameterizedTest
    @EnumSource(Backend.class)
    void anAnalysisCountsTheCallsAndRowsOfEachFunction(Backend backend) {
        with(backend, List.of(new Road(0, 1, 5), new Road(1, 2, 5), new Road(2, 1, 5), new Road(3, 0, 5)), database -> {
            assertThat(analysis(database, "match let $b in reach($a); $a has name 't3'; fetch { 'exits': exits($b) };"))
                    .containsPattern("fun reach: calls 1, rows 3, [\\d.]+ ms")
                    .contains("fun exits: calls 3, rows 3, ", "3 answers in ");
            assertThat(analysis(database, """
                    with fun share($t: town) -> double: match let $s = 1 / (exits($t) - 1); return first $s;
                    match $t has name 't0'; let $s = share($t); limit 0;""")).contains("0 answers in ");
        });
    }

    private static String analysis(Database database, String query) {
        return database.explain(query, Set.of(Explanation.Section.ANALYSIS)).toString();
    }

    private static void with(Backend backend, List<Road> roads, Consumer<Database> test) {
        try (TestDatabase place = backend.create();
                Database database = place.open()) {
            database.execute(SCHEMA);
            StringBuilder insert = new StringBuilder("insert ");
            roads.stream()
                    .flatMap(road -> Stream.of(road.source(), road.target()))
                    .distinct()
                    .forEach(town -> insert.append("$t%d isa town, has name 't%d'; ".formatted(town, town)));
            roads.forEach(road -> insert.append("road (source: $t%d, target: $t%d), has km %d; "
                    .formatted(road.source(), road.target(), road.km())));
            database.execute(insert.toString());
            test.accept(database);
        }
    }

    /** A ring with short cuts and ways back. */
    private static List<Road> randomRoads(int towns, long seed) {
        Random random = new Random(seed);
        List<Road> roads = new ArrayList<>();
        for (int town = 0; town < towns; town++) {
            for (int step : List.of(1, 2 + random.nextInt(3), towns - 1 - random.nextInt(3))) {
                roads.add(new Road(town, (town + step) % towns, random.nextInt(20)));
            }
        }
        return roads;
    }

    /** The least cost of one or more roads from town 0 to each town, by Bellman and Ford. */
    private static Map<Integer, Integer> least(List<Road> roads, ToIntFunction<Road> cost) {
        Map<Integer, Integer> least = new HashMap<>();
        for (int round = 0; round < roads.size(); round++) {
            for (Road road : roads) {
                if (road.source() == 0 || least.containsKey(road.source())) {
                    int before = road.source() == 0 ? 0 : least.getOrDefault(road.source(), 0);
                    least.merge(road.target(), before + cost.applyAsInt(road), Math::min);
                }
            }
        }
        return least;
    }

    private static int town(Proofs.Proof proof) {
        return Integer.parseInt(proof.answer().get("n", String.class).substring(1));
    }

    private static int depth(List<Proofs.Step> steps) {
        return steps.stream()
                .mapToInt(step -> (step.kind() == Proofs.Kind.CALL ? 1 : 0) + depth(step.because()))
                .max()
                .orElse(0);
    }

    private static Stream<Proofs.Step> all(List<Proofs.Step> steps) {
        return steps.stream().flatMap(step -> Stream.concat(Stream.of(step), all(step.because())));
    }
}
