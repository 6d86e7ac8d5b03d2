package dev.tufa.runtime.engine;

import static dev.tufa.runtime.engine.Fixture.assertFails;
import static dev.tufa.runtime.engine.Fixture.count;
import static dev.tufa.runtime.engine.Fixture.names;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tufa.api.Answers;
import dev.tufa.api.Cancellation;
import dev.tufa.api.Database;
import dev.tufa.api.Limits;
import dev.tufa.api.QueryOptions;
import dev.tufa.api.Settings;
import dev.tufa.api.Transaction;
import dev.tufa.api.TransactionType;
import dev.tufa.api.Tufa;
import dev.tufa.error.ErrorCode;
import dev.tufa.error.TufaException;
import dev.tufa.jdbc.TufaDriver;
import dev.tufa.testing.Backend;
import dev.tufa.testing.TestDatabase;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import org.h2.api.Trigger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** Every way to stop a query stops it wherever it is. The time limit only keeps a broken test from hanging. */
@Timeout(value = 15, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
public class StoppingTest {
    private static final String ENDLESS =
            "match $p isa person; let $a in [1..600]; let $b in [1..600]; let $c in [1..600]; $a + $b + $c < 0;";
    private static final String OLDER = "match $p has name 'Ann'; update $p has age 31;";
    private static final String NEWCOMER = "insert $p isa person, has name 'Cy';";
    private static final QueryOptions BRIEF = QueryOptions.DEFAULT.withTimeout(Duration.ofMillis(200));

    private static Fixture waiting(Backend backend, Duration lockTimeout) {
        return new Fixture(
                backend, settings -> settings.withLimits(Limits.DEFAULT.with("lockTimeout", lockTimeout.toMillis())));
    }

    @ParameterizedTest
    @EnumSource(Backend.class)
    void timeoutAndCancelEndAWaitForALock(Backend backend) {
        try (Fixture fixture = waiting(backend, Duration.ofHours(1));
                Transaction holder = fixture.database.begin(TransactionType.WRITE);
                Transaction waiter = fixture.database.begin(TransactionType.WRITE)) {
            holder.execute(OLDER);
            holder.execute(NEWCOMER);
            waiter.execute("insert $p isa person, has name 'Di';");

            assertFails(
                    ErrorCode.TIMED_OUT,
                    () -> waiter.query("match $p has name 'Ann'; update $p has age 32;", null, BRIEF));
            Cancellation cancellation = Cancellation.create();
            CompletableFuture.delayedExecutor(200, TimeUnit.MILLISECONDS).execute(cancellation::cancel);
            assertFails(
                    ErrorCode.CANCELLED,
                    () -> waiter.query(NEWCOMER, null, QueryOptions.DEFAULT.withCancellation(cancellation)));

            waiter.commit();
            assertThat(names(fixture.database)).containsExactly("Ann", "Bob", "Di");
        }
    }

    @ParameterizedTest
    @EnumSource(Backend.class)
    void waitGoesOnUntilTheLockIsFree(Backend backend) {
        try (Fixture fixture = waiting(backend, Duration.ofHours(1))) {
            Transaction holder = fixture.database.begin(TransactionType.WRITE);
            holder.execute(OLDER);
            CompletableFuture.delayedExecutor(700, TimeUnit.MILLISECONDS).execute(holder::close);

            fixture.database.execute("match $p has name 'Ann'; update $p has age 32;");
            assertThat(count(fixture.database, "$p has age 32;")).isEqualTo(1);
        }
    }

    @ParameterizedTest
    @EnumSource(Backend.class)
    void waitEndsAtTheLockTimeout(Backend backend) {
        try (Fixture fixture = waiting(backend, Duration.ofMillis(400));
                Transaction holder = fixture.database.begin(TransactionType.WRITE)) {
            holder.execute(NEWCOMER);
            assertThat(assertFails(ErrorCode.TRANSACTION_CONFLICT, () -> fixture.database.execute(NEWCOMER)))
                    .hasMessageContaining("lockTimeout");
        }
    }

    /** Cancels when a table is read. Only H2 has a trigger for that. */
    public static final class Canceller implements Trigger {
        static final Cancellation CANCELLATION = Cancellation.create();

        @Override
        public void fire(Connection connection, Object[] before, Object[] after) {
            CANCELLATION.cancel();
        }
    }

    @Test
    void cancellationCoversTheChecksOfAQuerysOwnCommit() {
        try (Fixture fixture = new Fixture(Backend.H2)) {
            fixture.database.execute("define entity box, owns tag @card(0..5);");
            fixture.database.execute("insert $b isa box;");
            String schema = '"' + fixture.database.name() + '"';
            fixture.backend.execute("CREATE TRIGGER " + schema + ".canceller BEFORE SELECT ON " + schema
                    + ".\"box_tag\" CALL '" + Canceller.class.getName() + "'");
            QueryOptions options = QueryOptions.DEFAULT.withCancellation(Canceller.CANCELLATION);

            // Nothing reads the tags until the commit counts them.
            assertFails(
                    ErrorCode.CANCELLED,
                    () -> fixture.database.query("match $b isa box; insert $b has tag 'a';", null, options));
            assertThat(count(fixture.database, "$b isa box, has tag $t;")).isZero();
        }
    }

    @ParameterizedTest
    @EnumSource(Backend.class)
    void oneCancellationStopsEveryQueryThatHasIt(Backend backend) {
        String large = "match $p isa person; let $n in [1..6000];";
        Cancellation cancellation = Cancellation.create();
        QueryOptions shared = QueryOptions.DEFAULT.withCancellation(cancellation);
        try (Fixture fixture = new Fixture(backend);
                Answers first = fixture.database.query(large, null, shared);
                Answers second = fixture.database.query(large, null, shared)) {
            cancellation.cancel();
            assertFails(ErrorCode.CANCELLED, first::count);
            assertFails(ErrorCode.CANCELLED, second::count);
        }
    }

    @ParameterizedTest
    @CsvSource({"H2, true", "H2, false", "POSTGRES, true", "POSTGRES, false"})
    void abortStopsAQueryInAutoCommit(Backend backend, boolean ownsDatabase) throws SQLException {
        try (TestDatabase server = backend.create();
                Database database = server.open();
                Connection connection = ownsDatabase
                        ? DriverManager.getConnection(server.tufaJdbcUrl())
                        : TufaDriver.connect(database);
                Statement statement = connection.createStatement()) {
            Fixture.populate(database);
            Future<?> query = running(server, () -> statement.executeQuery(ENDLESS));

            connection.abort(Runnable::run);
            assertThatThrownBy(query::get).hasCauseInstanceOf(SQLException.class);
            Fixture.await(() -> !isBusy(server));
            assertThat(connection.isClosed()).isTrue();
        }
    }

    @ParameterizedTest
    @CsvSource({"H2, true", "H2, false", "POSTGRES, true", "POSTGRES, false"})
    void closingADatabaseStopsItsQueries(Backend backend, boolean pooled) {
        try (TestDatabase server = backend.create()) {
            Settings settings = server.settings();
            Future<?> query;
            try (Database database = Tufa.open(pooled ? settings : settings.withoutPool())) {
                Fixture.populate(database);
                query = running(server, () -> database.execute(ENDLESS));
            }
            assertThatThrownBy(query::get).hasCauseInstanceOf(TufaException.class);
            Fixture.await(() -> !isBusy(server));
        }
    }

    private static Future<?> running(TestDatabase server, Callable<?> query) {
        FutureTask<?> task = new FutureTask<>(query);
        Thread thread = new Thread(task);
        thread.setDaemon(true);
        thread.start();
        Fixture.await(() -> isBusy(server));
        return task;
    }

    private static boolean isBusy(TestDatabase server) {
        List<String> statements = Fixture.sql(
                server.jdbcUrl(),
                server.backend() == Backend.H2
                        ? "SELECT EXECUTING_STATEMENT FROM INFORMATION_SCHEMA.SESSIONS WHERE EXECUTING_STATEMENT IS NOT NULL"
                        : "SELECT query FROM pg_stat_activity WHERE datname = current_database() AND state = 'active'");
        return statements.stream().anyMatch(sql -> sql.contains("\"person\""));
    }
}
