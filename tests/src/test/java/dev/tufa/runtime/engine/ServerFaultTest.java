package dev.tufa.runtime.engine;

import static dev.tufa.runtime.engine.Fixture.assertFails;
import static dev.tufa.runtime.engine.Fixture.count;
import static dev.tufa.runtime.engine.Fixture.names;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tufa.api.Database;
import dev.tufa.api.Limits;
import dev.tufa.api.Settings;
import dev.tufa.api.Transaction;
import dev.tufa.api.TransactionType;
import dev.tufa.api.Tufa;
import dev.tufa.error.ErrorCode;
import dev.tufa.error.TufaException;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;

/** What can happen to a PostgreSQL server, done to one that these tests start. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class ServerFaultTest {
    private static final String PASSWORD = "s3cr3t-p@ss";

    private PrivateServer server;

    @BeforeAll
    void start(@TempDir Path folder) throws IOException {
        server = new PrivateServer(folder.resolve("primary"));
        server.requirePasswords();
        server.execute("CREATE ROLE guest LOGIN PASSWORD '" + PASSWORD + "'");
    }

    @AfterAll
    void stop() {
        server.close();
    }

    private Settings settings(String name) {
        return Settings.at(server.jdbcUrl()).withDatabase(name);
    }

    private Database populated(Settings settings) {
        Database database = Tufa.open(settings);
        Fixture.populate(database);
        return database;
    }

    @Test
    void restartFailsTheOpenTransactionAndThePoolRecovers() {
        Settings settings = settings("restart");
        try (Database pooled = populated(settings);
                Database unpooled = Tufa.open(settings.withoutPool());
                Transaction transaction = pooled.begin(TransactionType.WRITE)) {
            transaction.execute("insert $p isa person, has name 'Lost';");
            server.close();
            try {
                assertFails(ErrorCode.CONNECTION_LOST, () -> names(transaction));
                assertThat(transaction.isOpen()).isFalse();
                assertThat(assertFails(ErrorCode.CONNECTION_FAILED, () -> Tufa.open(settings)))
                        .hasMessageContaining(server.host());
            } finally {
                server.start();
            }
            pooled.execute("insert $p isa person, has name 'Cy';");
            assertThat(names(unpooled)).containsExactly("Ann", "Bob", "Cy");
        }
    }

    @Test
    void commitOfUnknownOutcomeIsSaidToBeSo() {
        try (Database database = populated(settings("unknown"))) {
            server.execute("""
                CREATE FUNCTION hang_up() RETURNS trigger LANGUAGE plpgsql AS
                  'BEGIN PERFORM pg_terminate_backend(pg_backend_pid()); PERFORM pg_sleep(30); RETURN NULL; END';
                CREATE CONSTRAINT TRIGGER at_commit AFTER INSERT ON unknown.person INITIALLY DEFERRED
                  FOR EACH ROW EXECUTE FUNCTION hang_up()""");
            assertFails(
                    ErrorCode.COMMIT_OUTCOME_UNKNOWN, () -> database.execute("insert $p isa person, has name 'Cy';"));
            assertThat(names(database)).containsExactly("Ann", "Bob");
        }
    }

    @Test
    void fullDiskIsNamed() {
        try (Database database = populated(settings("disk"))) {
            server.execute("""
                CREATE FUNCTION fill() RETURNS trigger LANGUAGE plpgsql AS 'BEGIN RAISE disk_full; END';
                CREATE TRIGGER filled BEFORE INSERT ON disk.person EXECUTE FUNCTION fill()""");
            assertThat(assertFails(
                            ErrorCode.STORAGE_FAILED, () -> database.execute("insert $p isa person, has name 'Cy';")))
                    .hasMessageContaining("disk is full");
        }
    }

    @Test
    void wrongPasswordIsNamedAndNeverShown() {
        String host = server.host();
        for (Settings settings : List.of(
                Settings.at("postgresql://guest:hunter2@" + host + "/postgres"),
                Settings.at("postgresql://guest:hunter2?@" + host + "/postgres"),
                Settings.at("jdbc:postgresql://" + host + "/postgres?user=guest&password=hunter2")
                        .withoutPool())) {
            TufaException failure = assertFails(ErrorCode.LOGIN_REFUSED, () -> Tufa.open(settings));
            assertThat(failure).hasMessageContainingAll("guest", "password");
            assertThat(trace(failure) + settings).doesNotContain("hunter2");
        }
        for (String malformed : List.of(
                "postgresql://guest:hunter2%zz@" + host + "/postgres",
                "jdbc:postgresql://" + host + "/postgres;password=hunter2",
                "jdbc:h2:relative;PASSWORD=hunter2")) {
            assertThat(trace(assertFails(ErrorCode.INVALID_LOCATION, () -> Tufa.open(malformed))))
                    .doesNotContain("hunter2");
        }
    }

    @Test
    void missingRightsAreNamed() {
        populated(settings("rights")).close();
        Settings guest = Settings.at("postgresql://guest:" + PASSWORD + "@" + server.host() + "/postgres")
                .withDatabase("rights");
        assertThat(assertFails(ErrorCode.PERMISSION_DENIED, () -> Tufa.open(guest)))
                .hasMessageContainingAll("guest", "schema rights");
        try (Database elsewhere = Tufa.open(guest.withDatabase("absent"))) {
            assertThat(assertFails(ErrorCode.PERMISSION_DENIED, () -> elsewhere.execute("define entity cat;")))
                    .hasMessageContaining("database postgres");
        }
        server.execute("GRANT USAGE ON SCHEMA rights TO guest; GRANT SELECT ON ALL TABLES IN SCHEMA rights TO guest");
        try (Database reader = Tufa.open(guest)) {
            assertThat(names(reader)).containsExactly("Ann", "Bob");
            assertThat(assertFails(
                            ErrorCode.PERMISSION_DENIED, () -> reader.execute("insert $p isa person, has name 'Cy';")))
                    .hasMessageContaining("to change the database 'rights'");
        }
    }

    @Test
    void runawayRecursionStopsOnTheServer() {
        String runaway = """
            with fun up() -> { integer }: match { let $n = 0; } or { let $m in up(); let $n = $m + 1; }; return { $n };
            match let $n in up();
            """;
        try (Database database =
                populated(settings("runaway").withLimits(Limits.DEFAULT.with("maxRecursionRounds", 200)))) {
            assertThat(assertFails(ErrorCode.RECURSION_LIMIT, () -> database.execute(runaway))
                            .render())
                    .contains("maxRecursionRounds");
            assertThat(Fixture.sql(
                            server.jdbcUrl(),
                            "SELECT query FROM pg_stat_activity WHERE application_name = 'tufa' AND state <> 'idle'"))
                    .isEmpty();
        }
    }

    @Test
    void readsGoToAStandbyAndFallBackToThePrimary(@TempDir Path folder) throws IOException {
        String recursions = """
            with fun near($p: person) -> { person }:
              match { friendship (friend: $p, friend: $q); } or { let $m in near($p); friendship (friend: $m, friend: $q); }; return { $q };
            with fun far($p: person) -> { person }:
              match { friendship (friend: $p, friend: $q); } or { let $m in far($p); let $q in far($m); }; return { $q };
            match $a has name 'Ann'; let $x in near($a); let $y in far($a);
            """;
        try (PrivateServer standby = server.standby(folder.resolve("standby"));
                Database database = populated(Settings.at(server.jdbcUrl() + "&replicas=" + standby.host())
                        .withDatabase("copied"))) {
            database.execute(
                    "match $a isa person, has name 'Ann'; $b isa person, has name 'Bob'; insert friendship (friend: $a, friend: $b);");
            awaitReplay(standby);
            assertThat(database.query(recursions).count()).isEqualTo(4);

            standby.execute("SELECT pg_wal_replay_pause()");
            Fixture.await(() -> Fixture.sql(standby.jdbcUrl(), "SELECT pg_get_wal_replay_pause_state()")
                    .contains("paused"));
            database.execute("define entity child sub person;");
            database.execute("insert $c isa child, has name 'Cy';");
            assertThat(names(database)).as("the standby lags").containsExactly("Ann", "Bob");
            assertThat(database.<List<String>>write(Fixture::names)).containsExactly("Ann", "Bob", "Cy");

            standby.execute("SELECT pg_wal_replay_resume()");
            awaitReplay(standby);
            assertThat(names(database)).as("no plan of the old schema").containsExactly("Ann", "Bob", "Cy");

            standby.close();
            assertThat(count(database, "$c isa child;")).isEqualTo(1);
        }
    }

    private void awaitReplay(PrivateServer standby) {
        String position = Fixture.sql(server.jdbcUrl(), "SELECT pg_current_wal_flush_lsn()")
                .get(0);
        Fixture.await(() -> Fixture.sql(standby.jdbcUrl(), "SELECT pg_last_wal_replay_lsn() >= '" + position + "'")
                .contains("t"));
    }

    private static String trace(TufaException failure) {
        StringWriter trace = new StringWriter();
        failure.printStackTrace(new PrintWriter(trace));
        return failure.render() + trace;
    }
}
