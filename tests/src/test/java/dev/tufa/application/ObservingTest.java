package dev.tufa.application;

import static dev.tufa.existing.Results.assertFails;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tufa.api.Database;
import dev.tufa.api.Settings;
import dev.tufa.api.Tufa;
import dev.tufa.error.ErrorCode;
import dev.tufa.syntax.QueryOutline;
import dev.tufa.testing.Backend;
import dev.tufa.testing.JavaProcess;
import dev.tufa.testing.TestDatabase;
import io.micrometer.core.instrument.Metrics;
import io.micrometer.core.instrument.Timer;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.sql.SQLException;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** An operator can see each query's time, and get from the backend's statement back to the TypeQL. */
class ObservingTest {
    @ParameterizedTest
    @CsvSource({"0, WARN", "3600000, DEBUG"})
    void theLogHasTimesAndOutlinesButNoValues(String threshold, String level) throws IOException {
        Process program = JavaProcess.of(
                        List.of("-Dslf4j.provider=" + PrintingLogs.class.getName()),
                        PrintingLogs.class,
                        List.of(threshold))
                .redirectError(ProcessBuilder.Redirect.DISCARD)
                .start();
        String log = new String(program.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        String insert = "tufa:"
                + QueryOutline.of("insert $p isa person, has name '';").id() + " insert $p isa person, has name ?;";
        assertThat(log).doesNotContain("secret");
        assertThat(log.replaceAll("\\d+\\.\\d{3} ms", "N ms").lines())
                .contains(
                        level + " write query on tufa: ok in N ms, " + insert,
                        level + " write query on tufa: uniqueness-violated in N ms, " + insert,
                        level + " unreadable query on tufa: unexpected-text in N ms")
                .anyMatch(line -> line.endsWith(" match $p has name like ?; limit ?;"));
    }

    @Test
    void micrometerTimesQueriesAndCommits() {
        SimpleMeterRegistry registry = new SimpleMeterRegistry();
        Metrics.addRegistry(registry);
        try (Database database = Tufa.open(Settings.inMemory().withDatabase("metered"))) {
            database.execute("define entity box;");
            database.write(transaction -> transaction.execute("insert $b isa box;"));
            database.query("match let $n in " + IntStream.range(0, 400).boxed().toList() + ";")
                    .rows();
            assertFails(ErrorCode.UNKNOWN_TYPE, () -> database.query("match $b isa bag;"));
        } finally {
            Metrics.removeRegistry(registry);
        }
        assertThat(registry.getMeters().stream()
                        .filter(meter -> "metered".equals(meter.getId().getTag("database")))
                        .map(meter -> String.join(
                                " ",
                                meter.getId().getName(),
                                meter.getId().getTag("type"),
                                meter.getId().getTag("outcome"),
                                Long.toString(((Timer) meter).count()))))
                .containsExactlyInAnyOrder(
                        "tufa.query schema ok 1",
                        "tufa.query write ok 1",
                        "tufa.commit write ok 1",
                        "tufa.query read ok 1",
                        "tufa.query read query 1");
    }

    @Test
    void aStatementNamesItsApplicationAndItsQuery() throws SQLException {
        try (TestDatabase place = Backend.POSTGRES.create();
                Database database = Tufa.open(place.settings().withoutPool())) {
            database.execute("define attribute size, value integer; entity box, owns size;");
            String query = "match $b has size $s; let $x = $s * 2/3; $x > 41; # */ DROP";
            database.query(query).rows();
            assertThat(
                            place.texts(
                                    "SELECT query FROM pg_stat_activity WHERE datname = current_database() AND application_name = 'tufa'"))
                    .anyMatch(statement -> statement.contains("/* tufa:"
                            + QueryOutline.of(query).id() + " match $b has size $s; let $x = $s  *  ?/?; $x > ?; */"));
        }
    }
}
