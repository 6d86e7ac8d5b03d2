package dev.tufa.duckdb;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.tufa.api.Answer;
import dev.tufa.api.Answers;
import dev.tufa.api.Database;
import dev.tufa.api.Explanation;
import dev.tufa.api.QueryOptions;
import dev.tufa.api.Settings;
import dev.tufa.api.Transaction;
import dev.tufa.api.TransactionType;
import dev.tufa.api.Tufa;
import dev.tufa.client.GrpcClient;
import dev.tufa.error.ErrorCategory;
import dev.tufa.error.ErrorCode;
import dev.tufa.error.TufaException;
import dev.tufa.jdbc.TufaConnection;
import dev.tufa.serving.Clients;
import dev.tufa.testing.DuckDb;
import dev.tufa.testing.JavaProcess;
import dev.tufa.testing.Product;
import dev.tufa.testing.TestServer;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.function.LongSupplier;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** Opening, streaming, stopping and refusing on DuckDB, through the Java API, JDBC and the server. */
class DuckDbTest {
    private static final String STATIONS = """
define
attribute name, value string;
attribute height, value integer;
entity station @table("Station"), owns name @column("NAME"), owns height @column("height"), plays track:start, plays track:finish;
relation track @table("main.track"), relates start @column("start_id"), relates finish @column("finish_id");
fun onward($from: station) -> { station }:
match { track (start: $from, finish: $to); } or { let $via in onward($from); track (start: $via, finish: $to); };
return { $to };
""";

    /** Far more rows than could be held, or read to their end. */
    private static final String NUMBERS = """
define
attribute n, value integer;
attribute rare, value integer;
entity number @query("SELECT range AS n, CASE WHEN range < 3000000 OR hash(range) = 1 THEN range END AS rare FROM range(1000000000000)") @id("n") @trusted,
owns n @key @column("n"), owns rare @column("rare");
""";

    private static Product.Tables tables;

    @BeforeAll
    static void create() {
        tables = DuckDb.FILE.create(List.of(
                "CREATE TABLE station (id INT PRIMARY KEY, name VARCHAR NOT NULL, height INT)",
                "CREATE TABLE track (start_id INT REFERENCES station, finish_id INT REFERENCES station (ID), PRIMARY KEY (start_id, finish_id))",
                "INSERT INTO station VALUES (1, 'a', 10), (2, 'b', 0), (3, 'c', NULL)",
                "INSERT INTO track VALUES (1, 2), (2, 3), (3, 1)"));
    }

    @AfterAll
    static void remove() {
        tables.close();
    }

    private static Database stations() {
        return Tufa.open(tables.settings().withTransientSchema(STATIONS));
    }

    private static TufaException failure(Runnable work) {
        return catchThrowableOfType(TufaException.class, work::run);
    }

    @Test
    void aFileIsNeitherCreatedNorChanged(@TempDir Path folder) throws IOException {
        assertThat(failure(() -> Tufa.open(Settings.at("duckdb:" + folder.resolve("absent.duckdb"))))
                        .code())
                .isEqualTo(ErrorCode.CONNECTION_FAILED);
        assertThat(folder).isEmptyDirectory();
        Path text = Files.writeString(folder.resolve("notes.txt"), "not a database");
        assertThat(failure(() -> Tufa.open(Settings.at("duckdb:" + text))).category())
                .isEqualTo(ErrorCategory.CONNECTION);

        Path file = Path.of(tables.location().substring("duckdb:".length()));
        byte[] before = Files.readAllBytes(file);
        try (Database database = stations()) {
            assertThat(failure(() -> database.execute("insert $s isa station, has name 'd';")))
                    .hasMessageContaining("only reads");
            assertThat(failure(() -> database.execute("define entity depot;")))
                    .hasMessageContaining("only reads from duckdb");
        }
        Settings writable = tables.settings()
                .withTransientSchema(STATIONS.replace("@table(\"Station\")", "@table(\"Station\") @writable"));
        assertThat(failure(() -> {
                    try (Database database = Tufa.open(writable)) {
                        database.execute("match $s has name 'a'; update $s has height 1;");
                    }
                }))
                .hasMessageContaining("only reads from duckdb");
        assertThat(file).hasBinaryContent(before);
    }

    /** Keeps a file open for writing until its input ends. */
    static final class Writer {
        private Writer() {}

        public static void main(String[] arguments) throws SQLException, IOException {
            try (Connection connection = DriverManager.getConnection("jdbc:duckdb:" + arguments[0])) {
                System.out.println(connection.isReadOnly());
                System.in.readAllBytes();
            }
        }
    }

