package dev.tufa.runtime.engine;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tufa.testing.Backend;
import java.sql.Connection;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicReference;
import org.h2.api.Trigger;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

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

    @ParameterizedTest
    @ValueSource(
            strings = {
                "match $p isa person; not { $p has tag $t; }; limit 5; match $p has name $n;",
                "match { $p has name 'Bob'; not { $p has tag $t; }; } or { $p has age 30; not { $p has tag $u; }; }; match $p has name $n;",
                "match $p has name $n; not { $p has tag $t; }; reduce $c = count groupby $n; match $c > 0;"
            })
    void subqueryOfADerivedTableReadsTheSameSnapshotOnH2(String untagged) {
        try (Fixture fixture = new Fixture(Backend.H2)) {
            String schema = '"' + fixture.database.name() + '"';
            fixture.backend.execute("CREATE TRIGGER " + schema + ".interloper BEFORE SELECT ON " + schema
                    + ".\"person\" CALL '" + Interloper.class.getName() + "'");
            MEANWHILE.set(() -> fixture.database.execute("match $p isa person; insert $p has tag 'late';"));

            assertThat(fixture.database.query(untagged).count()).isEqualTo(2);
            assertThat(fixture.database.query(untagged).count()).isZero();
        }
    }
}
