package dev.tufa.application;

import static dev.tufa.existing.Results.assertFails;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tufa.api.Access;
import dev.tufa.api.Database;
import dev.tufa.api.PreparedQuery;
import dev.tufa.api.Transaction;
import dev.tufa.api.TransactionType;
import dev.tufa.api.Tufa;
import dev.tufa.error.ErrorCode;
import dev.tufa.existing.Results;
import dev.tufa.jdbc.TufaConnection;
import dev.tufa.testing.Backend;
import dev.tufa.testing.TestDatabase;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.datasource.SingleConnectionDataSource;

/** Row-level security keeps tenants apart, whatever plan or connection they share. */
class AccessTest {
    /** Every server has this role, and it has no rights on tables. */
    private static final String ROLE = "pg_monitor";

    private static final String TITLES = "match $d isa doc, has title $t; select $t;";

    private TestDatabase place;
    private Database database;

    @BeforeEach
    void open() {
        place = Backend.POSTGRES.create();
        place.execute("""
                CREATE TABLE doc (title text PRIMARY KEY, tenant text NOT NULL DEFAULT current_setting('app.tenant'));
                INSERT INTO doc VALUES ('a1', 'a'), ('b1', 'b'), ('odd', 'x''; --');
                ALTER TABLE doc ENABLE ROW LEVEL SECURITY;
                CREATE POLICY own ON doc USING (tenant = current_setting('app.tenant', true));
                GRANT ALL ON doc TO PUBLIC""");
        database = Tufa.open(place.settings().withPoolSize(1));
        database.execute("""
                define attribute title, value string; attribute tenant, value string;
                entity doc @table("doc") @writable, owns title @column("title"), owns tenant @column("tenant");""");
    }

    @AfterEach
    void close() {
        database.close();
        place.close();
    }

    private static Access tenant(String name) {
        return Access.DEFAULT.withRole(ROLE).withSetting("app.tenant", name);
    }

    @Test
    void nothingLeaksToTheNextBorrowerOrThroughACachedPlan() {
        PreparedQuery titles = database.prepare(TITLES);
        for (int run = 0; run < 12; run++) {
            assertThat(Results.of(database.as(tenant("a")), TITLES)).containsExactly("a1");
            assertThat(database.as(Access.DEFAULT.withRole(ROLE)).query(titles).rows())
                    .isEmpty();
            assertThat(Results.of(database.as(tenant("x'; --")), TITLES)).containsExactly("odd");
            assertFails(
                    ErrorCode.DIVISION_BY_ZERO,
                    () -> database.as(tenant("b")).query("match $d isa doc; let $x = 1 / 0;"));
            assertThat(database.query(titles).rows()).hasSize(3);
        }
    }

    @Test
    void aFailedQueryDoesNotEndTheRole() {
        try (Transaction transaction = database.as(tenant("a")).begin(TransactionType.WRITE)) {
            for (int failure = 0; failure < 2; failure++) {
                assertFails(
                        ErrorCode.BACKEND_CONSTRAINT,
                        () -> transaction.execute("insert $d isa doc, has title 'b2', has tenant 'b';"),
                        "policy");
                assertThat(Results.of(transaction, TITLES)).containsExactly("a1");
            }
            transaction.execute("match $d isa doc; delete $d; insert $e isa doc, has title 'a2';");
            transaction.commit();
        }
        assertThat(Results.of(database, "match $d has title $t, has tenant $o; $t < 'c'; select $t, $o;"))
                .containsExactly("a2|a", "b1|b");
    }

    @Test
    void anAccountThatMayOnlyReadTheCatalogWritesMappedRows() {
        place.execute("GRANT USAGE ON SCHEMA tufa TO PUBLIC", "GRANT SELECT ON ALL TABLES IN SCHEMA tufa TO PUBLIC");
        try (Database limited =
                Tufa.open(place.settings().withProperty("options", "-c role=" + ROLE + " -c app.tenant=a"))) {
            limited.execute("insert $d isa doc, has title 'a2';");
            limited.write(transaction -> transaction.execute("insert $d isa doc, has title 'a3';"));
            assertThat(Results.of(limited, TITLES)).containsExactly("a1", "a2", "a3");
        }
    }

    @Test
    void jdbcSetsThemForAConnectionOrForOneTransaction() throws SQLException {
        try (Connection connection =
                DriverManager.getConnection(place.tufaJdbcUrl() + "&role=" + ROLE + "&set.app.tenant=a")) {
            JdbcTemplate jdbc = new JdbcTemplate(new SingleConnectionDataSource(connection, true));
            connection.setAutoCommit(false);
            connection.unwrap(TufaConnection.class).setLocalAccess(Access.DEFAULT.withSetting("app.tenant", "b"));
            assertThat(jdbc.queryForList(TITLES, String.class)).containsExactly("b1");
            assertThat(jdbc.queryForList("SELECT title FROM doc", String.class)).containsExactly("b1");
            connection.commit();
            connection.setAutoCommit(true);
            assertThat(jdbc.queryForList(TITLES, String.class)).containsExactly("a1");
            assertThat(jdbc.queryForList("SELECT title FROM doc", String.class)).containsExactly("a1");
        }
    }

    @Test
    void whatCannotBeAppliedIsRefused() throws SQLException {
        assertFails(
                ErrorCode.INVALID_ACCESS,
                () -> database.as(Access.DEFAULT.withRole("no such role")).query(TITLES),
                "no such role");
        assertFails(
                ErrorCode.INVALID_ACCESS,
                () -> database.as(tenant("a").withSetting("role", "postgres")).query(TITLES));
        assertFails(
                ErrorCode.INVALID_ACCESS,
                () -> database.as(Access.DEFAULT.withSetting("transaction_isolation", "read committed"))
                        .query(TITLES));
        try (Connection connection = place.connect();
                Database embedded = Tufa.inMemory()) {
            connection.setAutoCommit(false);
            assertFails(ErrorCode.CANNOT_JOIN, () -> database.as(tenant("a")).join(connection));
            assertFails(
                    ErrorCode.INVALID_ACCESS, () -> embedded.as(tenant("a")).query("match let $x = 1;"), "PostgreSQL");
        }
    }
}