    @Test
    void aFileThatIsOpenForWritingIsLocked(@TempDir Path folder)
            throws IOException, SQLException, InterruptedException {
        String file = folder.resolve("busy.duckdb").toString();
        Process writer = JavaProcess.of(List.of(), Writer.class, List.of(file)).start();
        try {
            assertThat(writer.inputReader(StandardCharsets.UTF_8).readLine()).isEqualTo("false");
            assertThat(failure(() -> Tufa.open(Settings.at("duckdb:" + file))).code())
                    .isEqualTo(ErrorCode.DATABASE_LOCKED);
        } finally {
            writer.getOutputStream().close();
            writer.waitFor();
        }
        try (Connection here = DriverManager.getConnection("jdbc:duckdb:" + file)) {
            assertThat(here.isReadOnly()).isFalse();
            assertThat(failure(() -> Tufa.open(Settings.at("duckdb:" + file))).code())
                    .isEqualTo(ErrorCode.DATABASE_LOCKED);
        }
    }

    @Test
    void itInstallsNoExtensionUnlessTheUrlSaysSo() {
        String schema = """
define attribute content, value string;
entity setting @query("SELECT name, value FROM duckdb_settings() WHERE name = 'autoinstall_known_extensions'") @id("name"), owns content @column("value");""";
        Map.of(
                        "duckdb:",
                        "false",
                        tables.location(),
                        "false",
                        "duckdb:;threads=1;autoinstall_known_extensions=true",
                        "true")
                .forEach((location, installs) -> {
                    try (Database database = Tufa.open(Settings.at(location).withTransientSchema(schema))) {
                        assertThat(database.query("match $c isa content;").rows())
                                .map(row -> row.get("c", String.class))
                                .containsExactly(installs);
                    }
                });
        assertThat(failure(() -> Tufa.open(Settings.at("duckdb:;no_such_setting=1")))
                        .render())
                .contains("no_such_setting");
    }

    @Test
    void severalEndlessAnswersStreamInOneTransaction() {
        try (Database database = Tufa.open(Settings.at("duckdb:").withTransientSchema(NUMBERS));
                Transaction transaction = database.begin(TransactionType.READ);
                Answers first = transaction.query("match $x has n $n;");
                Answers second = transaction.query(
                        "match $x has n $n; fetch { 'n': $n, 'twice': [ match let $m = $n * 2; return { $m }; ] };")) {
            Iterator<Answer> rows = first.iterator();
            Iterator<Answer> documents = second.iterator();
            for (int count = 0; count < 5_000; count++) {
                rows.next();
                documents.next();
            }
            assertThat(rows.next().toJson()).contains("\"n\":5000");
            assertThat(documents.next().toJson()).isEqualTo("{\"n\":5000,\"twice\":[10000]}");
        }
    }

    @Test
    void anAnswerThatIsClosedEarlyKeepsNoMemory() {
        String schema = """
define attribute n, value integer; attribute bytes, value integer;
entity number @query("SELECT DISTINCT range AS n FROM range(2000000)") @id("n") @trusted, owns n @key @column("n");
entity memory @query("SELECT SUM(memory_usage_bytes) AS bytes FROM duckdb_memory()") @id("bytes"), owns bytes @column("bytes");""";
        try (Database database = Tufa.open(Settings.at("duckdb:").withTransientSchema(schema))) {
            LongSupplier used =
                    () -> database.query("match $b isa bytes;").rows().get(0).get("b", Long.class);
            try (Answers numbers = database.query("match $x has n $n;")) {
                numbers.iterator().next();
                assertThat(used.getAsLong()).isGreaterThan(10_000_000);
            }
            assertThat(used.getAsLong()).isLessThan(1_000_000);
        }
    }

    @Test
    @DisabledOnOs(OS.WINDOWS)
    void rowsThatOutgrowItsMemorySpillToAPrivateFolder() throws IOException {
        String schema = """
define attribute n, value integer; attribute path, value string;
entity number @query("SELECT DISTINCT range AS n FROM range(5000000)") @id("n") @trusted, owns n @key @column("n");
entity spill @query("SELECT path FROM duckdb_temporary_files()") @id("path"), owns path @column("path");""";
        try (Database database = Tufa.open(
                        Settings.at("duckdb:;memory_limit=60MB;threads=1").withTransientSchema(schema));
                Answers numbers = database.query("match $x has n $n;")) {
            numbers.iterator().next();
            Path file =
                    Path.of(database.query("match $p isa path;").rows().get(0).get("p", String.class));
            assertThat(Files.getPosixFilePermissions(file.getParent().getParent()))
                    .isEqualTo(PosixFilePermissions.fromString("rwx------"));
        }
    }

