package dev.tufa.runtime.engine;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tufa.api.Database;
import dev.tufa.testing.Backend;
import dev.tufa.testing.TestDatabase;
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

    @ParameterizedTest
    @ValueSource(
            strings = {
                "@table('free') @id('id')",
                "@table('again') @id('id')",
                "@query('SELECT id FROM seat WHERE id NOT IN (SELECT id FROM taken)') @id('id')",
                "@query('SELECT id FROM again') @id('id')",
                "@table('seat') @where('NOT EXISTS (SELECT 1 FROM taken t WHERE t.id = seat.id)')",
                "@table('seat') @where('id NOT IN (TABLE taken)')"
            })
    void usersOwnSubqueryReadsTheSameSnapshotOnH2(String mapping) {
        try (TestDatabase server = Backend.H2.create();
                Database database = server.open()) {
            server.execute(
                    "CREATE TABLE seat (id INT PRIMARY KEY) AS VALUES 1, 2",
                    "CREATE TABLE taken (id INT PRIMARY KEY)",
                    "CREATE VIEW free AS SELECT id FROM seat WHERE id NOT IN (SELECT id FROM taken)",
                    "CREATE VIEW again AS SELECT id FROM free",
                    "CREATE TRIGGER interloper BEFORE SELECT ON seat CALL '" + Interloper.class.getName() + "'");
            database.execute("define entity vacancy " + mapping + ";");
            MEANWHILE.set(() -> server.execute("INSERT INTO taken VALUES 1, 2"));

            assertThat(database.query("match $v isa vacancy;").count()).isEqualTo(2);
            assertThat(database.query("match $v isa vacancy;").count()).isZero();
        }
    }
}
