package dev.tufa.runtime.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.tufa.api.Answer;
import dev.tufa.api.Answers;
import dev.tufa.api.Database;
import dev.tufa.api.QueryRunner;
import dev.tufa.api.Settings;
import dev.tufa.api.Tufa;
import dev.tufa.error.ErrorCode;
import dev.tufa.error.TufaException;
import dev.tufa.testing.Backend;
import dev.tufa.testing.TestDatabase;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.assertj.core.api.ThrowableAssert;

/** A small schema on a backend of the test's own, and the assertions that the runtime's tests share. */
final class Fixture implements AutoCloseable {
    static final String SCHEMA = """
        define
        attribute name, value string;
        attribute age, value integer;
        attribute tag, value string;
        entity person, owns name @key, owns age, owns tag @card(0..), plays friendship:friend;
        relation friendship, relates friend @card(2);
        """;

    private static final AtomicInteger NAMES = new AtomicInteger();
    private static final Map<Backend, TestDatabase> SHARED = new EnumMap<>(Backend.class);

    final TestDatabase backend;
    final Settings settings;
    final Database database;

    /** A Tufa database with {@link #SCHEMA}, Ann (30) and Bob (no age). */
    Fixture(Backend kind) {
        this(kind, UnaryOperator.identity());
    }

    Fixture(Backend kind, UnaryOperator<Settings> adjust) {
        backend = shared(kind);
        settings = adjust.apply(backend.settings().withDatabase("fixture_" + NAMES.incrementAndGet()));
        database = Tufa.open(settings);
        populate(database);
    }

    /** A PostgreSQL database takes long to make, and a Tufa database in it does not. */
    private static synchronized TestDatabase shared(Backend kind) {
        return SHARED.computeIfAbsent(kind, key -> {
            TestDatabase made = key.create();
            Runtime.getRuntime().addShutdownHook(new Thread(() -> closeQuietly(made)));
            return made;
        });
    }

    private static void closeQuietly(TestDatabase made) {
        try {
            made.close();
        } catch (IllegalStateException serverStoppedFirst) {
            // An embedded server takes its databases with it.
        }
    }

    static void populate(Database database) {
        database.execute(SCHEMA);
        database.execute("insert $a isa person, has name 'Ann', has age 30; $b isa person, has name 'Bob';");
    }

    static List<String> names(QueryRunner runner) {
        return runner.query("match $p isa person, has name $n; sort $n;").rows().stream()
                .map(row -> row.get("n", String.class))
                .toList();
    }

    static long count(QueryRunner runner, String pattern) {
        return runner.query("match " + pattern + " reduce $total = count;")
                .rows()
                .get(0)
                .get("total", Long.class);
    }

    static String json(Answers answers) {
        return answers.stream()
                .map(Answer::toJson)
                .collect(Collectors.joining("\n"))
                .replace('"', '\'');
    }

    static TufaException assertFails(ErrorCode code, ThrowableAssert.ThrowingCallable call) {
        TufaException failure = catchThrowableOfType(TufaException.class, call);
        assertThat(failure).as("a failure with code " + code).isNotNull();
        if (failure.code() != code) {
            throw new AssertionError("Expected " + code + " but got " + failure.render(), failure);
        }
        return failure;
    }

    /** The first column of a SQL query, through the backend's own driver. */
    static List<String> sql(String jdbcUrl, String query) {
        try (Connection connection = DriverManager.getConnection(jdbcUrl);
                PreparedStatement statement = connection.prepareStatement(query);
                ResultSet result = statement.executeQuery()) {
            List<String> cells = new ArrayList<>();
            while (result.next()) {
                cells.add(result.getString(1));
            }
            return cells;
        } catch (SQLException failure) {
            throw new IllegalStateException(failure);
        }
    }

    static List<String> tables(String jdbcUrl, String sqlSchema) {
        return sql(
                jdbcUrl,
                "SELECT table_name FROM information_schema.tables WHERE table_schema = '" + sqlSchema.replace("'", "''")
                        + "' ORDER BY 1");
    }

    /** Waits for something that another process does. The bound only keeps a broken test from hanging. */
    static void await(BooleanSupplier condition) {
        long deadline = System.nanoTime() + TimeUnit.SECONDS.toNanos(60);
        while (!condition.getAsBoolean()) {
            assertThat(System.nanoTime() - deadline).as("the wait is over").isNegative();
            LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(10));
        }
    }

    @Override
    public void close() {
        database.close();
    }
}
