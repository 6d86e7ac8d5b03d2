package dev.tufa.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tufa.testing.Backend;
import dev.tufa.testing.TestDatabase;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class LoadCommandTest {
    private static final String SCHEMA = """
      define attribute name, value string; attribute born, value date; attribute pay, value decimal; attribute tag, value string;
      entity person, owns name @key, owns born, owns pay, owns tag[];
      """;
    private static final String QUERY = """
      given $full-name: string, $born: date?, $pay: decimal;
      insert $p isa person, has name == $full-name, has pay == $pay; try { $p has born == $born; };
      """;
    private static final String NAMES = "match $p has name $n; select $n; sort $n;";

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(
            strings = {
                "full-name,born,pay\nZoë,2024-03-01,1234.5\nAl,,2\nBo,2024-03-25,3",
                "Staff list\r\n\r\nPay;Full Name;BORN;;\r\n1.234,5;Zoë;01.03.2024;;\r\n;;;;\r\n2;Al;;;\r\n3;Bo;25.03.2024;;\r\n",
                "\ufefffull_name\tborn\tpay\rZoë\t3/1/2024\t1,234.50\rAl\t\t2\rBo\t3/25/2024\t3\r",
                "{\"Full Name\":\"Zoë\",\"born\":\"1 Mar 2024\",\"pay\":1234.5}\n\n{\"full-name\":\"Al\",\"pay\":\"2\"}\n{\"full-name\":\"Bo\",\"born\":\"20240325\",\"pay\":3}"
            })
    void filesAsPeopleSaveThemGiveOneResult(String content) throws IOException {
        try (TestDatabase database = create(Backend.H2)) {
            load(database, content).succeeded();
            assertThat(Outcome.on(
                                    database,
                                    "run",
                                    "--format",
                                    "csv",
                                    "-e",
                                    "match $p has name $n, has pay $y; try { $p has born $b; }; select $n, $b, $y; sort $n;")
                            .lines())
                    .containsExactly("n,b,y", "Al,,2", "Bo,2024-03-25,3", "Zoë,2024-03-01,1234.5");
        }
    }

    @ParameterizedTest
    @EnumSource
    void oneBadRowLoadsNothingAndIsNamed(Backend backend) throws IOException {
        try (TestDatabase database = create(backend)) {
            load(database, "full-name,born,pay\n\"A\nB\",,1\nC,,lots\n")
                    .failed("line 4, column 3 (pay)", "a decimal", "'lots'", "nothing was loaded");
            load(database, "full-name,born,pay\nA,,1\nB,,1\nA,,2\nC,,1\n").failed("constraint error", "line 4");
            assertThat(Outcome.answers(database, NAMES)).isEmpty();
        }
    }

    @ParameterizedTest
    @EnumSource
    void rejectsKeepWhatTheFileOrTheDatabaseGetsWrong(Backend backend) throws IOException {
        Path rejects = folder.resolve("rejects.csv");
        try (TestDatabase database = create(backend)) {
            Outcome outcome = load(
                            database,
                            "full-name,born,pay\nA,,1\n=B,never,1\nA,,2\nC,,1,extra\nD,,1\n",
                            "--rejects",
                            rejects.toString())
                    .succeeded();
            assertThat(outcome.errors()).contains("3 bad rows");
            assertThat(Outcome.answers(database, NAMES)).containsExactly("{\"n\":\"A\"}", "{\"n\":\"D\"}");
            assertThat(Files.readString(rejects))
                    .contains("\n3,", "'never'", ",'=B,never,1\n", "\n4,", ",A,,2\n", "\n5,", "4 cells");
        }
    }

    @Test
    void aBatchedLoadResumesWhereItSays() throws IOException {
        String rows = "full-name,born,pay\nA,,1\n\"B\nb\",,1\nC,,1\nD,,%s\n";
        try (TestDatabase database = create(Backend.H2)) {
            load(database, rows.replace("%s", "x"), "--batch", "2").failed("--resume-at 5");
            assertThat(Outcome.answers(database, NAMES)).hasSize(2);
            load(database, rows.replace("%s", "1"), "--batch", "2", "--resume-at", "5")
                    .succeeded();
            assertThat(Outcome.answers(database, NAMES)).hasSize(4);
        }
    }

    @Test
    void anAmbiguousFileIsRefusedEvenWithRejectsUntilAnOptionSettlesIt() throws IOException {
        String rows = "full-name,born,pay\nA,01/02/2024,1\n";
        try (TestDatabase database = create(Backend.H2)) {
            load(database, rows, "--rejects", folder.resolve("r.csv").toString())
                    .failed("line 2", "--date-order");
            load(database, "full-name;born;pay\nA;;1.234\n").failed("--decimal-mark");
            load(database, rows, "--date-order", "mdy").succeeded();
            assertThat(Outcome.answers(database, "match $p has born $b; select $b;"))
                    .containsExactly("{\"b\":\"2024-01-02\"}");
        }
    }

    @Test
    void listsComeAsJsonAndRowsFromStandardInput() {
        try (TestDatabase database = create(Backend.H2)) {
            Outcome.withInput(
                            "n,tags\nA,\"[\"\"y\"\",\"\"x\"\"]\"\n",
                            "load",
                            "-",
                            "--db",
                            database.url(),
                            "-e",
                            "given $n: string, $tags: string[]; insert $p isa person, has name == $n, has tag[] == $tags;")
                    .succeeded();
            assertThat(Outcome.answers(database, "match $p has tag[] $t; select $t;"))
                    .containsExactly("{\"t\":[\"y\",\"x\"]}");
        }
    }

    @Test
    void theInputIsNeverOverwrittenByItsRejects() throws IOException {
        try (TestDatabase database = create(Backend.H2)) {
            assertThat(load(
                                    database,
                                    "full-name,pay\nA,1\n",
                                    "--rejects",
                                    folder.resolve("rows.txt").toString())
                            .status())
                    .isEqualTo(2);
            assertThat(folder.resolve("rows.txt")).hasContent("full-name,pay\nA,1\n");
        }
    }

    private static TestDatabase create(Backend backend) {
        TestDatabase database = backend.createOnDisk();
        Outcome.on(database, "run", "-e", SCHEMA).succeeded();
        return database;
    }

    private Outcome load(TestDatabase database, String content, String... options) throws IOException {
        Path file = Files.writeString(folder.resolve("rows.txt"), content);
        return Outcome.on(
                database,
                Stream.concat(Stream.of("load", file.toString(), "-e", QUERY), Arrays.stream(options))
                        .toArray(String[]::new));
    }
}
