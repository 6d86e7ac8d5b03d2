package dev.tufa.runtime.backend.h2;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tufa.api.Database;
import dev.tufa.api.Transaction;
import dev.tufa.api.TransactionType;
import dev.tufa.api.Tufa;
import dev.tufa.testing.Backend;
import dev.tufa.testing.TestDatabase;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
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

    /** A copy of the open file is what a kill would leave. Without a retention time, H2 soon writes into the gaps of the file. */
    @Test
    void eachCommitIsFoundInTheFileOnceItsSpaceIsReused(@TempDir Path folder) throws IOException {
        try (Database database = Tufa.open("jdbc:h2:" + folder.resolve("live") + ";RETENTION_TIME=0")) {
            database.execute("define entity cat;");
            for (int count = 1; count <= 40; count++) {
                database.execute("insert $_ isa cat;");
                Files.copy(folder.resolve("live.mv.db"), folder.resolve(count + ".mv.db"));
                try (Database killed = Tufa.open("jdbc:h2:" + folder.resolve(String.valueOf(count)))) {
                    assertThat(cats(killed)).isEqualTo(count);
                }
            }
        }
    }

    private static int cats(Database database) {
        return database.query("match $c isa cat;").rows().size();
    }
}
