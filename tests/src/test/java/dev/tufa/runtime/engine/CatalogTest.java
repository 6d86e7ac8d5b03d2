package dev.tufa.runtime.engine;

import static dev.tufa.runtime.engine.Fixture.assertFails;
import static dev.tufa.runtime.engine.Fixture.count;
import static dev.tufa.runtime.engine.Fixture.names;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tufa.api.Database;
import dev.tufa.api.Document;
import dev.tufa.api.GivenRows;
import dev.tufa.api.Settings;
import dev.tufa.api.Transaction;
import dev.tufa.api.TransactionType;
import dev.tufa.api.Tufa;
import dev.tufa.error.ErrorCode;
import dev.tufa.testing.Backend;
import dev.tufa.testing.TestDatabase;
import dev.tufa.value.Literals;
import dev.tufa.value.Value;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.h2.tools.Server;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class CatalogTest {
    @ParameterizedTest
    @EnumSource(Backend.class)
    void touchesNothingThatItDidNotMake(Backend backend) {
        try (TestDatabase test = backend.create()) {
            test.execute(
                    "CREATE SCHEMA \"tufa\"",
                    "CREATE TABLE \"tufa\".\"person\" (\"id\" BIGINT)",
                    "INSERT INTO \"tufa\".\"person\" VALUES (7)");
            try (Database database = test.open()) {
                assertThat(database.schemaText()).isEqualTo("define\n");
                assertThat(Fixture.tables(test.jdbcUrl(), "tufa"))
                        .as("opening writes nothing")
                        .containsExactly("person");
                Fixture.populate(database);
                assertThat(names(database)).containsExactly("Ann", "Bob");
                database.drop();
                assertThat(Fixture.tables(test.jdbcUrl(), "tufa")).containsExactly("person");
                Fixture.populate(database);
                assertThat(names(database)).containsExactly("Ann", "Bob");
            }
            assertThat(Fixture.sql(test.jdbcUrl(), "SELECT * FROM \"tufa\".\"person\""))
                    .containsExactly("7");

            test.execute("CREATE SCHEMA \"other\"", "CREATE TABLE \"other\".\"tufa_catalog\" (\"id\" BIGINT)");
            assertFails(ErrorCode.FOREIGN_TABLE, () -> Tufa.open(test.settings().withDatabase("other")));
        }
    }

    @ParameterizedTest
    @EnumSource(Backend.class)
    void refusesANewerFormatUntouched(Backend backend) {
        try (Fixture fixture = new Fixture(backend)) {
            String name = fixture.database.name();
            String catalog = "\"" + name + "\".\"tufa_catalog\"";
            fixture.database.close();
            fixture.backend.execute(
                    "UPDATE " + catalog + " SET \"tufa_content\" = '3' WHERE \"tufa_entry\" = 'format'");
            List<String> tables = Fixture.tables(fixture.backend.jdbcUrl(), name);

            assertThat(assertFails(ErrorCode.NEWER_FORMAT, () -> Tufa.open(fixture.settings)))
                    .hasMessageContaining("format 3");
            assertThat(Fixture.tables(fixture.backend.jdbcUrl(), name)).isEqualTo(tables);
        }
    }

    @ParameterizedTest
    @EnumSource(Backend.class)
    void severalDatabasesMayMakeOneCatalogAtOnceAndIdsStayUnique(Backend backend) {
        try (TestDatabase test = backend.create()) {
            List<CompletableFuture<Void>> users = IntStream.range(0, 3)
                    .mapToObj(user -> CompletableFuture.runAsync(
                            () -> {
                                try (Database database = test.open()) {
                                    database.execute("define entity thing; entity kind" + user + " sub thing;");
                                    IntStream.range(0, 20)
                                            .forEach(round -> database.write(
                                                    transaction -> transaction.execute("insert $t isa thing;")));
                                }
                            },
                            task -> new Thread(task).start()))
                    .toList();
            users.forEach(CompletableFuture::join);
            try (Database database = test.open()) {
                assertThat(count(database, "$t isa thing;")).isEqualTo(60);
                assertThat(count(database, "$k sub! thing;")).isEqualTo(3);
            }
        }
    }

    @ParameterizedTest
    @EnumSource(Backend.class)
    void hostileTextStaysData(Backend backend) {
        List<String> texts = List.of(
                "'; DROP TABLE person; --",
                "\"; -- ",
                "\\",
                "\\'",
                "*/ /* $$ ? {fn now()} %_",
                "a\n\r\t\u001b[2J\u202e",
                "{\"a\",NULL}",
                "NULL",
                "");
        try (Fixture fixture = new Fixture(backend, settings -> settings.withDatabase("x\"; --'\\ ?{d}$1/*\n"))) {
            Database database = fixture.database;
            database.execute("define attribute select-from @doc(" + Literals.quote(String.join("", texts))
                    + "), value string @values("
                    + texts.stream().map(Literals::quote).collect(Collectors.joining(", "))
                    + "); person owns select-from @card(0..);");
            for (String text : texts) {
                String literal = Literals.quote(text);
                database.execute("insert $p isa person, has name " + literal + ";");
                database.execute(
                        "given $t: string; match $p has name == $t; insert $p has select-from == $t;",
                        GivenRows.of("t").add(text));
                Document found = database.query(
                                "match $p has select-from " + literal + "; fetch { " + literal + ": $p.name };")
                        .documents()
                        .get(0);
                assertThat(found.fields()).containsExactly(Map.entry(text, Value.of(text)));
            }
            assertThat(count(database, "$p has name $n; $n like \"^'; DROP\";")).isEqualTo(1);
            String schema = database.schemaText();
            try (Database reopened = Engine.open(fixture.settings, false)) {
                assertThat(reopened.schemaText()).isEqualTo(schema);
                assertThat(count(reopened, "$p isa person;")).isEqualTo(texts.size() + 2);
            }
            database.drop();
            assertThat(Fixture.sql(fixture.backend.jdbcUrl(), "SELECT schema_name FROM information_schema.schemata"))
                    .doesNotContain(database.name());
        }
    }

    @Test
    void refusesNamesAndPathsThatABackendWouldMisread(@TempDir Path folder) {
        assertFails(
                ErrorCode.INVALID_LOCATION, () -> Tufa.open(Settings.inMemory().withDatabase("n".repeat(64))));
        assertFails(
                ErrorCode.INVALID_LOCATION,
                () -> Tufa.open(folder.resolve("db;MODE=MySQL").toString()));
        assertFails(ErrorCode.INVALID_LOCATION, () -> Tufa.open("jdbc:sqlite:file"));
        assertThat(folder).isEmptyDirectory();
    }

    @Test
    void anH2ServerKeepsWritersAndSchemaChangesApart() throws SQLException {
        try (TestDatabase test = Backend.H2.create()) {
            test.execute("SELECT 1");
            System.setProperty("h2.bindAddress", "127.0.0.1");
            Server server = Server.createTcpServer("-tcpPort", "0").start();
            String url = test.jdbcUrl().replace("jdbc:h2:", "jdbc:h2:tcp://127.0.0.1:" + server.getPort() + "/");
            try (Database first = Tufa.open(url);
                    Database second = Tufa.open(url);
                    Transaction writer = first.begin(TransactionType.WRITE)) {
                Fixture.populate(first);
                writer.execute("insert $p isa person, has name 'Old', has age 120;");
                second.execute("define attribute age value integer @range(0..99);");
                assertFails(ErrorCode.TRANSACTION_CONFLICT, writer::commit);
                assertThat(names(first)).containsExactly("Ann", "Bob");
                second.drop();
                assertThat(first.schemaText()).isEqualTo("define\n");
            } finally {
                server.stop();
            }
        }
    }
}
