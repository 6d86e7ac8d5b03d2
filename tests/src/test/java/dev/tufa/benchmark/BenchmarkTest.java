package dev.tufa.benchmark;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tufa.testing.Backend;
import java.io.IOException;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Keeps the benchmark runnable. Nothing here is timed. */
class BenchmarkTest {
    @Test
    void everyReadGivesTheAnswersOfHandWrittenSql(@TempDir Path folder) throws IOException, SQLException {
        try (Locations locations = new Locations(folder, null);
                Suite suite = new Suite(new Stores(locations, 0.01))) {
            for (Way way : List.of(Way.SQL, Way.TUFA, Way.LITERAL, Way.MAPPED, Way.BRIDGE)) {
                suite.enter(new Side(way, Backend.H2));
            }
            suite.check();

            assertThat(suite.results().failures()).isEmpty();
        }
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
