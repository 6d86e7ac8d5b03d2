package dev.tufa.benchmark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tufa.testing.Folders;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.SQLTimeoutException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Keeps the benchmark runnable. Nothing here is timed. */
class BenchmarkTest {
    private static final Side SQL = new Side(Way.SQL, Engine.H2);
    private static final Side TUFA = new Side(Way.TUFA, Engine.H2);

    private static final Side DUCKDB_SQL = new Side(Way.SQL, Engine.DUCKDB);
    private static final Side DUCKDB_TUFA = new Side(Way.MAPPED, Engine.DUCKDB);

    @ParameterizedTest
    @EnumSource
    void everyReadGivesTheAnswersOfHandWrittenSql(Workload workload, @TempDir Path folder)
            throws IOException, SQLException {
        Results results = new Results();
        double scale = workload == Workload.SOCIAL ? 0.01 : 0.004;
        try (Locations locations = new Locations(folder, null);
                Stores stores = new Stores(locations, workload, scale);
                Suite suite = new Suite(stores, results, Duration.ofMinutes(2))) {
            Stream.of(Way.values())
                    .filter(way -> workload.has(way) && !way.isCypher())
                    .forEach(way -> suite.enter(new Side(way, Engine.H2)));
            List.of(DUCKDB_SQL, DUCKDB_TUFA).forEach(suite::enter);
            suite.check();
        }

        assertThat(results.failures()).isEmpty();
        assertThat(results.scales())
                .as("A check records only what failed or was cut off.")
                .isEmpty();
    }

    @Test
    void aCallThatOutlastsItsTimeoutIsCancelled() throws SQLException {
        Query endless = Query.parseAll("== endless\n-- sql\nSELECT SUM(x) FROM SYSTEM_RANGE(1, 1000000000000) r (x)")
                .get(0);
        try (JdbcContender contender = new JdbcContender(SQL, DriverManager.getConnection("jdbc:h2:mem:"))) {
            Contender.Prepared prepared =
                    contender.prepare(endless, Duration.ofMillis(1)).orElseThrow();

            assertThatThrownBy(() -> prepared.answers(Call.empty())).isInstanceOf(SQLTimeoutException.class);
        }
    }

    @Test
    void mergedRunsArePublishedWithTheirGapsAndCutOffs(@TempDir Path folder) throws IOException {
        Results first = new Results();
        Sheet earlier = first.sheet(Workload.SOCIAL, 1);
        earlier.add("two-hops", SQL, Timing.of(List.of(10_000_000L)));
        earlier.fail("two-hops", TUFA, "It broke.");
        earlier.fail("triangles", TUFA, "It broke too.");
        first.write(folder.resolve("results.json"));
        Results second = new Results();
        second.sheet(Workload.SOCIAL, 1).add("two-hops", TUFA, Timing.cutOffAt(Duration.ofSeconds(4)));

        String page = Report.withSummary(
                Files.readString(Folders.projectRoot().resolve("docs/performance.md")),
                second.over(Results.read(folder.resolve("results.json"))));

        assertThat(page)
                .contains("| ≤ 2.5 |  | **over 400, missed** by two-hops (1 of 20) |")
                .contains("- triangles at scale 1, h2-tufa: It broke too.")
                .doesNotContain("It broke.");
    }

    @Test
    void duckDbIsHeldAgainstNeo4jOnTheAnalyticReadsAlone() {
        Results results = new Results();
        Sheet sheet = results.sheet(Workload.SOCIAL, 1);
        Map.of("key-lookup", 1L, "group-aggregate", 200L, "reach-left", 3_200L).forEach((read, neo4j) -> {
            sheet.add(read, DUCKDB_SQL, Timing.of(List.of(100L)));
            sheet.add(read, DUCKDB_TUFA, Timing.of(List.of(100L)));
            sheet.add(read, new Side(Way.NEO4J, null), Timing.of(List.of(neo4j)));
        });
        sheet.add("reach-left", new Side(Way.LADYBUG, null), Timing.of(List.of(50L)));

        assertThat(Report.summary(results))
                .contains("| Tufa over SQL, geometric mean | ≤ 1.2 | 1.00 (3 of 20) |  |")
                .contains("| Analytic reads: Neo4j over Tufa, geometric mean | ≥ 5 | 8.00 (2 of 5) |  |")
                .contains("| ≥ 5 | **2.00, missed** by group-aggregate (2 of 5) |  |")
                .contains("| All reads: LadybugDB over Tufa, geometric mean | none | 0.50 (1 of 20) |  |");
    }

    @Test
    void theNetworkHasAboutTwentyRelationsForEachPerson() {
        Map<String, Integer> counts = new TreeMap<>();
        new Network(0.1).generate((kind, row) -> counts.merge(kind, 1, Integer::sum));

        assertThat(counts.remove("person")).isEqualTo(10_000);
        List.of("email", "company", "office").forEach(counts::remove);
        assertThat(counts.values().stream().mapToInt(Integer::intValue).sum()).isBetween(190_000, 230_000);
    }

    @Test
    void aTimingIsTheMedianAndHalfTheQuartileRange() {
        assertThat(Timing.of(List.of(9_000_000L, 1_000_000L, 4_000_000L, 3_000_000L, 5_000_000L)))
                .hasToString("4 ±25%");
    }
}
