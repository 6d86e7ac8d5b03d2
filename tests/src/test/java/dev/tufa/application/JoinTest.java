package dev.tufa.application;

import static dev.tufa.existing.Results.assertFails;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tufa.api.Database;
import dev.tufa.api.Limits;
import dev.tufa.api.QueryRunner;
import dev.tufa.api.Transaction;
import dev.tufa.api.Tufa;
import dev.tufa.error.ErrorCategory;
import dev.tufa.error.ErrorCode;
import dev.tufa.error.TufaException;
import dev.tufa.existing.Results;
import dev.tufa.testing.Backend;
import dev.tufa.testing.TestDatabase;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A transaction inside the application's own keeps Tufa's guarantees at each isolation level, or refuses. */
@ParameterizedClass
@CsvSource({"H2, 2", "H2, 4", "H2, 8", "POSTGRES, 2", "POSTGRES, 4", "POSTGRES, 8"})
class JoinTest {
    private static final String INCREMENT =
            "match $c isa %s, has total $t; let $next = $t + 1; update $c has total == $next;";

    private final Backend backend;
    private final int isolation;
    private TestDatabase place;
    private Database database;
    private Connection connection;

    JoinTest(Backend backend, int isolation) {
        this.backend = backend;
        this.isolation = isolation;
    }

    @BeforeEach
    void open() throws SQLException {
        place = backend.create();
        place.execute(
                "CREATE TABLE log (id integer)",
                "CREATE TABLE account (id integer PRIMARY KEY, total integer)",
                "INSERT INTO account VALUES (1, 0)");
        database = place.open();
        database.execute("""
                define attribute total, value integer;
                entity account @table("account") @writable, owns total @column("total");
                entity counter, owns total @card(1), plays mark:target; relation mark, relates target;
                fun upto($n: integer) -> { integer }:
                  match { let $m = $n; } or { let $k in upto($n); $k < 3; let $m = $k + 1; }; return { $m };""");
        database.execute("insert $c isa counter, has total 0;");
        connection = connect();
    }

    @AfterEach
    void close() throws SQLException {
        connection.close();
        database.close();
        place.close();
    }

    @Test
    void theCallerCommitsOrRollsBackBoth() throws SQLException {
        for (boolean commits : List.of(false, true)) {
            sql("UPDATE account SET total = 10");
            joined(connection, INCREMENT.formatted("account"));
            joined(connection, INCREMENT.formatted("counter"));
            joined(connection, INCREMENT.formatted("counter"));
            sql("UPDATE account SET total = total + 10");
            assertThat(totals(database)).containsExactly("0", "0");
            try (Transaction transaction = database.join(connection)) {
                assertThat(totals(transaction)).containsExactly("2", "21");
            }
            if (commits) {
                connection.commit();
            } else {
                connection.rollback();
            }
        }
        database.execute("define entity later;");
        assertThat(totals(database)).containsExactly("2", "21");
    }

    @Test
    void failuresUndoOnlyTufasOwnWork() throws SQLException {
        sql("INSERT INTO log VALUES (1)");
        try (Transaction transaction = database.join(connection)) {
            totals(transaction);
            sql("INSERT INTO log VALUES (2)");
            assertFails(ErrorCode.DIVISION_BY_ZERO, () -> transaction.query("match $c has total $t; let $x = 1 / $t;"));
            transaction.execute(INCREMENT.formatted("account"));
            sql("INSERT INTO log VALUES (3)");
            assertFails(ErrorCode.DIVISION_BY_ZERO, () -> transaction.query("match $c has total $t; let $x = 1 / $t;"));
            assertFails(ErrorCode.WRONG_TRANSACTION_TYPE, transaction::upgradeToSchema);
            transaction.commit();
        }
        assertFails(ErrorCode.CARDINALITY_VIOLATED, () -> joined(connection, "insert $c isa counter;"));
        try (Transaction abandoned = database.join(connection)) {
            abandoned.execute(INCREMENT.formatted("counter"));
        }
        try (Transaction reader = database.join(connection)) {
            totals(reader);
            sql("INSERT INTO log VALUES (4)");
        }
        connection.commit();
        assertThat(place.texts("SELECT id FROM log ORDER BY id")).containsExactly("1", "2", "3", "4");
        assertThat(totals(database)).containsExactly("0", "1");
        assertThat(database.query("match $c isa counter;").rows()).hasSize(1);
    }

