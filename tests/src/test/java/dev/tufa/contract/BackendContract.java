package dev.tufa.contract;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.tufa.api.Answer;
import dev.tufa.api.Cancellation;
import dev.tufa.api.Database;
import dev.tufa.api.GivenRows;
import dev.tufa.api.QueryOptions;
import dev.tufa.api.Settings;
import dev.tufa.api.Transaction;
import dev.tufa.api.TransactionType;
import dev.tufa.api.Tufa;
import dev.tufa.error.ErrorCode;
import dev.tufa.error.TufaException;
import dev.tufa.mapping.existing.catalog.ForeignKey;
import dev.tufa.mapping.existing.catalog.SqlCatalog;
import dev.tufa.mapping.existing.catalog.SqlTable;
import dev.tufa.runtime.backend.Backend;
import dev.tufa.testing.Product;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What any backend must do, even one that only reads: describe its tables, and answer TypeQL over a mapping of them. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
public abstract class BackendContract {
    private static final String MAPPING = """
            define
            attribute name, value string;
            attribute height, value integer;
            entity station @table("station") @id("id"), owns name @column("name"), owns height @column("height"),
              plays track:start, plays track:finish;
            entity halt @where("height < 100"), sub station;
            relation track @table("track") @id("start_id", "finish_id"),
              relates start @column("start_id"), relates finish @column("finish_id");
            fun onward($from: station) -> { station }:
              match { track (start: $from, finish: $to); } or { let $via in onward($from); track (start: $via, finish: $to); };
              return { $to };
            fun doubling($from: station) -> { station }:
              match { track (start: $from, finish: $to); } or { let $via in doubling($from); let $to in doubling($via); };
              return { $to };
            """;

    private static final String ENDLESS = IntStream.range(0, 16)
            .mapToObj(index -> "$s" + index + " isa station;")
            .collect(Collectors.joining(" ", "match ", " reduce $c = count;"));

    Product.Tables tables;
    private Database database;

    protected abstract Product product();

    /** The location at which the backend under test reaches that database. */
    String location() {
        return tables.location();
    }

    Backend backend() {
        return Backend.at(location());
    }

    @BeforeAll
    void open() {
        Product product = product();
        tables = product.create(List.of(
                "CREATE TABLE station (id INT" + product.key(" PRIMARY KEY")
                        + ", name VARCHAR(20) NOT NULL, height INT)",
                "CREATE TABLE track (start_id INT%1$s, finish_id INT%1$s%2$s)"
                        .formatted(
                                product.key(" REFERENCES station"), product.key(", PRIMARY KEY (start_id, finish_id)")),
                "INSERT INTO station VALUES (1, 'a', 10), (2, 'B', 200), (3, '\uFF5E', 300), (4, '\uD83D\uDE00', NULL), (5, 'o''?', 40)",
                "INSERT INTO track VALUES (1, 2), (2, 3), (3, 1), (3, 4)"));
        database = Tufa.open(Settings.at(location()).withTransientSchema(MAPPING));
    }

    @AfterAll
    void close() {
        database.close();
        tables.close();
    }

    @Test
    void acceptsOnlyItsOwnLocations() {
        assertThat(backend().accepts(location())).isTrue();
        assertThat(backend().accepts("jdbc:other://localhost/db")).isFalse();
    }

    @Test
    void describesALocationWithoutItsPassword() {
        assertThat(backend()
                        .connector(Settings.at(location()).withPassword("sesame"))
                        .describe())
                .isNotBlank()
                .doesNotContain("sesame");
    }

    @Test
    void describesTablesAndTheirKeys() throws SQLException {
        try (Connection connection =
                backend().connector(Settings.at(location())).connect()) {
            SqlCatalog catalog = backend().catalog(connection);
            SqlTable track = catalog.table(catalog.names().parse("track")).orElseThrow();

            assertThat(track.columns())
                    .map(column -> catalog.names().write(column.name()))
                    .containsExactly("start_id", "finish_id");
            assertThat(track.primaryKey())
                    .map(catalog.names()::write)
                    .isEqualTo(product().hasKeys() ? List.of("start_id", "finish_id") : List.of());
            assertThat(track.foreignKeys()).hasSize(product().hasKeys() ? 2 : 0).allMatch(ForeignKey::enforced);
            assertThat(catalog.table(catalog.names().parse("absent"))).isEmpty();
        }
    }

    @Test
    void quotedTextComesBackUnchanged() throws SQLException {
        String text = "it's \\ \"?\" \n\u001b \u202e {x} \uD83D\uDE00";
        String sql = "SELECT " + backend().dialect().quoteString(text) + " AS "
                + backend().dialect().quoteIdentifier("a \"b");
        try (Connection connection =
                        backend().connector(Settings.at(location())).connect();
                PreparedStatement statement = connection.prepareStatement(sql);
                ResultSet rows = statement.executeQuery()) {
            assertThat(rows.next()).isTrue();
            assertThat(rows.getString("a \"b")).isEqualTo(text);
        }
    }

