package dev.tufa.language;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tufa.api.Database;
import dev.tufa.api.Explanation;
import dev.tufa.api.Limits;
import dev.tufa.api.QueryOptions;
import dev.tufa.api.Row;
import dev.tufa.api.Tufa;
import dev.tufa.runtime.spi.Structures;
import dev.tufa.testing.Backend;
import dev.tufa.testing.TestDatabase;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.LongBinaryOperator;
import java.util.function.ToLongFunction;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Holds the plain spellings of shortest paths to Dijkstra's algorithm, on random graphs with cycles. */
class ShortestPathsTest {
    private static final int GRAPHS = 6;
    private static final int TOWNS = 9;
    private static final int ROUNDS = 40;

    private static final List<String> WITH_INTEGERS = List.of("leftward", "rightward", "joined", "stepping");

    private record Road(int source, int target, long km) {}

    /** The towns of all graphs share one database, and are numbered throughout. */
    private static List<Road> randomRoads() {
        Random random = new Random(19);
        List<Road> roads = new ArrayList<>();
        for (int graph = 0; graph < GRAPHS; graph++) {
            for (int count = TOWNS + 3 * graph; count > 0; count--) {
                // No road leads to the last town. Few lengths make for ties, and for cycles that cost nothing.
                roads.add(new Road(
                        graph * TOWNS + random.nextInt(TOWNS),
                        graph * TOWNS + random.nextInt(TOWNS - 1),
                        random.nextInt(4) * (1L + random.nextInt(2))));
            }
        }
        return roads;
    }

    /** The least cost of a path of one or more roads to each town. */
    private static Map<Long, Long> dijkstra(
            List<Road> roads, long start, ToLongFunction<Road> cost, LongBinaryOperator extend) {
        Map<Long, Long> settled = new TreeMap<>();
        PriorityQueue<Road> queue = new PriorityQueue<>(Comparator.comparingLong(Road::km));
        roads.stream()
                .filter(road -> road.source() == start)
                .forEach(road -> queue.add(new Road(0, road.target(), cost.applyAsLong(road))));
        while (!queue.isEmpty()) {
            Road path = queue.remove();
            if (settled.putIfAbsent((long) path.target(), path.km()) == null) {
                roads.stream()
                        .filter(road -> road.source() == path.target())
                        .forEach(road -> queue.add(
                                new Road(0, road.target(), extend.applyAsLong(path.km(), cost.applyAsLong(road)))));
            }
        }
        return settled;
    }

    private static Map<Long, Long> distances(List<Road> roads, long start) {
        return dijkstra(roads, start, Road::km, Long::sum);
    }

    @ParameterizedTest
    @EnumSource
    void findsTheLeastCostOfEveryTown(Backend backend) {
        List<Road> roads = randomRoads();
        withRoads(backend, roads, database -> {
            for (int start = 0; start < GRAPHS * TOWNS; start += 4) {
                String query = "match $a has id " + start
                        + "; let $t, $d in %s($a); $t has id $n; reduce $best = %s($d) groupby $n;";
                for (String function :
                        List.of("leftward", "rightward", "joined", "stepping", "in-doubles", "in-decimals")) {
                    assertThat(costs(database, query.formatted(function, "min")))
                            .as(function)
                            .isEqualTo(distances(roads, start));
                }
                Map<Long, Long> orStaying = distances(roads, start);
                orStaying.put((long) start, 0L);
                assertThat(costs(database, query.formatted("or-staying", "min")))
                        .isEqualTo(orStaying);
                assertThat(costs(database, query.formatted("hops", "min")))
                        .isEqualTo(dijkstra(roads, start, road -> 1, Long::sum));
                Map<Long, Long> widest = dijkstra(roads, start, road -> -road.km(), Math::max);
                widest.replaceAll((town, width) -> -width);
                assertThat(costs(database, query.formatted("widths", "max"))).isEqualTo(widest);
            }
        });
    }

