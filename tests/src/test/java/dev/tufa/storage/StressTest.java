package dev.tufa.storage;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tufa.api.Database;
import dev.tufa.error.ErrorCategory;
import dev.tufa.error.TufaException;
import dev.tufa.testing.Backend;
import dev.tufa.testing.JavaProcess;
import dev.tufa.testing.TestDatabase;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.SortedMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/**
 * Eight threads, in two processes on PostgreSQL, run a random {@link Workload} while an {@link
 * Auditor} checks snapshots. {@code -Dtufa.stress=20000} sets the number of transactions.
 */
class StressTest {
    private static final int THREADS = 8;
    private static final int TRANSACTIONS = Integer.getInteger("tufa.stress", 320) / THREADS;

    @ParameterizedTest
    @EnumSource
    void committedDataAlwaysObeysTheSchema(Backend backend)
            throws IOException, InterruptedException, ExecutionException {
        ExecutorService background = Executors.newSingleThreadExecutor();
        Process other = null;
        try (TestDatabase place = backend.create();
                Database database = place.open()) {
            database.execute(Workload.SCHEMA);
            for (int number = 0; number < Workload.ACCOUNTS; number++) {
                database.execute("insert $a isa account, has number " + number + ", has balance "
                        + Workload.OPENING_BALANCE + ";");
            }
            int threads = backend == Backend.POSTGRES ? THREADS / 2 : THREADS;
            if (threads < THREADS) {
                List<String> arguments = List.of(place.url(), place.name(), "100", "" + threads, "" + TRANSACTIONS);
                other = JavaProcess.of(List.of(), Workload.class, arguments)
                        .redirectErrorStream(true)
                        .start();
            }
            SortedMap<String, Integer> outcomes =
                    auditUntilDone(database, background.submit(() -> Workload.run(database, 1, threads, TRANSACTIONS)));
            String otherOutcomes = "";
            if (other != null) {
                otherOutcomes = new String(other.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
                assertThat(other.waitFor()).as(otherOutcomes).isZero();
            }
            Auditor.audit(database);
            assertThat(outcomes.getOrDefault("write committed", 0)).isGreaterThan(threads * TRANSACTIONS / 4);
            System.out.println(backend + ": " + outcomes + " " + otherOutcomes.strip());
        } finally {
            background.shutdownNow();
            if (other != null) {
                other.destroyForcibly();
            }
        }
    }

    /** Later writes could hide a violation, so the audit runs all along. */
    private static <T> T auditUntilDone(Database database, Future<T> work)
            throws InterruptedException, ExecutionException {
        while (true) {
            try {
                return work.get(100, TimeUnit.MILLISECONDS);
            } catch (TimeoutException stillRunning) {
                auditUnlessOutdated(database);
            }
        }
    }

    private static void auditUnlessOutdated(Database database) {
        try {
            Auditor.audit(database);
        } catch (TufaException failure) {
            // A reader may lose to a migration that drops a table it has not yet read.
            assertThat(failure.category()).as(failure.getMessage()).isEqualTo(ErrorCategory.CONFLICT);
        }
    }
}
