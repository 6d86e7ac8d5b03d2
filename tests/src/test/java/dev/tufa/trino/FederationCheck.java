package dev.tufa.trino;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.tufa.api.Database;
import dev.tufa.api.Explanation.Section;
import dev.tufa.api.MappingRequest;
import dev.tufa.api.TransactionType;
import dev.tufa.api.Tufa;
import dev.tufa.client.GrpcClient;
import dev.tufa.error.TufaException;
import dev.tufa.serving.Clients;
import dev.tufa.testing.Backend;
import dev.tufa.testing.Product;
import dev.tufa.testing.TestDatabase;
import dev.tufa.testing.TestServer;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Properties;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;

/** One mapping over two catalogs: the stations are in PostgreSQL, and the tracks in Parquet files. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class FederationCheck {
    private String catalog;
    private TestDatabase postgres;
    private Product.Tables parquet;
    private String mapping;
    private Database trino;

    @BeforeAll
    void open() {
        postgres = Backend.POSTGRES.create();
        postgres.execute(Railway.TABLES.toArray(String[]::new));
        catalog = Cluster.addCatalog(postgres);
        parquet = Cluster.create("hive", Railway.TRACKS);
        mapping = Railway.MAPPING.replace("@table(\"station\")", "@table(\"" + catalog + ".public.station\")");
        trino = Tufa.open(parquet.settings().withTransientSchema(mapping));
    }

    @AfterAll
    void close() {
        trino.close();
        parquet.close();
        Cluster.execute("DROP CATALOG " + catalog);
        postgres.close();
    }

    @Test
    void answersAreThoseOfOneDatabase() {
        try (Database whole = Tufa.open(postgres.settings().withTransientSchema(Railway.MAPPING))) {
            List<String> queries = new ArrayList<>(Railway.queries().values());
            queries.add(
                    "match $s isa halt; fetch { 'name': $s.name, 'far': [ match let $t in onward($s); $t has code $c; sort $c; fetch { 'on': $t.opened }; ] };");
            queries.add(
                    "match $s isa station, has code $c; not { track (start: $s); }; let $d = $c * 2; let $e = $d * $d % 7; $e > 0; select $e;");
            queries.add("match $s has code $c; let $l = ["
                    + IntStream.range(0, 300).mapToObj(Integer::toString).collect(Collectors.joining(", "))
                    + "]; let $x = $l[$c]; select $x;");
            queries.add("match let $i in [1..25000]; reduce $sum = sum($i);");
            assertThat(queries)
                    .allSatisfy(query -> assertThat(Railway.answers(trino, query))
                            .as(query)
                            .isNotEmpty()
                            .isEqualTo(Railway.answers(whole, query)));
        }
    }

    @Test
    void explainsAndProves() {
        String query = Railway.queries().get("linear-recursion");
        assertThat(trino.explain(query, EnumSet.allOf(Section.class)).toString())
                .contains("Fragment", catalog, "fun onward", "4 answers");
        assertThat(trino.why(query).toString()).contains("track (start: $via, finish: $to)");
    }

    @Test
    void theServerAnswers() {
        try (TestServer server = TestServer.over(parquet.settings().withTransientSchema(mapping));
                GrpcClient client = GrpcClient.connect(server.grpcPort(), "admin", TestServer.PASSWORD)) {
            assertThat(Clients.count(client, "tufa", "$s has code 2; let $t in onward($s);"))
                    .isEqualTo(4);
            assertThatThrownBy(() -> client.execute("tufa", TransactionType.WRITE, "insert $s isa station;"))
                    .hasMessageContaining("only reads");
        }
    }

    @Test
    void proposesAMappingOfSeveralCatalogs() {
        String proposed = trino.proposeMappingFor(MappingRequest.DEFAULT.withSqlSchemas(List.of(catalog + ".public")));
        assertThat(proposed).contains("@table(\"" + catalog + ".public.station\") @id(\"id\")");
        try (Database mapped = Tufa.open(parquet.settings().withTransientSchema(proposed))) {
            assertThat(Railway.count(mapped, "match $s isa station; reduce $count = count;"))
                    .isEqualTo(5);
        }
        assertThatThrownBy(() -> trino.proposeMapping(catalog + ".pubic")).hasMessageContaining("no SQL schema");
    }

    @Test
    void checksWhatTheMappingVouchesFor() {
        assertThat(trino.checkMapping()).isEmpty();
        postgres.execute("INSERT INTO station (id) VALUES (5)");
        try {
            assertThat(trino.checkMapping()).isNotEmpty().allMatch(fault -> fault.contains("station"));
        } finally {
            postgres.execute("DELETE FROM station WHERE name IS NULL");
        }
    }

    @Test
    void namesWhatIsWrongWithAMapping() {
        assertThat(refusal("@table(\"trac\") @id(\"fare\")").render()).contains("no table or view 'trac'", "track");
        assertThat(refusal("@table(\"absent.a.b\") @id(\"id\")")).hasMessageContaining("no table or view");
        assertThat(refusal("@table(\"track\") @id(\"fare\") @where(\"cost > 1\")")
                        .render())
                .contains("'cost' cannot be resolved")
                .doesNotContain("Query failed");
    }

    private TufaException refusal(String annotations) {
        return catchThrowableOfType(TufaException.class, () -> {
            try (Database database =
                    Tufa.open(parquet.settings().withTransientSchema("define entity thing " + annotations + ";"))) {
                database.query("match $t isa thing;").finish();
            }
        });
    }

    @Test
    void jdbcRunsTypeqlAndSql(@TempDir Path folder) throws IOException, SQLException {
        Properties properties = new Properties();
        properties.setProperty(
                "schemaFile",
                Files.writeString(folder.resolve("railway.tql"), mapping).toString());
        try (Connection connection = DriverManager.getConnection("jdbc:tufa:" + parquet.location(), properties)) {
            connection.setAutoCommit(false);
            assertThat(column(
                            connection,
                            "given $least: decimal; match $t isa track, has fare $f; $f > $least; sort $f; select $f;",
                            new BigDecimal("7")))
                    .containsExactly("9.99");
            assertThat(column(
                            connection,
                            "SELECT s.name FROM track t JOIN station s ON s.iid = t.start GROUP BY 1 ORDER BY sum(fare) DESC LIMIT ? OFFSET 1",
                            1))
                    .containsExactly("cwm's ?");
            assertThat(column(
                            connection,
                            "SELECT s.name FROM station f, onward(f.iid) o JOIN station s ON TRUE WHERE s.iid = o.to AND f.code = ? ORDER BY 1",
                            2))
                    .containsExactly("Brae", "arle", "cwm's ?", "dün");
            assertThat(column(
                            connection,
                            "SELECT name FROM station WHERE code = ANY (?) ORDER BY code",
                            connection.createArrayOf("bigint", new Long[] {5L, 1L})))
                    .containsExactly("arle", "esk");
            assertThat(column(connection, "SELECT code FROM station WHERE opened < ?", LocalDate.of(1900, 1, 1)))
                    .containsExactly("1");
            assertThat(column(
                            connection,
                            "SELECT CAST(CAST(? AS date) + INTERVAL '1000 hours 1 second' AS text) FROM station WHERE code = 1",
                            LocalDate.of(2000, 1, 1)))
                    .containsExactly("2000-02-11 16:00:01");
            assertThatThrownBy(() -> column(connection, "SELECT initcap(name) FROM station WHERE code = ?", 1))
                    .hasMessageContaining("initcap(text) on Trino");
            connection.commit();
        }
    }

    private static List<String> column(Connection connection, String query, Object parameter) throws SQLException {
        try (PreparedStatement statement = connection.prepareStatement(query)) {
            statement.setObject(1, parameter);
            List<String> texts = new ArrayList<>();
            try (ResultSet rows = statement.executeQuery()) {
                while (rows.next()) {
                    texts.add(rows.getString(1));
                }
            }
            return texts;
        }
    }
}