    @ParameterizedTest
    @EnumSource
    void findsTheDistancesWithEitherEndBoundOrNone(Backend backend) {
        List<Road> roads = randomRoads();
        Map<Long, Long> all = new TreeMap<>();
        for (int start = 0; start < GRAPHS * TOWNS; start++) {
            long first = start;
            distances(roads, start).forEach((town, km) -> all.put(first * 100 + town, km));
        }
        withRoads(backend, roads, database -> {
            String grouped = " $a has id $i; $t has id $j; let $n = $i * 100 + $j; reduce $best = min($d) groupby $n;";
            List<String> calls = new ArrayList<>(List.of("let $a, $t, $d in pairs();"));
            WITH_INTEGERS.forEach(function -> calls.add("$a isa town; let $t, $d in " + function + "($a);"));
            for (String call : calls) {
                assertThat(costs(database, "match " + call + grouped)).as(call).isEqualTo(all);
                Map<Long, Long> toOne = new TreeMap<>(all);
                toOne.keySet().removeIf(pair -> pair % 100 != 40);
                assertThat(costs(database, "match $t has id 40; " + call + grouped))
                        .as(call)
                        .isNotEmpty()
                        .isEqualTo(toOne);
            }
            assertThat(costs(database, """
                    match $a isa town, has id $i; $b isa town, has id $j; let $best = distance($a, $b);
                    let $n = $i * 100 + $j; select $n, $best;""")).isEqualTo(all);
        });
    }

    @ParameterizedTest
    @EnumSource
    void findsAPathBetweenTwoTowns(Backend backend) {
        List<Road> roads = randomRoads();
        withRoads(backend, roads, database -> {
            for (int pair = 0; pair < GRAPHS * TOWNS; pair++) {
                long start = pair;
                long end = start / TOWNS * TOWNS + start * 5 % TOWNS;
                List<Long> expected =
                        Stream.ofNullable(distances(roads, start).get(end)).toList();
                String ends = "match $a has id " + start + "; $b has id " + end + "; ";
                assertThat(database.query(ends + "let $d = distance($a, $b);").rows())
                        .extracting(row -> number(row, "d"))
                        .isEqualTo(expected);
                assertThat(database.query(ends + "let $d in between($a, $b); sort $d; limit 1;")
                                .rows())
                        .extracting(row -> number(row, "d"))
                        .isEqualTo(expected);
                for (String search : List.of(
                        "let $t, $d, $way in routes($a); $t is $b; sort $d; limit 1;",
                        "let $d, $way = best-stops($a, $b);")) {
                    List<Row> rows =
                            database.query(ends + search + " select $d, $way;").rows();
                    assertThat(rows)
                            .extracting(row -> number(row, "d"))
                            .as(ends + search)
                            .isEqualTo(expected);
                    for (Row row : rows) {
                        List<Long> stops = Pattern.compile("\\d+")
                                .matcher(row.toJson().replaceFirst(".*\"way\"", ""))
                                .results()
                                .map(stop -> Long.valueOf(stop.group()))
                                .toList();
                        assertThat(stops).endsWith(end);
                        assertThat(length(roads, start, stops))
                                .as(ends + search)
                                .isEqualTo(number(row, "d"));
                    }
                }
            }
        });
    }

    @ParameterizedTest
    @EnumSource
    void stopsOnceTheTargetIsSettled(Backend backend) {
        List<Road> chain = IntStream.range(0, ROUNDS + 5)
                .mapToObj(town -> new Road(town, town + 1, 2))
                .toList();
        withRoads(backend, chain, database -> {
            String ends = "match $a has id 0; $b has id 3; ";
            for (String search : List.of(
                    "let $d = distance($a, $b);",
                    "let $d, $way = best-stops($a, $b);",
                    "let $t, $e in rightward($a); $t is $b; reduce $d = min($e);",
                    "let $t, $e in joined($a); $t is $b; reduce $d = min($e);",
                    "let $t, $e in hops($a); $t is $b; let $f = $e * 2; reduce $d = min($f);",
                    "let $t, $d in in-doubles($a); $t has id 3; sort $d; limit 1;")) {
                assertThat(database.query(ends + search).rows())
                        .extracting(row -> number(row, "d"))
                        .as(search)
                        .containsExactly(6L);
            }
            assertThat(database.explain(ends + "let $d = distance($a, $b);", Set.of(Explanation.Section.DATALOG))
                            .toString())
                    .contains("leftward keeps only the best rows for each $to: least $d", "leftward stops once");
        });
    }

