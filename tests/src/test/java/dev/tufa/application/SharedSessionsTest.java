package dev.tufa.application;

import static dev.tufa.existing.Results.assertFails;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tufa.api.Database;
import dev.tufa.api.GivenRows;
import dev.tufa.api.Limits;
import dev.tufa.api.QueryOptions;
import dev.tufa.api.RetryPolicy;
import dev.tufa.api.Settings;
import dev.tufa.api.Transaction;
import dev.tufa.api.TransactionType;
import dev.tufa.api.Tufa;
import dev.tufa.error.ErrorCode;
import dev.tufa.existing.Results;
import dev.tufa.testing.Backend;
import dev.tufa.testing.TestDatabase;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Proxy;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.IntStream;
import javax.sql.DataSource;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.jdbc.datasource.AbstractDataSource;

/** Where others use the same sessions, Tufa works on even one of them and leaves nothing on it. */
class SharedSessionsTest {
    private static final String SESSION =
            "SELECT name || '=' || setting FROM pg_settings WHERE name NOT LIKE 'plpgsql.%'"
                    + " UNION ALL SELECT current_user UNION ALL SELECT 'locks=' || COUNT(*) FROM pg_locks WHERE pid = pg_backend_pid() AND locktype = 'advisory'";

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(ints = {1, 3})
    void behindPgBouncer(int poolSize) throws Exception {
        try (TestDatabase place = Backend.POSTGRES.create();
                PgBouncer pooler = PgBouncer.before(place, poolSize, folder);
                Connection other = DriverManager.getConnection(pooler.plainUrl())) {
            List<String> before = texts(other, SESSION);
            try (Database database = Tufa.open(pooler.url())) {
                exercise(place, database);
                ExecutorService threads = Executors.newFixedThreadPool(6);
                Callable<Integer> work = () -> {
                    database.execute("insert $n isa node, has size 0;");
                    return database.query("match $n isa node, has size 0;")
                            .rows()
                            .size();
                };
                for (Future<Integer> result : threads.invokeAll(Collections.nCopies(120, work))) {
                    assertThat(result.get()).isPositive();
                }
                threads.shutdown();
                assertThat(database.query("match $n isa node, has size 0;").rows())
                        .hasSize(121);
            }
            for (int turn = 0; turn < 2 * poolSize; turn++) {
                assertThat(texts(other, SESSION)).isEqualTo(before);
                assertThat(texts(other, "SELECT name FROM pg_prepared_statements"))
                        .isEmpty();
            }
        }
    }

    @ParameterizedTest
    @CsvSource({"H2, true", "H2, false", "POSTGRES, true", "POSTGRES, false"})
    void onTheApplicationsPool(Backend backend, boolean autoCommit) throws SQLException {

        try (TestDatabase place = backend.create();
                Connection connection = place.connect()) {
            String settings = backend == Backend.H2 ? "SELECT LOCK_TIMEOUT()" : SESSION;
            List<String> before = texts(connection, settings);
            connection.setAutoCommit(autoCommit);
            try (Database database = Tufa.open(Settings.at(carelessPool(connection)))) {
                exercise(place, database);
            }
            assertThat(List.of(
                            connection.getAutoCommit(), connection.isReadOnly(), connection.getTransactionIsolation()))
                    .containsExactly(autoCommit, false, Connection.TRANSACTION_READ_COMMITTED);
            assertThat(texts(connection, settings)).isEqualTo(before);
        }
    }

    @ParameterizedTest
    @EnumSource
    void aConnectionWithUncommittedWorkIsNotTakenOver(Backend backend) throws SQLException {
        try (TestDatabase place = backend.create();
                Connection connection = place.connect();
                Statement statement = connection.createStatement()) {
            statement.execute("CREATE TABLE log (id integer)");
            connection.setAutoCommit(false);
            statement.execute("INSERT INTO log VALUES (1)");
            assertFails(ErrorCode.CONNECTION_FAILED, () -> Tufa.open(Settings.at(carelessPool(connection))), "join");
            assertThat(place.texts("SELECT id FROM log")).isEmpty();
        }
    }

