package dev.tufa.trino;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.tufa.api.Cancellation;
import dev.tufa.api.Database;
import dev.tufa.api.GivenRows;
import dev.tufa.api.QueryOptions;
import dev.tufa.api.Settings;
import dev.tufa.api.Tufa;
import dev.tufa.error.ErrorCode;
import dev.tufa.error.TufaException;
import dev.tufa.testing.Product;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Properties;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;

/** Rows that do not fit in a statement. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class ScratchCheck {
    private Product.Tables tables;
    private Product.Tables scratch;

    @BeforeAll
    void create() {
        tables = Tree.create();
        scratch = Cluster.create("hive", List.of());
    }

    @AfterAll
    void drop() {
        tables.close();
        scratch.close();
    }

    @AfterEach
    void nothingIsLeft() {
        assertThat(scratchTables()).isEmpty();
    }

    private List<String> scratchTables() {
        return Cluster.column("SHOW TABLES FROM " + Cluster.schemaOf(scratch));
    }

    private Settings shortStatements() {
        return Tree.settings(tables, "tufa").withProperty("maxQueryLength", "150000");
    }

    private Settings withScratch() {
        return shortStatements().withProperty("scratchSchema", Cluster.schemaOf(scratch));
    }

    private static TufaException failure(Settings settings, String query) {
        return catchThrowableOfType(TufaException.class, () -> {
            try (Database database = Tufa.open(settings)) {
                database.query(query).rows();
            }
        });
    }

    @Test
    void withoutASchemaTheErrorNamesTheSettings() {
        TufaException error = failure(shortStatements(), Tree.REACH);
        assertThat(error.code()).isEqualTo(ErrorCode.BACKEND_LIMIT);
        assertThat(error.render()).contains("39,799 rows", "maxQueryLength", "scratchSchema");
    }

    @Test
    void theyPassThroughTheSchema() {
        try (Database database = Tufa.open(withScratch())) {
            assertThat(Railway.count(database, Tree.REACH)).isEqualTo(Tree.STATIONS - 1);
        }
    }

    @Test
    void soDoTheRowsOfAFunctionThatSqlCalls(@TempDir Path folder) throws IOException, SQLException {
        Properties properties = new Properties();
        properties.putAll(withScratch().properties());
        properties.setProperty(
                "schemaFile",
                Files.writeString(folder.resolve("railway.tql"), Railway.MAPPING)
                        .toString());
        try (Connection connection = DriverManager.getConnection("jdbc:tufa:" + tables.location(), properties);
                Statement statement = connection.createStatement();
                ResultSet row = statement.executeQuery(
                        "SELECT count(*) FROM TABLE(typeql('match $s has code 0; let $t in onward($s); $t has code $c; select $c;'))")) {
            assertThat(row.next()).isTrue();
            assertThat(row.getLong(1)).isEqualTo(Tree.STATIONS - 1);
        }
    }

    @Test
    void theUsualLengthSuitsAClusterAsItIsInstalled() {
        GivenRows rows = GivenRows.of("text", "price");
        IntStream.range(0, 9_000)
                .forEach(number ->
                        rows.add("it's \"?\" \\ \n 😀" + "x".repeat(100) + number, BigDecimal.valueOf(number, 19)));
        String query =
                "given $text: string, $price: decimal; match let $size = len($text); reduce $count = count, $sizes = sum($size), $sum = sum($price);";
        try (Database database = Tufa.open(
                        Tree.settings(tables, "tufa").withProperty("scratchSchema", Cluster.schemaOf(scratch)));
                Database h2 = Tufa.open(Settings.inMemory())) {
            assertThat(database.query(query, rows).rows().get(0).toJson())
                    .isEqualTo(h2.query(query, rows).rows().get(0).toJson());
        }
        try (Database database = Tufa.open(Tree.settings(tables, "tufa").withProperty("maxQueryLength", "9000000"))) {
            assertThatThrownBy(() -> database.query(query, rows).rows()).hasMessageContaining("query.max-length");
        }
    }

    @Test
    void aFailedQueryLeavesNoTable() {
        assertThat(failure(
                                withScratch(),
                                "match $s isa station, has code 0; let $t in onward($s); $t has code $c; let $x = 1 % ($c - 39999); reduce $sum = sum($x);")
                        .code())
                .isEqualTo(ErrorCode.DIVISION_BY_ZERO);
    }

    @Test
    void norDoesACancelledOne() {
        Cancellation cancellation = Cancellation.create();
        String query =
                "match $s isa station, has code 0; let $a in onward($s);" + Tree.ENDLESS.substring("match".length());
        try (Database database = Tufa.open(withScratch())) {
            CompletableFuture<TufaException> outcome = CompletableFuture.supplyAsync(() -> catchThrowableOfType(
                    TufaException.class,
                    () -> database.query(query, null, QueryOptions.DEFAULT.withCancellation(cancellation))
                            .rows()));
            Cluster.await("there is a scratch table", () -> !scratchTables().isEmpty());
            cancellation.cancel();
            assertThat(outcome.join().code()).isEqualTo(ErrorCode.CANCELLED);
        }
    }

    @Test
    void theExpiredTablesOfAKilledProcessAreDropped() {
        String random = "_" + "0".repeat(32);
        List<String> kept = List.of(
                "tufa_scratch_" + Instant.now().plus(Duration.ofHours(1)).getEpochSecond() + random,
                "tufa_scratch_notes");
        String schema = Cluster.schemaOf(scratch) + ".";
        Stream.concat(
                        kept.stream(),
                        Stream.of("tufa_scratch_"
                                + Instant.now().minus(Duration.ofMinutes(1)).getEpochSecond() + random))
                .forEach(table -> Cluster.execute("CREATE TABLE " + schema + table + " (c0 BIGINT)"));
        try (Database database = Tufa.open(withScratch())) {
            database.query("match $s has code 1;").finish();
        }
        assertThat(scratchTables()).containsExactlyInAnyOrderElementsOf(kept);
        kept.forEach(table -> Cluster.execute("DROP TABLE " + schema + table));
    }

    @Test
    void aCatalogThatOverwritesGivesNoShortAnswer() {
        assertThat(failure(
                        withScratch()
                                .withProperty(
                                        "sessionProperties", "hive.insert_existing_partitions_behavior:OVERWRITE"),
                        Tree.REACH))
                .extracting(TufaException::code)
                // With a file metastore, overwriting a table may also remove its definition.
                .isIn(ErrorCode.STORAGE_FAILED, ErrorCode.TABLE_CHANGED);
    }

    @Test
    void aSchemaThatDoesNotExistIsNamed() {
        assertThat(failure(shortStatements().withProperty("scratchSchema", "hive.absent"), Tree.REACH))
                .hasMessageContaining("scratchSchema \"hive\".\"absent\"");
    }
}