    @ParameterizedTest
    @EnumSource
    void settlesATargetPartWayThroughALargeRound(Backend backend) {
        withRoads(backend, List.of(), database -> {
            // Town 0 leads to 600 others. The last of them leads to town 1, and the first does so by way of town 2.
            database.execute(
                    "match $a has id 0; let $n in [100..699]; insert $t isa town, has id == $n; road (source: $a, target: $t);");
            for (Road road : List.of(new Road(699, 1, 0), new Road(100, 2, 0), new Road(2, 1, 0), new Road(1, 3, 0))) {
                insert(database, road);
            }
            Map.of(1, 2L, 2, 2L, 3, 3L)
                    .forEach((end, hops) -> assertThat(database.query("match $a has id 0; $b has id " + end
                                            + "; let $t, $d in hops($a); $t is $b; sort $d; limit 1;")
                                    .rows())
                            .extracting(row -> number(row, "d"))
                            .containsExactly(hops));
        });
    }

    @ParameterizedTest
    @EnumSource
    void goesOnWhereALaterRoadIsNegative(Backend backend) {
        List<Road> roads = List.of(
                new Road(0, 1, 1), new Road(0, 2, 5), new Road(2, 3, 5), new Road(3, 1, -12), new Road(1, 0, 2));
        withRoads(
                backend,
                roads,
                database -> assertThat(database.query("match $a has id 0; $b has id 1; let $d = distance($a, $b);")
                                .rows())
                        .extracting(row -> number(row, "d"))
                        .containsExactly(-2L));
    }

    @ParameterizedTest
    @EnumSource
    void endsWhenTheBlocksOfTheQueryAreTraced(Backend backend) {
        String query = """
match $a has id 0; let $t, $d in leftward($a); { $t has id 0; } or { road (source: $t, target: $a); };
sort $d; limit 1;""";
        withRoads(backend, List.of(new Road(0, 1, 1), new Road(1, 0, 2)), database -> {
            List<Row> rows = database.read(transaction -> Structures.of(transaction)
                    .query(query, null, QueryOptions.DEFAULT)
                    .answers()
                    .rows());
            assertThat(rows).extracting(row -> number(row, "d")).containsExactly(1L);
        });
    }

    @ParameterizedTest
    @EnumSource
    void saysWhyARecursionDidNotEnd(Backend backend) {
        Map<String, String> reasons = Map.of(
                "reduce $n = min($d);", "as on a negative cycle",
                "reduce $n = count;", "uses every value of $d",
                "sort $d; limit 2;", "uses every value of $d",
                "reduce $n = min($d), $m = max($d);", "both lesser and greater values of $d",
                "$d != 3; reduce $n = min($d);", "a condition on $d",
                "let $e = abs($d); reduce $n = min($e);", "a better input may give a worse result",
                "let $e = $d * -1; reduce $n = min($e);", "a number that can be negative");
        withRoads(
                backend,
                List.of(new Road(0, 1, 1), new Road(1, 0, -2)),
                database -> reasons.forEach((rest, reason) -> assertThatThrownBy(
                                () -> database.query("match $a has id 0; let $t, $d in leftward($a); " + rest)
                                        .rows())
                        .as(rest)
                        .hasMessageContainingAll("maxRecursionRounds", reason)));
    }

    private static long length(List<Road> roads, long start, List<Long> stops) {
        long length = 0;
        for (int index = 0; index < stops.size(); index++) {
            long source = index == 0 ? start : stops.get(index - 1);
            long target = stops.get(index);
            length += roads.stream()
                    .filter(road -> road.source() == source && road.target() == target)
                    .mapToLong(Road::km)
                    .min()
                    .orElseThrow();
        }
        return length;
    }

    private static Map<Long, Long> costs(Database database, String query) {
        return database.query(query).rows().stream()
                .collect(Collectors.toMap(row -> number(row, "n"), row -> number(row, "best")));
    }

    private static long number(Row row, String variable) {
        return new BigDecimal(row.get(variable, Number.class).toString()).longValueExact();
    }

    private static void withRoads(Backend backend, List<Road> roads, Consumer<Database> test) {
        try (TestDatabase place = backend.create();
                Database database =
                        Tufa.open(place.settings().withLimits(Limits.DEFAULT.with("maxRecursionRounds", ROUNDS)))) {
            database.execute(schema());
            database.execute("match let $n in [0.." + (GRAPHS * TOWNS - 1) + "]; insert $t isa town, has id == $n;");
            roads.forEach(road -> insert(database, road));
            test.accept(database);
        }
    }

    private static void insert(Database database, Road road) {
        database.execute("match $a has id %d; $b has id %d; insert road (source: $a, target: $b), has km %d;"
                .formatted(road.source(), road.target(), road.km()));
    }

    private static String schema() {
        try (InputStream file = ShortestPathsTest.class.getResourceAsStream("/paths/schema.tql")) {
            return new String(file.readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }
}
