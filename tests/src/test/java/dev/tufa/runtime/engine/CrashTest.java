package dev.tufa.runtime.engine;

import static dev.tufa.runtime.engine.Fixture.assertFails;
import static dev.tufa.runtime.engine.Fixture.count;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tufa.api.Database;
import dev.tufa.api.Row;
import dev.tufa.error.ErrorCode;
import dev.tufa.testing.Backend;
import dev.tufa.testing.JavaProcess;
import dev.tufa.testing.TestDatabase;
import java.io.BufferedReader;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Kills a writing process at random moments. {@code -Dtufa.kills=N} sets how often, on each backend. */
class CrashTest {
    private static final int KILLS = Integer.getInteger("tufa.kills", 2);
    private static final int KILLS_PER_DATABASE = 10;
    private static final List<String> QUICK_START = List.of("-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC", "-Xmx256m");

    @ParameterizedTest
    @EnumSource(Backend.class)
    void everyAcknowledgedCommitSurvivesAndNoneIsHalfThere(Backend backend) throws IOException, InterruptedException {
        Random random = new Random(backend.ordinal());
        for (int done = 0; done < KILLS; done += KILLS_PER_DATABASE) {
            try (TestDatabase test = ledger(backend)) {
                long last = 0;
                for (int kill = done; kill < Math.min(KILLS, done + KILLS_PER_DATABASE); kill++) {
                    last = verify(test, runAndKill(test, last + 1, random));
                }
            }
            if (KILLS > KILLS_PER_DATABASE) {
                System.err.println(backend + ": " + Math.min(KILLS, done + KILLS_PER_DATABASE) + " kills checked");
            }
        }
    }

    @Test
    @DisabledOnOs(OS.WINDOWS)
    void fullDiskIsNamedAndLosesNoCommit() throws IOException, InterruptedException {
        try (TestDatabase test = ledger(Backend.H2)) {
            List<String> command = new ArrayList<>(List.of("sh", "-c", "ulimit -f 1500 && exec \"$@\"", "sh"));
            command.addAll(writer(test, 1).command());
            Process process = new ProcessBuilder(command)
                    .redirectError(ProcessBuilder.Redirect.DISCARD)
                    .start();
            List<String> output =
                    process.inputReader(StandardCharsets.UTF_8).lines().toList();
            process.waitFor();
            assertThat(output).anyMatch(line -> line.contains("disk is full"));
            verify(test, output.stream().filter(line -> line.matches("\\d+")).count());
        }
    }

    private static TestDatabase ledger(Backend backend) {
        TestDatabase test = backend.createOnDisk();
        try (Database database = test.open()) {
            database.execute(Ledger.SCHEMA);
        }
        return test;
    }

    private static ProcessBuilder writer(TestDatabase test, long first) {
        return JavaProcess.of(QUICK_START, Ledger.class, List.of(test.url(), String.valueOf(first)));
    }

    /** Returns the last entry that the process acknowledged. */
    private static long runAndKill(TestDatabase test, long first, Random random)
            throws IOException, InterruptedException {
        Process process = writer(test, first)
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
        try (BufferedReader output = process.inputReader(StandardCharsets.UTF_8)) {
            long acknowledged = Long.parseLong(output.readLine());
            if (test.backend() == Backend.H2) {
                assertThat(assertFails(ErrorCode.DATABASE_LOCKED, test::open)).hasMessageContaining("another process");
            }
            for (int more = random.nextInt(4); more > 0; more--) {
                acknowledged = Long.parseLong(output.readLine());
            }
            Thread.sleep(random.nextInt(300));
            // Through its handle, which leaves the pipe open to read what was printed last.
            process.toHandle().destroyForcibly();
            process.waitFor();
            return output.lines().mapToLong(Long::parseLong).max().orElse(acknowledged);
        } finally {
            process.destroyForcibly();
        }
    }

    /** Checks the database against the rule by which it was written, and returns its last entry. */
    private static long verify(TestDatabase test, long acknowledged) {
        if (test.backend() == Backend.POSTGRES) {
            String others =
                    "SELECT pid FROM pg_stat_activity WHERE datname = current_database() AND application_name = 'tufa'";
            Fixture.await(() -> Fixture.sql(test.jdbcUrl(), others).isEmpty());
        }
        try (Database database = test.open()) {
            List<Row> entries = database.query("""
                        match $e isa entry, has number $n, has note 'entry'; booking (entry: $e);
                        $l isa line, has of-entry == $n, has note $_;
                        reduce $lines = count groupby $n; sort $n;
                        """).rows();
            long last = entries.size();
            assertThat(last).isBetween(acknowledged, acknowledged + 1);
            assertThat(count(database, "$e isa entry;")).isEqualTo(last);
            assertThat(count(database, "$l isa line;"))
                    .isEqualTo(
                            LongStream.rangeClosed(1, last).map(Ledger::lines).sum());
            for (int number = 1; number <= last; number++) {
                assertThat(entries.get(number - 1).get("n", Long.class)).isEqualTo(number);
                assertThat(entries.get(number - 1).get("lines", Long.class)).isEqualTo(Ledger.lines(number));
            }
            assertThat(database.query("match let $n, $lines in line_counts(); sort $n;").rows().stream()
                            .map(row -> row.get("lines", Long.class)))
                    .containsExactlyElementsOf(entries.stream()
                            .map(row -> row.get("lines", Long.class))
                            .toList());
            assertThat(database.schemaText().contains("@card(0..9)")).isEqualTo(Ledger.hasManyNotes(last));

            String layout = Fixture.sql(
                            test.jdbcUrl(),
                            "SELECT \"tufa_content\" FROM \"tufa\".\"tufa_catalog\" WHERE \"tufa_entry\" = 'layout'")
                    .get(0);
            assertThat(Fixture.tables(test.jdbcUrl(), test.name()))
                    .as("no leftovers")
                    .allMatch(table -> table.startsWith("tufa_")
                            || List.of(layout.split("\\W+")).contains(table));
            return last;
        }
    }
}