    @Test
    void aTimeoutStopsAQueryWhoseFirstRowsHaveCome() {
        try (Database database = Tufa.open(Settings.at("duckdb:").withTransientSchema(NUMBERS))) {
            QueryOptions brief = QueryOptions.DEFAULT.withTimeout(Duration.ofSeconds(2));
            assertThat(failure(() -> database.query("match $x has rare $r;", null, brief)
                                    .forEach(answer -> {}))
                            .code())
                    .isEqualTo(ErrorCode.TIMED_OUT);
            assertThat(database.query("match $x has n $n; limit 1;").rows()).hasSize(1);
        }
    }

    @Test
    void aFailureSaysWhyAndLeavesTheTransactionUsable() {
        try (Database database = stations();
                Transaction transaction = database.begin(TransactionType.READ)) {
            assertThat(failure(() -> transaction
                                    .query("match $s has height $h; let $x = 7 % $h;")
                                    .rows())
                            .code())
                    .isEqualTo(ErrorCode.DIVISION_BY_ZERO);
            assertThat(transaction.query("match $s isa station;").rows()).hasSize(3);
        }
    }

    @Test
    void explainsAndProves() {
        String query = "match $s has name 'a'; let $t in onward($s); $t has name 'c';";
        try (Database database = stations()) {
            assertThat(database.explain(query, EnumSet.allOf(Explanation.Section.class))
                            .toString())
                    .contains("WITH RECURSIVE", "1 answer in")
                    .containsIgnoringCase("join")
                    .contains("│");
            assertThat(database.why(query).toString()).contains("track");
        }
    }

    @Test
    void jdbcRunsTypeqlAndSqlAndDescribesTheTypes(@TempDir Path folder) throws IOException, SQLException {
        Path schema = Files.writeString(folder.resolve("stations.tql"), STATIONS);
        try (Connection connection = DriverManager.getConnection(
                        "jdbc:tufa:" + tables.location() + ";schemaFile=" + schema, "anyone", "");
                Statement statement = connection.createStatement();
                PreparedStatement sql = connection.prepareStatement(
                        "SELECT s.name FROM station f, onward(f.iid) o JOIN station s ON s.iid = o.to WHERE f.name = ? AND s.height * 1.0 >= ? ORDER BY 1 LIMIT ?")) {
            connection.setAutoCommit(false);
            assertThat(column(statement.executeQuery("match $s has height 10, has name $n; select $n;"), 1))
                    .containsExactly("a");
            sql.setString(1, "c");
            sql.setBigDecimal(2, new BigDecimal("-0.5"));
            sql.setInt(3, 5);
            assertThat(column(sql.executeQuery(), 1)).containsExactly("a", "b");
            assertThat(column(
                            statement.executeQuery(
                                    "SELECT * FROM typeql('match $s has name $n; let $m = regex_replace($n, \"a\", \"z\"); select $m;') ORDER BY 1"),
                            1))
                    .containsExactly("b", "c", "z");
            assertThat(column(
                            statement.executeQuery(
                                    "SELECT COALESCE(NULLIF(AVG(height) / 3, 0), SUM(height * 1.5)) FROM station"),
                            1))
                    .singleElement()
                    .asString()
                    .startsWith("1.66666666666666");
            String steps = "typeql('match $s has name $n; let $i = iid($s); let $l = [$n, \"[,\"];')";
            assertThat(column(
                            statement.executeQuery("SELECT x.l[2] || s.name FROM " + steps
                                    + " x JOIN station s ON s.iid = x.s WHERE s.height = 10"),
                            1))
                    .containsExactly("[,a");
            assertThat(column(statement.executeQuery("EXPLAIN SELECT * FROM station"), 1))
                    .isNotEmpty();
            assertThat(column(connection.getMetaData().getTables(null, null, "%", null), 3))
                    .contains("station", "track");
            assertThat(column(connection.getMetaData().getColumns(null, null, "station", "%"), 4))
                    .contains("iid", "name", "height");
            assertThatThrownBy(() -> connection.unwrap(TufaConnection.class).publish("bi"))
                    .hasMessageContaining("only reads");
        }
    }

    static List<String> column(ResultSet result, int index) throws SQLException {
        try (result) {
            List<String> cells = new ArrayList<>();
            while (result.next()) {
                cells.add(result.getString(index));
            }
            return cells;
        }
    }

    @Test
    void theServerAnswersFromASchemaFile() {
        try (TestServer server = TestServer.over(tables.settings().withTransientSchema(STATIONS));
                GrpcClient client = GrpcClient.connect(server.grpcPort(), "admin", TestServer.PASSWORD)) {
            assertThat(client.databases()).containsExactly("tufa");
            assertThat(Clients.count(client, "tufa", "$s has name 'a'; let $t in onward($s);"))
                    .isEqualTo(3);
            assertThatThrownBy(() -> client.execute("tufa", TransactionType.WRITE, "insert $s isa station;"))
                    .hasMessageContaining("only reads");
            assertThatThrownBy(() -> client.createDatabase("other")).hasMessageContaining("one database");
        }
    }
}