    @Test
    void ordersStringsByCodePoint() {
        assertThat(column("match $s has name $n; select $n; sort $n;"))
                .containsExactly("B", "a", "o'?", "\uFF5E", "\uD83D\uDE00");
    }

    @Test
    void matchesSubtypesNegationAndOptionals() {
        assertThat(column("match $s isa halt, has name $n; select $n;")).containsExactlyInAnyOrder("a", "o'?");
        assertThat(column("match $s has name $n; not { track (finish: $s); }; select $n;"))
                .containsExactly("o'?");
        assertThat(column("match $s isa station; try { $s has height $h; }; reduce $c = count($h);"))
                .containsExactly(4L);
    }

    @Test
    void aggregatesByGroup() {
        assertThat(column("match track (start: $s, finish: $t); reduce $c = count groupby $s; select $c; sort $c;"))
                .containsExactly(1L, 1L, 2L);
    }

    @ParameterizedTest
    @ValueSource(strings = {"onward", "doubling"})
    void recursionEndsOnACycle(String function) {
        assertThat(column("match $s has name 'a'; let $t in " + function + "($s); reduce $c = count;"))
                .containsExactly(4L);
    }

    @Test
    void joinsGivenRows() {
        GivenRows names = GivenRows.of("wanted").add("B").add("nowhere").add("o'?");

        assertThat(database.query(
                                "given $wanted: string; match $s has name == $wanted, has height $h; select $h; sort $h;",
                                names)
                        .rows())
                .map(row -> row.get("h", Long.class))
                .containsExactly(40L, 200L);
    }

    @Test
    void fetchesNestedDocuments() {
        String query =
                "match $s has name 'a'; fetch { 'height': $s.height, 'next': [ match track (start: $s, finish: $t); fetch { 'name': $t.name }; ] };";

        assertThat(database.query(query).documents())
                .map(Answer::toJson)
                .containsExactly("{\"height\":10,\"next\":[{\"name\":\"B\"}]}");
    }

    @Test
    void failsArithmeticInTufasWordsAndGoesOn() {
        assertThat(failure(() -> column("match $s has height $h; let $x = 1 / ($h - 10);"))
                        .code())
                .isEqualTo(ErrorCode.DIVISION_BY_ZERO);
        assertThat(column("match $s isa station; reduce $c = count;")).containsExactly(5L);
    }

    @Test
    void stopsAtATimeout() {
        QueryOptions brief = QueryOptions.DEFAULT.withTimeout(Duration.ofMillis(300));

        assertThat(failure(() -> database.query(ENDLESS, null, brief).finish()).code())
                .isEqualTo(ErrorCode.TIMED_OUT);
    }

    @Test
    void stopsWhenCancelledAndGoesOn() {
        Cancellation cancellation = Cancellation.create();
        CompletableFuture.delayedExecutor(1, TimeUnit.SECONDS).execute(cancellation::cancel);
        QueryOptions options = QueryOptions.DEFAULT.withCancellation(cancellation);

        assertThat(failure(() -> database.query(ENDLESS, null, options).finish())
                        .code())
                .isEqualTo(ErrorCode.CANCELLED);
        assertThat(column("match $s isa station; reduce $c = count;")).containsExactly(5L);
    }

    @Test
    void storesASchemaAndDataOrSaysThatItOnlyReads() {
        try (Database own = Tufa.open(Settings.at(location()).withDatabase("own"))) {
            String schema = "define attribute code, value string; entity part, owns code @key;";
            if (backend().storage().isEmpty()) {
                assertThat(failure(() -> own.execute(schema)))
                        .hasMessageContaining("only reads from " + backend().name());
                return;
            }
            own.execute(schema);
            own.execute("insert $p isa part, has code 'x';");
            assertThat(failure(() -> own.execute("insert $p isa part, has code 'y'; $q isa part, has code 'x';"))
                            .code())
                    .isEqualTo(ErrorCode.UNIQUENESS_VIOLATED);
            try (Transaction undone = own.begin(TransactionType.SCHEMA)) {
                undone.execute("define attribute mass, value double; part owns mass;");
                undone.execute("insert $p isa part, has code 'z', has mass 1.0;");
            }

            assertThat(own.schemaText()).doesNotContain("mass");
            assertThat(own.query("match $p has code $c;").rows())
                    .map(row -> row.get("c", String.class))
                    .containsExactly("x");
            own.drop();
            assertThat(own.schemaText()).doesNotContain("part");
        }
    }

    private List<Object> column(String query) {
        return database.query(query).rows().stream()
                .map(row -> row.value(0).unwrap())
                .toList();
    }

    private static TufaException failure(Runnable work) {
        return catchThrowableOfType(TufaException.class, work::run);
    }
}