    @ParameterizedTest
    @CsvSource({"account, update $c", "counter, update $c", "account, put $same isa account; update $same"})
    void noUpdateIsLost(String type, String update) throws Exception {
        ExecutorService threads = Executors.newFixedThreadPool(3);
        Callable<Integer> work = () -> {
            int committed = 0;
            try (Connection own = connect()) {
                for (int attempt = 0; attempt < 20; attempt++) {
                    try {
                        joined(own, INCREMENT.formatted(type).replace("update $c", update));
                        own.commit();
                        committed++;
                    } catch (TufaException failure) {
                        assertThat(failure.category()).as(failure.getMessage()).isEqualTo(ErrorCategory.CONFLICT);
                        own.rollback();
                    } catch (SQLException failure) {
                        assertThat(failure.getSQLState()).isEqualTo("40001");
                    }
                }
            }
            return committed;
        };
        int committed = 0;
        for (Future<Integer> result : threads.invokeAll(Collections.nCopies(3, work))) {
            committed += result.get();
        }
        threads.shutdown();
        assertThat(committed).isGreaterThanOrEqualTo(isolation == Connection.TRANSACTION_READ_COMMITTED ? 60 : 1);
        assertThat(totals(database)).containsExactly("0", Integer.toString(committed));
    }

    @Test
    void aLinkToWhatWasDeletedSinceTheCallersSnapshotDoesNotCommit() throws SQLException {
        try (Transaction early = database.join(connection)) {
            totals(early);
        }
        database.execute("match $c isa counter; delete $c;");
        try {
            joined(connection, "match $c isa counter; insert mark ($c);");
            assertThat(isolation).isEqualTo(Connection.TRANSACTION_READ_COMMITTED);
            connection.commit();
        } catch (TufaException failure) {
            assertThat(failure.category()).as(failure.getMessage()).isEqualTo(ErrorCategory.CONFLICT);
        }
        assertThat(database.query("match $m isa mark;").rows()).isEmpty();
    }

    @Test
    void aSchemaChangeWaitsUntilTheCallerHasCommitted() throws SQLException {
        joined(connection, "insert $c isa counter, has total 0;");
        try (Database impatient = Tufa.open(place.settings().withLimits(Limits.DEFAULT.with("lockTimeout", 200)))) {
            assertFails(ErrorCode.TRANSACTION_CONFLICT, () -> impatient.execute("define counter owns total @unique;"));
            connection.commit();
            assertFails(ErrorCode.UNIQUENESS_VIOLATED, () -> impatient.execute("define counter owns total @unique;"));
        }
    }

    @Test
    void aReadInSeveralStatementsNeedsASnapshot() {
        String query = "match let $m in upto(1);";
        try (Transaction transaction = database.join(connection)) {
            if (isolation == Connection.TRANSACTION_READ_COMMITTED) {
                assertFails(ErrorCode.ISOLATION_TOO_WEAK, () -> transaction.query(query), "REPEATABLE READ");
            } else {
                assertThat(Results.of(transaction, query)).containsExactly("1", "2", "3");
            }
        }
    }

    @Test
    void joinsNestAndMayOutliveTheCallersTransaction() throws SQLException {
        try (Transaction outer = database.join(connection)) {
            outer.execute(INCREMENT.formatted("counter"));
            joined(connection, INCREMENT.formatted("counter"));
            assertThat(totals(outer)).containsExactly("0", "2");
        }
        try (Transaction late = database.join(connection)) {
            assertThat(totals(late)).containsExactly("0", "0");
            late.execute(INCREMENT.formatted("counter"));
            connection.rollback();
            sql("INSERT INTO log VALUES (1)");
        }
        connection.commit();
        database.execute(INCREMENT.formatted("counter"));
        assertThat(place.texts("SELECT id FROM log")).containsExactly("1");
        assertThat(totals(database)).containsExactly("0", "1");
    }

    @Test
    void thereMustBeATransactionToJoin() throws SQLException {
        connection.setAutoCommit(true);
        assertFails(ErrorCode.CANNOT_JOIN, () -> database.join(connection), "auto-commit");
    }

    private Connection connect() throws SQLException {
        Connection made = place.connect();
        made.setTransactionIsolation(isolation);
        made.setAutoCommit(false);
        return made;
    }

    private void joined(Connection caller, String query) {
        try (Transaction transaction = database.join(caller)) {
            transaction.execute(query);
            transaction.commit();
        }
    }

    private void sql(String text) throws SQLException {
        try (Statement statement = connection.createStatement()) {
            statement.execute(text);
        }
    }

    private static List<String> totals(QueryRunner runner) {
        return Results.of(runner, "match $c has total $t; select $t;");
    }
}
