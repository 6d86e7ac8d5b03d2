package dev.tufa.runtime.engine;

import static dev.tufa.runtime.engine.Fixture.count;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tufa.testing.Backend;
import java.sql.Connection;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicReference;
import org.h2.api.Trigger;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;

/** A read outside a transaction sees one state, even if a write commits while its statement runs. */
public class StatementSnapshotTest {
    private static final AtomicReference<@Nullable Runnable> MEANWHILE = new AtomicReference<>();

    /** Runs a write on another thread, once a statement has begun. */
    public static final class Interloper implements Trigger {
        @Override
        public void fire(Connection connection, Object[] before, Object[] after) {
            Runnable write = MEANWHILE.getAndSet(null);
            if (write != null) {
                CompletableFuture.runAsync(write, task -> new Thread(task).start())
                        .join();
            }
        }
    }

    @Test
    void subqueryOfADerivedTableReadsTheSameSnapshotOnH2() {
        try (Fixture fixture = new Fixture(Backend.H2)) {
            String schema = '"' + fixture.database.name() + '"';
            fixture.backend.execute("CREATE TRIGGER " + schema + ".interloper BEFORE SELECT ON " + schema
                    + ".\"person\" CALL '" + Interloper.class.getName() + "'");
            MEANWHILE.set(() -> fixture.database.execute("match $p isa person; insert $p has tag 'late';"));
            String untagged = "$p isa person; not { $p has tag $t; }; limit 5;";

            assertThat(count(fixture.database, untagged)).isEqualTo(2);
            assertThat(count(fixture.database, untagged)).isZero();
        }
    }
}