    @Test
    void aDeleterStillSeesALinkThatCommittedAfterItsSnapshot() throws Exception {
        try (TestDatabase place = Backend.POSTGRES.create();
                PgBouncer pooler = PgBouncer.before(place, 1, folder);
                Database direct = place.open();
                Database pooled =
                        Tufa.open(Settings.at(pooler.url()).withLimits(Limits.DEFAULT.with("lockTimeout", 300)))) {
            direct.execute("define entity node, plays edge:end-node; relation edge, relates end-node;");
            direct.execute("insert $n isa node;");
            try (Transaction deleter = pooled.begin(TransactionType.WRITE)) {
                deleter.query("match $n isa node;").rows();
                direct.execute("match $n isa node; insert edge ($n);");
                deleter.execute("match $n isa node; delete $n;");
                assertFails(ErrorCode.TRANSACTION_CONFLICT, deleter::commit, "second connection");
            }
            assertThat(pooled.query("match edge ($n);").rows()).hasSize(1);
        }
    }

    @Test
    void aPoolersRefusalSaysWhy() throws Exception {
        try (TestDatabase place = Backend.POSTGRES.create();
                PgBouncer pooler = PgBouncer.before(place, 1, folder)) {

            assertFails(
                    ErrorCode.CONNECTION_FAILED,
                    () -> Tufa.open(pooler.url() + "&currentSchema=shop"),
                    "unsupported startup parameter: search_path");
        }
    }

    /** Does each thing that could want a second connection, a session's setting or a statement that outlives a transaction. */
    private static void exercise(TestDatabase place, Database database) {
        database.execute("""
                define attribute size, value integer; entity node, owns size, plays edge:source, plays edge:sink;
                relation edge, relates source, relates sink;
                fun reach($a: node) -> { node }:
                  match { edge (source: $a, sink: $b); } or { edge (source: $a, sink: $m); let $b in reach($m); }; return { $b };""");
        GivenRows sizes = GivenRows.of("size");
        IntStream.range(0, 1_500).forEach(sizes::add);
        database.execute("given $size: integer; insert $n isa node, has size == $size;", sizes);
        database.execute(
                "match $a has size $x; $x < 4; $b has size $y; $y == $x + 1; insert edge (source: $a, sink: $b);");
        for (int run = 0; run < 8; run++) {
            assertThat(Results.of(database, "match $a has size 0; let $b in reach($a); reduce $n = count;"))
                    .containsExactly("4");
            assertThat(database.query("match $n isa node;", null, QueryOptions.DEFAULT.withFetchSize(400))
                            .rows())
                    .hasSize(1_500);
        }
        database.transact(
                TransactionType.WRITE,
                RetryPolicy.DEFAULT,
                transaction -> transaction.execute("match $n has size 2; delete $n;"));
        assertFails(
                ErrorCode.DIVISION_BY_ZERO,
                () -> database.query("match $n has size $s; let $x = 1 / $s;").rows());
        database.execute("define node owns size @card(0..2);");
        place.execute("CREATE TABLE outside (id integer PRIMARY KEY, v integer)", "INSERT INTO outside VALUES (1, 0)");
        database.execute(
                "define attribute v, value integer; entity outside @table('outside') @writable, owns v @column('v');");
        database.execute("match $o isa outside; update $o has v 5;");
        assertThat(Results.of(database, "match $o has v $v; select $v;")).containsExactly("5");
        place.execute("ALTER TABLE outside DROP COLUMN v");
        assertFails(
                ErrorCode.INVALID_MAPPING,
                () -> database.query("match $o has v $v;").rows(),
                "'v'");
        assertThat(database.checkMapping()).isNotEmpty();
    }

    /** Lends one connection, resets nothing on it, and fails while it is out. */
    private static DataSource carelessPool(Connection only) {
        Deque<Connection> idle = new ConcurrentLinkedDeque<>(List.of(only));
        return new AbstractDataSource() {
            @Override
            public Connection getConnection() {
                Connection connection = idle.removeFirst();
                return (Connection) Proxy.newProxyInstance(
                        getClass().getClassLoader(), new Class<?>[] {Connection.class}, (proxy, method, arguments) -> {
                            if (method.getName().equals("close")) {
                                idle.addLast(connection);
                                return null;
                            }
                            try {
                                return method.invoke(connection, arguments);
                            } catch (InvocationTargetException failure) {
                                throw failure.getCause();
                            }
                        });
            }

            @Override
            public Connection getConnection(String user, String password) {
                return getConnection();
            }
        };
    }

    private static List<String> texts(Connection connection, String sql) throws SQLException {
        try (Statement statement = connection.createStatement();
                ResultSet rows = statement.executeQuery(sql)) {
            List<String> texts = new ArrayList<>();
            while (rows.next()) {
                texts.add(rows.getString(1));
            }
            return texts;
        }
    }
}
