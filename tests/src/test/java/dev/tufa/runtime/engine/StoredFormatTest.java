package dev.tufa.runtime.engine;

import static dev.tufa.runtime.engine.Fixture.count;
import static dev.tufa.runtime.engine.Fixture.json;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tufa.api.Database;
import dev.tufa.api.Settings;
import dev.tufa.api.Tufa;
import dev.tufa.cli.Main;
import dev.tufa.cli.io.Console;
import dev.tufa.client.Client;
import dev.tufa.client.Protocol;
import dev.tufa.error.ErrorCategory;
import dev.tufa.error.TufaException;
import dev.tufa.testing.Backend;
import dev.tufa.testing.Resources;
import dev.tufa.testing.TestDatabase;
import dev.tufa.testing.TestServer;
import java.io.IOException;
import java.io.InputStream;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.Map;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Every later release must open the databases that {@link StoredSample} wrote, and go on using them. */
class StoredFormatTest {
    private static final String FORMAT = "SELECT tufa_content FROM tufa.tufa_catalog WHERE tufa_entry = 'format'";
    private static final String SP_GIST = "SELECT indexname FROM pg_indexes WHERE indexdef LIKE '%spgist%' ORDER BY 1";
    private static final String TABLES =
            "SELECT concat(oid, relacl) FROM pg_class WHERE relkind = 'r' AND relnamespace = CAST('tufa' AS regnamespace)";

    @Test
    void opensAnH2File(@TempDir Path folder) throws IOException {
        try (Database database = Tufa.open(h2File(1, folder))) {
            check(database);
        }
    }

    @Test
    void opensAnH2FileOfFormatTwo(@TempDir Path folder) throws IOException, SQLException {
        checkFormatTwo(h2File(2, folder));
    }

    @Test
    void opensARestoredDumpOfFormatTwo() throws IOException, SQLException {
        try (TestDatabase test = Backend.POSTGRES.create()) {
            restore(2, test);
            assertThat(test.texts(FORMAT)).containsExactly("2");
            checkFormatTwo(test.jdbcUrl());
        }
    }

    @ParameterizedTest
    @EnumSource(Backend.class)
    void importsAnExportOfTheFirstRelease(Backend backend) throws IOException {
        StringWriter messages = new StringWriter();
        try (TestDatabase test = backend.create();
                InputStream export = Resources.open("format-1/sample.tufa")) {
            int status = Main.run(Console.of(export, messages, messages, Map.of()), "import", "-", "--db", test.url());

            assertThat(status).as(messages.toString()).isZero();
            try (Database database = test.open()) {
                check(database);
            }
        }
    }

    @Test
    void opensPostgresTables() throws IOException, SQLException {
        try (TestDatabase test = Backend.POSTGRES.create()) {
            restore(1, test);
            try (Database database = test.open()) {
                assertThat(test.texts(FORMAT)).containsExactly("1");
                check(database);
            }
            assertThat(test.texts(FORMAT)).containsExactly("2");
            assertThat(test.texts(SP_GIST)).isEmpty();
        }
    }

    @Test
    void theUpgradeIsPartOfASchemaCommit() throws IOException, SQLException {
        try (TestDatabase test = Backend.POSTGRES.create()) {
            restore(1, test);
            test.execute("GRANT SELECT ON ALL TABLES IN SCHEMA tufa TO PUBLIC");
            List<String> tables = test.texts(TABLES);
            List<String> indexes = test.texts(SP_GIST);
            assertThat(indexes).isNotEmpty();
            try (Database database = test.open()) {
                String things = json(database.query("match $x has code $c; sort $c;"));
                database.execute("match $x has code 'a'; insert $x has tag 'blue';");

                // The upgrade fails halfway: the name of a new index is taken.
                String taken = "tufa.\""
                        + test.texts("SELECT conname FROM pg_constraint WHERE contype = 'x' ORDER BY 1 DESC")
                                .get(0) + "$\"";
                test.execute("CREATE TABLE " + taken + " (c INT)");
                assertThatThrownBy(() -> database.execute("define entity newcomer @abstract;"))
                        .isInstanceOf(TufaException.class);
                assertThat(test.texts(FORMAT)).containsExactly("1");
                assertThat(test.texts(SP_GIST)).isEqualTo(indexes);

                test.execute("DROP TABLE " + taken);
                database.execute("define entity newcomer @abstract;");
                assertThat(test.texts(FORMAT)).containsExactly("2");
                assertThat(test.texts(TABLES)).containsAll(tables);
                assertThat(json(database.query("match $x has code $c; sort $c;")))
                        .isEqualTo(things);
            }
        }
    }

