package dev.tufa.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The mistakes of a first hour, each of which is answered with what to do instead. */
class FirstMistakesTest {
    private static final String SCHEMA = "define entity track;";

    @TempDir
    Path folder;

    @Test
    void aDatabaseWithoutTypesSaysSo() {
        Outcome.of("run", "-e", "match $t isa track;").failed("has no types", "--database", "--schema");
        Outcome.of("sql", "-e", "SELECT * FROM track").failed("has no types", "--database", "--schema");
        assertThat(Outcome.of("run", "-e", SCHEMA, "-e", "match $a isa album;")
                        .failed("unknown-type")
                        .errors())
                .doesNotContain("has no types");
    }

    @Test
    void aDiffAgainstTheWrongDatabaseSaysThatItIsEmpty() throws IOException {
        String db = folder.resolve("shop").toString();
        String file = Files.writeString(folder.resolve("schema.tql"), SCHEMA).toString();
        Outcome.of("apply", file, "--db", db, "--database", "music").succeeded();

        assertThat(Outcome.of("diff", file, "--db", db).succeeded().errors())
                .contains("'tufa' has no schema", "--database");
        assertThat(Outcome.of("diff", file, "--db", db, "--database", "music")
                        .succeeded()
                        .errors())
                .isEmpty();
    }

    @Test
    void aMappingThatIsRunOnDuckDbNamesTheOption() {
        Outcome.of("run", "--db", "duckdb:", "-e", SCHEMA).failed("transient-schema", "--schema FILE");
    }

    @Test
    void aSchemaFileThatIsRunAgainPointsToApply() {
        String schema = SCHEMA + " fun tracks() -> { track }: match $t isa track; return { $t };";
        Outcome.of("run", "-e", schema, "-e", schema).failed("duplicate-label", "'tufa apply'");
    }

    @Test
    void aQuestionMarkForAValuePointsToGiven() {
        Outcome.of("run", "-e", "match $t has name ?;").failed("unexpected-text", "'given' variable");
        Outcome.of("run", "-e", "match $t has name $n; $n == ?;").failed("unexpected-text", "'given' variable");
    }

    @Test
    void showTablesSaysWhereTheTablesAreListed() {
        Outcome.of("sql", "-e", "SHOW TABLES").failed("'tufa schema'");
    }

    @Test
    void dataFilesThatAreTakenForH2PointToDuckDb() throws IOException {
        Path data = Files.createDirectory(folder.resolve("data"));
        Path tracks = Files.writeString(data.resolve("track.csv"), "id\n1\n");
        Path duck = Files.createFile(folder.resolve("shop.duckdb"));
        Outcome.of("map", "--db", data.toString()).failed("--db duckdb:" + data);
        Outcome.of("map", "--db", duck.toString()).failed("--db duckdb:" + duck);
        Outcome.of("map", "--db", tracks.toString()).failed("--db duckdb:FOLDER");

        String[] define = {"run", "--db", data.toString(), "-e", SCHEMA};
        assertThat(Outcome.of(define).succeeded().errors()).contains("new, empty H2 database", "--db duckdb:" + data);
        assertThat(Outcome.of(define).succeeded().errors()).doesNotContain("duckdb");
    }
}
