package dev.tufa.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tufa.testing.Backend;
import dev.tufa.testing.TestDatabase;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class RunCommandTest {
    private static final String SCHEMA = "define attribute name, value string; entity person, owns name @key; end;\n";

    @TempDir
    Path folder;

    @ParameterizedTest
    @EnumSource
    void aMistakeNamesItsPlaceInTheFileAndUndoesTheFile(Backend backend) throws IOException {
        try (TestDatabase database = backend.createOnDisk()) {
            Outcome.on(database, "run", "-e", SCHEMA).succeeded();
            for (String mistake : List.of("match $p iss person;", "match $p isa persen;", "match let $x = 1 + 'a';")) {
                Path script = Files.writeString(
                        folder.resolve("a.tql"), "insert $p isa person, has name 'Ada'; end;\n\n" + mistake);
                Outcome outcome = Outcome.on(database, "run", script.toString())
                        .failed("a.tql:3:", "3 | " + mistake, "^", "hint: ");
                assertThat(outcome.output()).isEmpty();
            }
            assertThat(Outcome.answers(database, "match $p isa person;")).isEmpty();
        }
    }

    @Test
    void jsonHasOneLineForEachQueryAndAFailedCommitIsTheQuerys() {
        String script = SCHEMA
                + "insert $p isa person; end;\n  oops; end; insert $p isa person, has name 'A'; select; end; match $p isa person; reduce $n = count;";
        Outcome outcome =
                Outcome.withInput(script, "run", "--format", "json", "--commit", "query", "--keep-going", "-");
        assertThat(outcome.status()).isEqualTo(1);
        assertThat(outcome.lines()).hasSize(5).startsWith("{\"answers\":[]}").endsWith("{\"answers\":[{\"n\":0}]}");
        assertThat(outcome.lines().get(1)).startsWith("{\"error\":{\"category\":\"constraint\"");
        assertThat(outcome.lines().get(2)).contains("\"category\":\"syntax\"", "\"line\":3,\"column\":3");
    }

    @Test
    void aFilesFailedCommitIsItsLastQuerys() {
        Outcome outcome = Outcome.of("run", "--format", "json", "-e", SCHEMA + "insert $p isa person;")
                .failed("constraint error");
        assertThat(outcome.lines()).hasSize(2).last().asString().startsWith("{\"error\":{\"category\":\"constraint\"");
    }

    @Test
    void explainTakesWritesAndSql() {
        assertThat(Outcome.withInput(SCHEMA, "explain", "-", "-e", "match $p has name 'a'; delete $p;")
                        .succeeded()
                        .output())
                .contains("SELECT");
        assertThat(Outcome.withInput(SCHEMA, "explain", "-", "-e", "select name from person")
                        .succeeded()
                        .output())
                .contains("SELECT");
    }

    @Test
    void jsonHoldsBackMoreAnswersThanFitInItsBuffer() {
        String query = "match let $i in [1..5000]; let $s = '" + "x".repeat(1000) + "'; sort $i;";
        assertThat(Outcome.of("run", "--format", "json", "-e", query)
                        .succeeded()
                        .lines())
                .singleElement()
                .asString()
                .startsWith("{\"answers\":[{\"i\":1,")
                .endsWith("x\"}]}")
                .hasSizeGreaterThan(5_000_000);
    }

    @Test
    void csvKeepsTextAsTextUnlessRaw() {
        String query =
                "match let $a = '=1+1'; let $b = -2; let $c = 'a\\u001b[2J,\"'; let $d = ' @x'; select $a, $b, $c, $d;";
        assertThat(Outcome.of("run", "--format", "csv", "-e", query).lines())
                .containsExactly("a,b,c,d", "'=1+1,-2,\"a\\u001b[2J,\"\"\",' @x");
        assertThat(Outcome.of("run", "--format", "csv", "--raw", "-e", query).lines())
                .containsExactly("a,b,c,d", "=1+1,-2,\"a\u001b[2J,\"\"\",\" @x\"");
    }

    @ParameterizedTest
    @ValueSource(strings = {"table", "json", "jsonl", "csv"})
    void controlCharactersNeverReachTheTerminal(String format) {
        String match = "match let $s = 'a\\u001b\\u009b\\u202e\\u0007';";
        Outcome outcome = Outcome.of(
                        "run", "--format", format, "-e", match, "-e", match + " fetch { 'k\\u001b': [ $s, $s ] };")
                .succeeded();
        assertThat(outcome.output()).contains("\\u001b").doesNotContain("\u001b", "\u009b", "\u0007");
    }

    @ParameterizedTest
    @CsvSource({"UTF-8,true,LF", "UTF-16LE,true,CRLF", "UTF-16BE,false,LF", "UTF-32LE,true,LF", "windows-1252,false,CR"
    })
    void scriptsReadAlikeInAnyEncodingAndLineEnd(String encoding, boolean marked, String lineEnd) throws IOException {
        String text = "# café\nmatch let $s = 'déjà\nvu';\n"
                .replace("\n", lineEnd.replace("CR", "\r").replace("LF", "\n"));
        Path script =
                Files.writeString(folder.resolve("a.tql"), (marked ? "\ufeff" : "") + text, Charset.forName(encoding));
        assertThat(Outcome.of("run", "--format", "jsonl", script.toString())
                        .succeeded()
                        .lines())
                .containsExactly("{\"s\":\"déjà\\nvu\"}");
    }

    @Test
    void aForeignCodePageIsRefusedUntilNamed() throws IOException {
        Path script =
                Files.writeString(folder.resolve("a.tql"), "match let $s = 'привет';", Charset.forName("windows-1251"));
        Outcome.of("run", script.toString()).failed("--encoding");
        assertThat(Outcome.of("run", "--encoding", "windows-1251", script.toString())
                        .output())
                .contains("привет");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                "run",
                "rnu",
                "run missing.tql",
                "run --format xml -e x",
                "run --keep-going -e x",
                "run --limit depth=1 -e x",
                "explain",
                "export out.tufa"
            })
    void wrongUsageExitsWithTwo(String line) {
        Outcome outcome = Outcome.of(line.isEmpty() ? new String[0] : line.split(" ", -1));
        assertThat(outcome.status()).isEqualTo(2);
        assertThat(outcome.output()).isEmpty();
        assertThat(outcome.errors()).isNotEmpty();
    }

    @Test
    void aMistypedOptionDoesNotEchoAPassword() {
        assertThat(Outcome.of("export", "a", "--dbb", "postgresql://ada:hunter2@localhost/x")
                        .errors())
                .contains("--dbb")
                .doesNotContain("hunter2");
    }

    @Test
    void aWriteInMemoryIsNotedAndAReadIsNot() {
        assertThat(Outcome.of("run", "-e", SCHEMA).succeeded().errors()).contains("in memory");
        assertThat(Outcome.of("run", "-e", "match let $x = 1;").succeeded().errors())
                .isEmpty();
    }

    @Test
    void limitsCanBeSetAndNameThemselves() {
        Outcome.of("run", "--limit", "maxNesting=1", "-e", "match let $x = ((1));")
                .failed("maxNesting");
        Outcome.withInput("match let $x = 1;", "run", "--limit", "maxQueryBytes=10", "-")
                .failed("maxQueryBytes");
    }

    @Test
    void explainShowsTheSectionsAskedFor() {
        String output = Outcome.withInput(
                        SCHEMA, "explain", "-", "--show", "datalog,sql", "-e", "match $p has name $n;")
                .succeeded()
                .output();
        assertThat(output).contains("== datalog ==", "== sql ==", "SELECT").doesNotContain("== algebra ==");
    }

    @Test
    void explainShowsThePassesThatChangedTheProgramOnlyWhenAsked() {
        String query = "with fun named() -> { person }: match $p has name $n; return { $p }; match let $p in named();";
        assertThat(Outcome.withInput(SCHEMA, "explain", "-", "--show", "passes", "-e", query)
                        .succeeded()
                        .output())
                .containsSubsequence("== passes ==", "-- after Translation", "named(", "-- after InlineFunctions")
                .doesNotContain("FactorRecursion");
        assertThat(Outcome.withInput(SCHEMA, "explain", "-", "-e", query)
                        .succeeded()
                        .output())
                .doesNotContain("passes");
    }

    @Test
    void helpVersionAndCompletionCoverEveryCommand() {
        assertThat(Outcome.of("--version").succeeded().output()).matches("tufa \\d+\\.\\d+\\.\\d+\\R");
        String completion = Outcome.of("completion").succeeded().output();
        for (String command :
                List.of("run", "explain", "shell", "sql", "load", "map", "schema", "publish", "export", "import")) {
            assertThat(Outcome.of(command, "--help").succeeded().output())
                    .contains("Examples:", "  tufa " + command + " ");
            assertThat(completion).contains("_picocli_tufa_" + command);
        }
    }
}
