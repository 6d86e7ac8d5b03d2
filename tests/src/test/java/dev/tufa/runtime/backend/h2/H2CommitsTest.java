package dev.tufa.runtime.backend.h2;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tufa.api.Database;
import dev.tufa.api.Transaction;
import dev.tufa.api.TransactionType;
import dev.tufa.testing.Backend;
import dev.tufa.testing.TestDatabase;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class H2CommitsTest {
    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aWriterEndsAfterAnotherCommitAndAReaderDoesNotWait(boolean commits) throws SQLException, InterruptedException {
        try (TestDatabase test = Backend.H2.createOnDisk();
                Database database = test.open();
                Connection other = test.connect()) {
            database.execute("define entity cat;");
            Transaction writer = database.begin(TransactionType.WRITE);
            writer.query("insert $_ isa cat;").finish();
            Thread ending = new Thread(commits ? writer::commit : writer::close);

            H2Commits.alone(other, () -> {
                ending.start();
                while (ending.isAlive() && ending.getState() != Thread.State.BLOCKED) {
                    LockSupport.parkNanos(1_000_000);
                }
                assertThat(CompletableFuture.supplyAsync(() -> cats(database)).join())
                        .isZero();
                return assertThat(ending.isAlive()).isTrue();
            });
            ending.join();

            assertThat(cats(database)).isEqualTo(commits ? 1 : 0);
        }
    }

    private static int cats(Database database) {
        return database.query("match $c isa cat;").rows().size();
    }
}
