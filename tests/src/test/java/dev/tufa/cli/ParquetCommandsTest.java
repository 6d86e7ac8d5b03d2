package dev.tufa.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tufa.testing.Backend;
import dev.tufa.testing.TestDatabase;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Writing Parquet files, and mapping files that have no keys. */
class ParquetCommandsTest {
    private static final String NAMES = "match $n isa name; sort $n;";

    @TempDir
    private Path folder;

    private static List<String> children(Path folder) throws IOException {
        try (Stream<Path> children = Files.list(folder)) {
            return children.map(child -> child.getFileName().toString())
                    .sorted()
                    .toList();
        }
    }

    private static Outcome onFiles(Path schema, String... arguments) {
        return Outcome.of(
                Stream.concat(Stream.of(arguments), Stream.of("--db", "duckdb:", "--schema", schema.toString()))
                        .toArray(String[]::new));
    }

    @Test
    void anExportCanBeMovedAndOverwritesNothing() throws IOException {
        try (TestDatabase place = Backend.H2.create()) {
            Outcome.on(
                            place,
                            "run",
                            "-e",
                            "define attribute name, value string; entity person, owns name;",
                            "-e",
                            "insert $a isa person, has name 'Ada';")
                    .succeeded();
            Path first = Files.createDirectories(folder.resolve("name=Bo")).resolve("it's [1]");
            assertThat(Outcome.on(place, "export", "--parquet", first.toString())
                            .succeeded()
                            .errors())
                    .contains("2 records");
            assertThat(children(first)).containsExactly("person", "schema.tql", "tables.sql", "tables.tql");
            assertThat(Files.readString(first.resolve("tables.sql")))
                    .contains("\"it_s_1\".\"person\"", "it''s [1]/person'");
            Outcome.on(place, "export", "--parquet", first.toString()).failed("not an empty folder");

            Path schema = Files.move(first, folder.resolve("moved")).resolve("schema.tql");
            assertThat(onFiles(schema, "run", "--format", "jsonl", "-e", NAMES)
                            .succeeded()
                            .lines())
                    .containsExactly("{\"n\":\"Ada\"}");
            onFiles(schema, "check").succeeded();

            Path empty = Files.createDirectory(folder.resolve("empty"));
            onFiles(schema, "export", "--parquet", empty.toString()).succeeded();
            assertThat(children(empty)).isEqualTo(children(folder.resolve("moved")));
            assertThat(Outcome.on(place, "export", "--parquet", "x", "y").status())
                    .isEqualTo(2);
            assertThat(Outcome.on(place, "export").status()).isEqualTo(2);
        }
    }

    @Test
    void aFailedExportLeavesNothing() throws IOException {
        try (TestDatabase place = Backend.H2.create()) {
            place.execute(
                    "CREATE TABLE probe (id INT PRIMARY KEY, level DOUBLE PRECISION)",
                    "INSERT INTO probe VALUES (1, 'NaN')");
            Outcome.on(
                            place,
                            "run",
                            "-e",
                            "define attribute level, value double; entity early; entity probe @table('probe'), owns level @column('level');")
                    .succeeded();
            Outcome.on(place, "export", "--parquet", folder.resolve("lake").toString())
                    .failed("LEVEL");
            Outcome.on(place, "export", "--parquet", folder.toString()).failed("LEVEL");
            assertThat(children(folder)).isEmpty();
        }
    }

    @Test
    void aCsvFileIsNotGuessedAt() throws IOException {
        Files.writeString(folder.resolve("days.csv"), "id,unsure\n1,02/01/2024\n2,11/03/2023\n");
        Files.writeString(folder.resolve("later.csv"), "id,sure\n1,02/01/2024\n2,11/13/2023\n");
        Files.writeString(folder.resolve("ragged.csv"), "id,name\n1,Ada\n   \n2,Bo\n");
        Files.writeString(
                Files.createDirectory(folder.resolve("parts")).resolve("part-0.csv"), "id,split\n1,02/01/2024\n");
        assertThat(Outcome.of("map", "--db", "duckdb:", "--from", folder.toString())
                        .succeeded()
                        .output())
                .contains("unsure, value string", "attribute sure, value date;", "split, value string", "ragged.csv': ")
                .doesNotContain("entity ragged");
    }

    @Test
    void aProposedMappingVouchesOnlyForWhatTheRowsBearOut() throws IOException {
        Files.writeString(folder.resolve("countries.csv"), "code,name\nfi,Finland\nse,Sweden\n");
        Files.writeString(folder.resolve("customers.csv"), "name,id,country,parent_id\nAda,1,fi,\nAda,2,se,1\n");
        Files.writeString(folder.resolve("products.csv"), "product_id,price\n7,1.5\n8,2.5\n");
        Files.writeString(folder.resolve("wishes.csv"), "customer_id,product_id\n1,7\n1,8\n2,7\n");
        Files.writeString(folder.resolve("orders.csv"), "id,customer_id,product_id\n1,2,7\n2,2,99\n");
        Files.writeString(folder.resolve("clicks.csv"), "page,hits\nhome,1\nhome,1\n");
        String mapping = Outcome.of("map", "--db", "duckdb:", "--from", folder.toString())
                .succeeded()
                .output();
        assertThat(mapping)
                .containsPattern("entity customers .* @id\\(\"id\"\\) @trusted")
                .containsPattern("relation wishes .* @id\\(\"customer_id\", \"product_id\"\\) @trusted")
                .contains(
                        "relation customers-country",
                        "relation customers-parent",
                        "relation orders-customer",
                        "lacks 1 of its values")
                .containsPattern("entity clicks .* @id\\(\"ordinality\"\\),")
                .doesNotContain("relation orders-product");
        Path schema = Files.writeString(folder.resolve("shop.tql"), mapping);
        onFiles(schema, "check").succeeded();
        assertThat(onFiles(schema, "run", "--format", "jsonl", "-e", """
                match orders-customer (customer: $c); customers-country (customers: $c, country: $l); $l has name $n; select $n;
                """)
                        .succeeded()
                        .lines())
                .containsExactly("{\"n\":\"Sweden\"}");

        Files.writeString(folder.resolve("products.csv"), "product_id,price\n7,1.5\n7,2.5\n");
        Outcome drifted = onFiles(schema, "check");
        assertThat(drifted.status()).isEqualTo(1);
        assertThat(drifted.output()).contains("more than one row, such as (7)", "with no row in");
    }
}