    private static String h2File(int format, Path folder) throws IOException {
        try (InputStream file = new GZIPInputStream(Resources.open("format-" + format + "/h2.mv.db.gz"))) {
            Files.copy(file, folder.resolve("sample.mv.db"));
        }
        return "jdbc:h2:" + folder.resolve("sample");
    }

    /** Sends the dump as one text, because the driver cannot split statements that follow a {@code BEGIN ATOMIC}. */
    private static void restore(int format, TestDatabase test) throws IOException, SQLException {
        try (InputStream dump = Resources.open("format-" + format + "/postgresql.sql");
                Connection connection = DriverManager.getConnection(test.jdbcUrl() + "&preferQueryMode=simple");
                Statement statement = connection.createStatement()) {
            statement.execute(new String(dump.readAllBytes(), StandardCharsets.UTF_8));
        }
    }

    private static void checkFormatTwo(String url) throws SQLException {
        String tools = "SELECT COUNT(*) FROM bi.tool";
        assertThat(Fixture.sql(url, tools)).containsExactly("2");
        try (Database database = Tufa.open(url)) {
            String kept = "$c isa bin; let $part in kept_parts($c);";
            assertThat(count(database, kept)).isEqualTo(2);
            assertThat(count(
                            database,
                            "stock (place: $d, item: $b); $d has town 'Bergen', has tag 'main'; $b has code 'c';"))
                    .isEqualTo(1);

            check(database);

            database.execute("match $c isa bin; $f has code 'f'; insert kit (whole: $c, part: $f);");
            assertThat(count(database, kept)).isEqualTo(3);
        }
        assertThat(Fixture.sql(url, tools)).containsExactly("3");
        try (TestServer server = TestServer.over(Settings.at(url));
                Client ann = Protocol.HTTP.connect(server.httpPort(), "ann", "secret")) {
            assertThat(ann.databases()).containsExactly("tufa");
        }
    }

    private static void check(Database database) {
        assertThat(count(database, """
            $a isa gadget, has code "a", has tag "new", has tag "red", has flag true, has size -9223372036854775807,
              has ratio 0.1, has price 12.3400000000000000001dec, has made 1815-12-10, has seen 2024-02-29T23:59:59.123456789,
              has life P1Y2M3DT4H5M6.000000007S;
            twin (side: $a, side: $b); $b has code "Zoë 😀";
            remark (about: $k), has tag "checked"; $k has size 1; $_ isa colour "teal";
            """)).isEqualTo(1);
        assertThat(json(database.query(
                        "match $a has code 'a'; fetch { 'sent': $a.sent, 'spot': $a.spot, 'steps': $a.step[] };")))
                .isEqualTo(
                        "{'sent':'2024-07-01T08:00:00.000000000 Europe/Oslo','spot':{'x':1.5,'y':-2.5,'note':null},'steps':['lift','turn','lift']}");
        assertThat(
                        json(
                                database.query(
                                        "match route (stop[]: $s); let $i in [0..2]; let $x = $s[$i]; $x has code $c; sort $i; select $c;")))
                .isEqualTo("{'c':'c'}\n{'c':'a'}\n{'c':'c'}");
        assertThat(count(database, "$c isa bin; let $part in parts($c);")).isEqualTo(2);
        assertThat(database.schemaText()).contains("Anything in stock.");

        for (String refused : List.of(
                "tool, has code 'c'",
                "bin, has code 'd', has aisle 1, has shelf 2",
                "tool, has code 'e', has tag 'UP'")) {
            assertThatThrownBy(() -> database.execute("insert $x isa " + refused + ";"))
                    .isInstanceOfSatisfying(
                            TufaException.class,
                            failure -> assertThat(failure.category()).isEqualTo(ErrorCategory.CONSTRAINT));
        }
        database.execute(
                "define fun sized($c: code) -> { tool } @materialized: match $t isa tool, has $c, has size $_; return { $t };");
        database.execute("insert $x isa tool, has code 'f', has size 5;");
        database.execute("define tool owns size @card(0..);");
        assertThat(count(database, "$t isa tool, has size $s;")).isEqualTo(2);
        assertThat(count(database, "$c isa code; let $t in sized($c);")).isEqualTo(2);
    }
}
