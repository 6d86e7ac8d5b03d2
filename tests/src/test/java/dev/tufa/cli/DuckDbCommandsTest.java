package dev.tufa.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tufa.testing.DuckDb;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The commands over DuckDB files, and over folders of Parquet and CSV files. */
class DuckDbCommandsTest {
    @TempDir
    Path folder;

    private String proposal(String location, String... options) throws IOException {
        Outcome proposed = Outcome.of(Stream.concat(Stream.of("map", "--db", location), Stream.of(options))
                        .toArray(String[]::new))
                .succeeded();
        return Files.writeString(folder.resolve("mapping.tql"), proposed.output())
                .toString();
    }

    private static List<String> answers(String location, String schema, String query) {
        return Outcome.of("run", "--db", location, "--schema", schema, "--format", "jsonl", "-e", query)
                .succeeded()
                .lines();
    }

    private static String copy(String select, Path file, String options) {
        return "COPY (" + select + ") TO '" + file.toString().replace("'", "''") + "' (" + options + ")";
    }

    @Test
    void aFolderIsMappedAndRead() throws IOException {
        Path data = Files.createDirectories(folder.resolve("it's [a], \"lake\""));
        Files.writeString(data.resolve("customers.csv"), "id;Full Name;joined\n1;\"Ann; B\";2024-01-31\n2;Bo;\n");
        Files.writeString(data.resolve("clicks.csv"), "weight\n0.5\n0.5\n");
        Files.writeString(data.resolve("README.md"), "not data");
        Files.createDirectories(data.resolve("parts/_temporary"));
        DuckDb.execute(
                "",
                copy(
                        "SELECT range AS id, 1 + range % 2 AS customer_id, 2020 + range % 3 AS year FROM range(7)",
                        data.resolve("orders"), "FORMAT parquet, PARTITION_BY (year)"),
                copy("SELECT 1 AS id", data.resolve("parts/part-0001.parquet"), "FORMAT parquet"),
                copy("SELECT 2 AS id, 'x' AS added", data.resolve("parts/part-0002.parquet"), "FORMAT parquet"),
                copy(
                        "SELECT 0.5 AS weight, range % 2 AS half FROM range(4)",
                        data.resolve("views"), "FORMAT parquet, PARTITION_BY (half)"),
                copy("SELECT 3 AS id", data.resolve("parts/_temporary/part-0003.parquet"), "FORMAT parquet"),
                copy("SELECT 1 AS id, 'star' AS word", data.resolve("a*.csv.gz"), "FORMAT csv"),
                copy("SELECT 2 AS id, 'plain' AS word", data.resolve("ab.csv.gz"), "FORMAT csv"));
        Files.writeString(Files.createDirectories(data.resolve("linked/side=0")).resolve("rows.csv"), "id\n1\n");
        Path elsewhere = Files.writeString(
                        Files.createDirectories(folder.resolve("elsewhere")).resolve("rows.csv"), "id\n2\n")
                .getParent();
        Files.createSymbolicLink(data.resolve("linked/side=1"), elsewhere);
        for (List<String> way : List.of(List.of("duckdb:", "--from", data.toString()), List.of("duckdb:" + data))) {
            String location = way.get(0);
            String schema = proposal(location, way.stream().skip(1).toArray(String[]::new));
            assertThat(
                            answers(
                                    location,
                                    schema,
                                    "match $c isa customers, has full-name $n; $_ links ($c, $o); $o isa orders, has year 2020; reduce $k = count groupby $n; sort $n;"))
                    .containsExactly("{\"n\":\"Ann; B\",\"k\":2}", "{\"n\":\"Bo\",\"k\":1}");
            assertThat(answers(location, schema, "match $l isa linked; reduce $k = count;"))
                    .containsExactly("{\"k\":2}");
            assertThat(answers(location, schema, "match $p isa parts; reduce $k = count;"))
                    .containsExactly("{\"k\":2}");
            assertThat(answers(location, schema, "match $a isa a, has word $w; select $w;"))
                    .containsExactly("{\"w\":\"star\"}");
            assertThat(answers(location, schema, "match $c isa clicks; $v isa views; reduce $k = count;"))
                    .containsExactly("{\"k\":8}");
            assertThat(answers(
                            location,
                            schema,
                            "match $v isa views, has half 1; $w isa views; $v is $w; reduce $k = count;"))
                    .containsExactly("{\"k\":2}");
            Outcome.of("check", "--db", location, "--schema", schema).succeeded();
        }
    }

