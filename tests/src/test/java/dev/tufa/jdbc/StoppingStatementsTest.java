package dev.tufa.jdbc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tufa.api.Database;
import dev.tufa.api.Transaction;
import dev.tufa.api.TransactionType;
import dev.tufa.api.Tufa;
import dev.tufa.error.stop.Checkpoint;
import dev.tufa.testing.Backend;
import dev.tufa.testing.LargeQuery;
import dev.tufa.testing.TestDatabase;
import java.sql.BatchUpdateException;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.SQLTimeoutException;
import java.sql.Statement;
import java.util.Arrays;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A query stops in whatever phase it is. The time limit only keeps a broken test from hanging. */
@Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class StoppingStatementsTest {
    private static final String INSERT = "insert " + repeat(30_000, "$x# isa node, has code 1#0;");
    private static final String BRANCHES = "match " + repeat(20_000, "{ $x has code #; } or") + "{ $x has code 0; };";
    private static final String COUNT = "match $x isa node; reduce $c = count;";

    @ParameterizedTest
    @ValueSource(
            strings = {
                "dev.tufa.syntax",
                "dev.tufa.translator.check.scope",
                "dev.tufa.translator.check.elaborate",
                "dev.tufa.runtime.write"
            })
    void aCancelledWriteStoresNothing(String phase) throws SQLException {
        try (TestDatabase backend = Backend.H2.create();
                Connection connection = connect(backend);
                Statement statement = connection.createStatement()) {
            cancelIn(phase, statement::cancel);

            assertThatThrownBy(() -> statement.executeUpdate(INSERT))
                    .isInstanceOfSatisfying(SQLException.class, failure -> {
                        assertThat(failure.getSQLState()).isEqualTo("57014");
                        assertThat(stoppedIn(failure, "dev.tufa.runtime.engine.Commit"))
                                .isFalse();
                    });
            assertThat(count(statement)).isEqualTo(3);
        }
    }

    @ParameterizedTest
    @EnumSource(Backend.class)
    void aTimeoutEndsTheCompilationItself(Backend kind) throws SQLException {
        try (TestDatabase backend = kind.create();
                Connection connection = connect(backend);
                Statement statement = connection.createStatement()) {
            statement.setQueryTimeout(1);

            assertThatThrownBy(() -> statement.executeQuery(BRANCHES))
                    .isInstanceOf(SQLTimeoutException.class)
                    .hasMessageContaining("1000 ms")
                    .matches(failure -> stoppedIn(failure, Checkpoint.class.getName() + ".poll"));
            statement.setQueryTimeout(0);
            assertThat(count(statement)).isEqualTo(3);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"dev.tufa.syntax", "dev.tufa.translator.datalog"})
    void aTransactionsCancelReachesTheCompiler(String phase) {
        try (Database database = Tufa.inMemory()) {
            LargeQuery.populate(database);
            try (Transaction transaction = database.begin(TransactionType.WRITE)) {
                transaction.execute("insert $x isa node, has code 4;");
                cancelIn(phase, transaction::cancel);

                assertThatThrownBy(() -> transaction.query(BRANCHES))
                        .hasMessage("The query was cancelled.")
                        .matches(failure ->
                                stoppedIn(failure, "dev.tufa.syntax") || stoppedIn(failure, "dev.tufa.translator"));
                assertThat(transaction.query(COUNT).rows().get(0).get("c", Long.class))
                        .isEqualTo(4);
            }
        }
    }

    @Test
    void oneCancelEndsAWholeBatch() throws SQLException {
        try (TestDatabase backend = Backend.H2.create();
                Connection connection = connect(backend);
                Statement statement = connection.createStatement()) {
            for (int code = 10; code < 200_000; code++) {
                statement.addBatch("insert $x isa node, has code " + code + ";");
            }
            cancelIn("dev.tufa.runtime", statement::cancel);

            assertThatThrownBy(statement::executeBatch).isInstanceOfSatisfying(BatchUpdateException.class, failure -> {
                assertThat(failure.getSQLState()).isEqualTo("57014");
                assertThat(failure.getUpdateCounts().length + 3L).isEqualTo(count(statement));
            });
        }
    }

    private interface Cancel {
        void run() throws SQLException;
    }

    /** Cancels once this thread is seen running code of a package. */
    private static void cancelIn(String phase, Cancel cancel) {
        Thread worker = Thread.currentThread();
        new Thread(() -> {
                    while (worker.isAlive() && !isIn(worker.getStackTrace(), phase)) {
                        LockSupport.parkNanos(1_000_000);
                    }
                    try {
                        cancel.run();
                    } catch (SQLException alreadyClosed) {
                        // The test has failed already.
                    }
                })
                .start();
    }

    private static boolean stoppedIn(Throwable failure, String place) {
        return failure != null && (isIn(failure.getStackTrace(), place) || stoppedIn(failure.getCause(), place));
    }

    private static boolean isIn(StackTraceElement[] stack, String place) {
        return Arrays.stream(stack)
                .anyMatch(frame -> (frame.getClassName() + "." + frame.getMethodName()).startsWith(place));
    }

    private static Connection connect(TestDatabase backend) throws SQLException {
        try (Database database = backend.open()) {
            LargeQuery.populate(database);
        }
        return DriverManager.getConnection(backend.tufaJdbcUrl());
    }

    private static long count(Statement statement) {
        try (ResultSet rows = statement.executeQuery(COUNT)) {
            rows.next();
            return rows.getLong(1);
        } catch (SQLException failure) {
            throw new AssertionError(failure);
        }
    }

    private static String repeat(int times, String template) {
        return IntStream.range(0, times)
                .mapToObj(index -> template.replace("#", Integer.toString(index)))
                .collect(Collectors.joining("\n"));
    }
}
