package dev.tufa.runtime.engine;

import static dev.tufa.runtime.engine.Fixture.assertFails;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tufa.api.Database;
import dev.tufa.api.Settings;
import dev.tufa.api.TransactionType;
import dev.tufa.api.Tufa;
import dev.tufa.cli.Main;
import dev.tufa.cli.io.Console;
import dev.tufa.client.GrpcClient;
import dev.tufa.client.RemoteTransaction;
import dev.tufa.error.ErrorCode;
import dev.tufa.testing.Backend;
import dev.tufa.testing.TestServer;
import java.io.IOException;
import java.io.InputStream;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.Map;
import org.h2.jdbcx.JdbcDataSource;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Cuts the power after each commit, by opening only what was forced to the disk. */
class SyncCommitsTest {
    private static final String INSERT = "insert $p isa person, has name 'Cy';";

    @TempDir
    Path folder;

    @Test
    void withoutTheSettingACommitIsLost() throws IOException {
        try (Database database = Tufa.open(Settings.at(PowerCutFiles.url(folder)))) {
            Fixture.populate(database);
            sql("CHECKPOINT SYNC");
            database.execute(INSERT);
            assertThat(survivingNames()).containsExactly("Ann", "Bob");
        }
    }

    @Test
    void writesMigrationsAndDropsSurvive() throws IOException {
        try (Database database = Tufa.open(synced())) {
            Fixture.populate(database);
            database.execute(INSERT);
            assertThat(survivingNames()).containsExactly("Ann", "Bob", "Cy");
            database.write(transaction -> transaction.execute("match $p isa person, has name 'Bob'; delete $p;"));
            assertThat(survivingNames()).containsExactly("Ann", "Cy");
            database.execute("define person owns age @card(0..);");
            try (Database survivor = Tufa.open(PowerCutFiles.survivor(folder))) {
                survivor.execute("match $p isa person, has name 'Ann'; insert $p has age 31;");
                assertThat(Fixture.count(survivor, "$p has age $a;")).isEqualTo(2);
            }
            database.drop();
            assertThat(Fixture.tables(
                            "jdbc:h2:" + PowerCutFiles.survivor(folder).replace(".mv.db", ""), "tufa"))
                    .isEmpty();
        }
    }

    @Test
    void aWriteToAMappedTableSurvives() throws IOException {
        sql("CREATE TABLE people (name VARCHAR PRIMARY KEY)");
        String mapping =
                "define attribute name, value string; entity person @table('people') @writable, owns name @column('name');";
        try (Database database = Tufa.open(synced().withTransientSchema(mapping))) {
            database.execute(INSERT);
            try (Database survivor =
                    Tufa.open(Settings.at(PowerCutFiles.survivor(folder)).withTransientSchema(mapping))) {
                assertThat(Fixture.names(survivor)).containsExactly("Cy");
            }
        }
    }

    @Test
    void theCommandTheDriverAndTheServerTakeTheSetting() throws Exception {
        // This keeps the file open, since closing it would force it too.
        try (Database database = Tufa.open(PowerCutFiles.url(folder))) {
            Fixture.populate(database);
            Console console =
                    Console.of(InputStream.nullInputStream(), new StringWriter(), new StringWriter(), Map.of());
            assertThat(Main.run(console, "run", "--db", PowerCutFiles.url(folder), "--sync-commits", "-e", INSERT))
                    .isZero();
            assertThat(survivingNames()).contains("Cy");

            String url = PowerCutFiles.url(folder).replace("jdbc:", "jdbc:tufa:") + ";syncCommits=";
            try (Connection connection = DriverManager.getConnection(url + "true");
                    Statement statement = connection.createStatement()) {
                statement.execute("insert $p isa person, has name 'Di';");
                assertThat(survivingNames()).contains("Di");
            }
            assertThatThrownBy(() -> DriverManager.getConnection(url + "yes")).hasMessageContaining("syncCommits");

            try (TestServer server = TestServer.over(synced());
                    GrpcClient client = GrpcClient.connect(server.grpcPort(), "admin", TestServer.PASSWORD);
                    RemoteTransaction transaction = client.open(Settings.DEFAULT_DATABASE, TransactionType.WRITE)) {
                transaction.query("insert $p isa person, has name 'Ed';");
                transaction.commit();
                assertThat(survivingNames()).contains("Ed");
            }
        }
    }

    @Test
    void aPoolOfTheApplicationsMustWriteWithoutDelay() throws IOException {
        JdbcDataSource pool = new JdbcDataSource();
        pool.setURL(PowerCutFiles.url(folder));
        assertFails(
                ErrorCode.UNSUITABLE_BACKEND, () -> populate(Settings.at(pool).withSyncCommits(true)));
        pool.setURL(PowerCutFiles.url(folder) + ";WRITE_DELAY=0");
        try (Database unused = Tufa.open(PowerCutFiles.url(folder))) {
            populate(Settings.at(pool).withSyncCommits(true));
            assertThat(survivingNames()).containsExactly("Ann", "Bob");
        }
    }

    @Test
    void whatCannotBeForcedIsRefused() {
        sql("CREATE USER clerk PASSWORD 'secret'");
        assertFails(
                ErrorCode.PERMISSION_DENIED,
                () -> populate(synced().withUser("clerk").withPassword("secret")));
        assertFails(ErrorCode.UNSUITABLE_BACKEND, () -> populate(synced().withProperty("WRITE_DELAY", "500")));
    }

    @Test
    void aCommitThatCannotBeForcedIsNotAcknowledged() throws IOException {
        try (Database database = Tufa.open(synced())) {
            Fixture.populate(database);
            Files.createFile(PowerCutFiles.fault(folder));
            assertFails(ErrorCode.COMMIT_OUTCOME_UNKNOWN, () -> database.execute(INSERT));
            Files.delete(PowerCutFiles.fault(folder));
            database.execute("insert $p isa person, has name 'Di';");
            assertThat(survivingNames()).contains("Ann", "Bob", "Di");
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"H2", "POSTGRES"})
    void otherDatabasesAcceptTheSetting(Backend backend) {
        try (Fixture fixture = new Fixture(backend, settings -> settings.withSyncCommits(true))) {
            assertThat(Fixture.names(fixture.database)).containsExactly("Ann", "Bob");
        }
    }

    private Settings synced() {
        return Settings.at(PowerCutFiles.url(folder)).withSyncCommits(true);
    }

    private static void populate(Settings settings) {
        try (Database database = Tufa.open(settings)) {
            Fixture.populate(database);
        }
    }

    private void sql(String command) {
        try (Connection connection = DriverManager.getConnection(PowerCutFiles.url(folder));
                Statement statement = connection.createStatement()) {
            statement.execute(command);
        } catch (SQLException failure) {
            throw new IllegalStateException(failure);
        }
    }

    private List<String> survivingNames() throws IOException {
        try (Database survivor = Tufa.open(PowerCutFiles.survivor(folder))) {
            return Fixture.names(survivor);
        }
    }
}