    @Test
    void aCsvFileHasTheTypesOfAllItsRows() throws IOException {
        Files.writeString(
                folder.resolve("late.csv"),
                IntStream.range(0, 30_000)
                        .mapToObj(row -> row + ",1,\n")
                        .collect(Collectors.joining("", "id,size,note\n", "30000,1.5,\"a,b\"\n")));
        for (String from : List.of("late.csv", "l*.csv")) {
            String schema = proposal("duckdb:", "--from", folder + "/" + from);
            assertThat(answers("duckdb:", schema, "match $_ has size $s, has note $n; select $s, $n;"))
                    .containsExactly("{\"s\":1.5,\"n\":\"a,b\"}");
        }
    }

    @Test
    void aRelativePathStartsAtTheSchemaFileAndAMissingOneIsNamed() throws IOException {
        Path file = Files.writeString(folder.resolve("t.csv"), "id\n7\n");
        String schema = Files.writeString(
                        folder.resolve("t.tql"),
                        "define attribute id, value integer; entity t @table(\"'t.csv'\") @id('id'), owns id @column('id');")
                .toString();
        assertThat(answers("duckdb:", schema, "match $i isa id;")).containsExactly("{\"i\":7}");
        Files.delete(file);
        Outcome.of("run", "--db", "duckdb:", "--schema", schema, "-e", "match $i isa id;")
                .failed("There is no file 't.csv'");
        Outcome.of("map", "--db", "duckdb:", "--from", folder + "/absent").failed("There is no folder");
    }

    @Test
    void theOtherCommandsReadAFile() throws IOException {
        String location = "duckdb:" + folder.resolve("shop.duckdb");
        DuckDb.execute(
                folder.resolve("shop.duckdb").toString(),
                "CREATE TABLE shelf (id INT PRIMARY KEY, label VARCHAR, shape STRUCT(a INT))",
                "COMMENT ON TABLE shelf IS 'Holds boxes'",
                "CREATE TABLE box (id INT, shelf_id INT REFERENCES shelf, size INT)",
                "CREATE TABLE hit (page VARCHAR, ms DOUBLE)",
                "INSERT INTO shelf VALUES (1, 'top', NULL)",
                "INSERT INTO box VALUES (1, 1, 5), (2, 1, 5)",
                "INSERT INTO hit VALUES ('a', 1), ('a', 1), (NULL, 2)");
        String schema = proposal(location);
        Function<String, Outcome> tufa = words -> Outcome.withInput(
                "match $s has label $l;\n\n",
                Stream.concat(Stream.of(words.split("\\|", -1)), Stream.of("--db", location, "--schema", schema))
                        .toArray(String[]::new));
        assertThat(answers(
                        location,
                        schema,
                        "match $s isa shelf; $_ links ($s, $b); $b has size $z; reduce $t = sum($z);"))
                .containsExactly("{\"t\":10}");
        assertThat(answers(location, schema, "match $h isa hit; reduce $n = count;"))
                .containsExactly("{\"n\":3}");
        assertThat(tufa.apply("schema").succeeded().output()).contains("entity shelf", "Holds boxes");
        assertThat(tufa.apply("shell").succeeded().output()).contains("top");
        assertThat(tufa.apply("sql|-e|SELECT SUM(size) FROM box").succeeded().output())
                .contains("10");
        assertThat(tufa.apply("why|-e|match $s has label 'top';").succeeded().output())
                .contains("top");
        assertThat(tufa.apply("explain|--analyze|-e|match $s has label $l;")
                        .succeeded()
                        .output())
                .contains("1 answer in");
        tufa.apply("check").succeeded();
        tufa.apply("publish|--to|bi").failed("only reads");
        tufa.apply("run|-e|insert $s isa shelf;").failed("only reads");
    }
}
