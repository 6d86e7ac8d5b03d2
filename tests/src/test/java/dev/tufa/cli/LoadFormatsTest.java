package dev.tufa.cli;

import static dev.tufa.cli.Workbooks.row;
import static dev.tufa.cli.Workbooks.text;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tufa.testing.Backend;
import dev.tufa.testing.TestDatabase;
import dev.tufa.transfer.core.JsonText;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Loads files with a text column {@code k} and a column {@code v} of some type, and reads the rows back. */
class LoadFormatsTest {
    @TempDir
    Path folder;

    private @Nullable TestDatabase database;
    private String type = "string";

    @AfterEach
    void close() {
        if (database != null) {
            database.close();
        }
    }

    @ParameterizedTest
    @EnumSource
    void trimmingIsCountedAndCanBeTurnedOff(Backend backend) throws IOException {
        create(backend, "integer");
        String rows = "k , v,other\n a , 1 , x \n\" b \",2,x\nc\t,3,x\n";
        assertThat(load(rows).succeeded().errors()).contains("2 cells", "--no-trim");
        assertThat(takeRows()).containsExactly(" b =2", "a=1", "c=3");
        assertThat(load(rows, "--no-trim").succeeded().errors()).isEmpty();
        assertThat(takeRows()).containsExactly(" a =1", " b =2", "c\t=3");
    }

    @Test
    void everyFormatLoadsPlainOrCompressedFromAFileOrAPipe() throws IOException {
        create(Backend.H2, "integer");
        for (byte[] plain : List.of(
                "k,v\né,1\nb,2".getBytes(ISO_8859_1),
                "{\"k\":\"é\",\"v\":1}\n{\"k\":\"b\",\"v\":2}".getBytes(UTF_8),
                " [\n{\"k\":\"é\",\n\"v\":1},{\"k\":\"b\",\"v\":2}\n]\n".getBytes(StandardCharsets.UTF_16),
                Workbooks.of(
                        false,
                        row(text("Title"))
                                + row(text("K"), text("V"))
                                + row(text("é"), "<c><v>1</v></c>")
                                + row()
                                + row(text("b"), text("2"))))) {
            for (byte[] content : List.of(plain, gzip(plain))) {
                load(content).succeeded();
                Outcome.withInput(content, "load", "-", "--db", database().url(), "-e", query())
                        .succeeded();
                assertThat(takeRows()).containsExactly("b=2", "b=2", "é=1", "é=1");
            }
        }
    }

    @Test
    void aFileThatCannotBeReadIsNamedForWhatItIs() throws IOException {
        create(Backend.H2, "string");
        byte[] noise = new byte[4000];
        new Random(1).nextBytes(noise);
        load(noise).failed("a binary file");
        load(HexFormat.of().parseHex("d0cf11e0a1b11ae10000")).failed("(.xls)", "Save it as .xlsx");
        load("PAR1\u0015\u0004").failed("Parquet");
        load(Workbooks.zip(Map.of("a.csv", "k,v"))).failed("a zip archive");
        load(Workbooks.zip(Map.of("content.xml", ""))).failed(".ods");
        load(Arrays.copyOf(Workbooks.of(false, ""), 300)).failed("truncated");
        byte[] packed = gzip("k,v\na,b\n".repeat(500).getBytes(UTF_8));
        load(Arrays.copyOf(packed, packed.length - 6)).failed("truncated");
        load("[{\"k\":\"a\"},\n{\"k\":\"b\"}").failed("line 2", "ends too early");
        load("k,v\na,b\n", "--input-format", "xlsx").failed("cannot be read as an .xlsx");
        assertThat(takeRows()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
      date     | false | <c s='1'><v>45376</v></c>                      | 2024-03-25
      date     | true  | <c s='1'><v>43914</v></c>                      | 2024-03-25
      date     | false | <c s='1'><v>59</v></c>                         | 1900-02-28
      datetime | false | <c s='2'><v>45376.604166666664</v></c>         | 2024-03-25T14:30:00.000000000
      string   | false | <c s='1'><f>TODAY()</f><v>45376</v></c>        | 2024-03-25
      duration | false | <c s='4'><v>1.5</v></c>                        | PT36H
      decimal  | false | <c s='5'><v>1.1000000000000001</v></c>         | 1.1dec
      decimal  | false | <c><v>1.234</v></c>                            | 1.234dec
      decimal  | false | <c><f>0.1+0.2</f><v>0.30000000000000004</v></c> | 0.3dec
      double   | false | <c><f>0.1+0.2</f><v>0.30000000000000004</v></c> | 0.30000000000000004
      integer  | false | <c><v>9007199254740993</v></c>                 | 9007199254740993
      string   | false | <c><v>1.23456789012E+11</v></c>                | 123456789012
      string   | false | <c s='3'><v>501</v></c>                        | 00501
      string   | false | <c t='str'><f>A1</f><v>a_x0041_</v></c>        | aA
      boolean  | false | <c t='b'><v>1</v></c>                          | true
      """)
    void aWorkbookCellKeepsItsValue(String valueType, boolean date1904, String cell, String value) throws IOException {
        create(Backend.H2, valueType);
        load(Workbooks.of(date1904, row(text("k"), text("v")) + row(text("a"), cell)))
                .succeeded();
        assertThat(takeRows()).containsExactly("a=" + value);
    }

    @Test
    void aWorkbookCellWithoutATrueValueIsRefused() throws IOException {
        create(Backend.H2, "string");
        for (Map.Entry<String, String> cell : Map.of(
                        "<c t='e'><v>#N/A</v></c>", "an error",
                        "<c t='e'><f>1/0</f><v>#DIV/0!</v></c>", "an error",
                        "<c><f>1+1</f></c>", "no result",
                        "<c><f>1+1</f><v></v></c>", "no result",
                        "<c><v>1.23456789012345E+18</v></c>", "15 digits")
                .entrySet()) {
            load(Workbooks.of(false, row(text("k"), text("v")) + row(text("a"), cell.getKey())))
                    .failed("(sheet 'S1'), row 2, column 2 (v)", cell.getValue());
        }
    }

    @Test
    void aSheetIsFoundByItsHeaderOrChosen() throws IOException {
        create(Backend.H2, "string");
        String header = row(text("k"), text("v"));
        byte[] workbook = Workbooks.of(
                false, row(text("Notes")), header + row(text("a"), text("2")), header + row(text("a"), text("3")));
        assertThat(load(workbook).succeeded().errors()).contains("only 'S2'");
        load(workbook, "--sheet", "S3").succeeded();
        load(workbook, "--sheet", "3").succeeded();
        load(workbook, "--sheet", "S9").failed("S1, S2, S3");
        assertThat(takeRows()).containsExactly("a=2", "a=3", "a=3");
    }

    @Test
    void anArrayOnOneLineResumesAtAnElement() throws IOException {
        create(Backend.H2, "integer");
        String rows = "[{\"k\":\"a\",\"v\":1},{\"k\":\"b\",\"v\":2},{\"k\":\"c\",\"v\":BAD}]";
        load(rows.replace("BAD", "[]"), "--batch", "2").failed("line 1, element 3", "--resume-at 3");
        load(rows.replace("BAD", "7"), "--resume-at", "3").succeeded();
        assertThat(takeRows()).containsExactly("a=1", "b=2", "c=7");
    }

    @Test
    void columnsAreChosenByNameOrPosition() throws IOException {
        create(Backend.H2, "string");
        load("Edges\nPerson.id|Person.id\na|b\n", "--column", "k=2", "--column", "v=1")
                .succeeded();
        load("Who,2024,1\nc,d,e\n", "--column", "k=who", "--column", "$v=2024").succeeded();
        load("k,2024,1\ne,f,g\n", "--column", "v=#2").succeeded();
        load("g;h\n", "--no-header").succeeded();
        load("{\"who\":\"i\",\"v\":\"j\"}", "--column", "k=who").succeeded();
        assertThat(takeRows()).containsExactly("b=a", "c=d", "e=f", "g=h", "i=j");
        load("a;2,5\n", "--no-header").failed("--delimiter");
        assertThat(load("{\"k\":\"z\"}", "--column", "v=2").succeeded().errors())
                .contains("no object", "the key '2'");
        load("k,v,v\na,b,c\n").failed("column 2 (v) and column 3 (v)", "--column v=2");
        load("k,v\na,b\n", "--column", "v=3").failed("no column '3'");
        assertThat(load("k,v\na,b\n", "--column", "w=1").status()).isEqualTo(2);
    }

    @ParameterizedTest
    @ValueSource(strings = {"k,V,v\na,upper,lower\n", "{\"k\":\"a\",\"V\":\"upper\",\"v\":\"lower\"}"})
    void aColumnThatDiffersOnlyInCaseIsNotLostSilently(String rows) throws IOException {
        create(Backend.H2, "string");
        assertThat(load(rows).succeeded().errors()).contains("'V' also fits '$v'");
        assertThat(load(rows, "--column", "v=V").succeeded().errors()).isEmpty();
        assertThat(takeRows()).containsExactlyInAnyOrder("a=lower", "a=upper");
    }

    @ParameterizedTest
    @EnumSource
    void aTimeWithAnOffsetIsConvertedForADatetime(Backend backend) throws IOException {
        create(backend, "datetime");
        String rows = "k,v\na,2024-07-01T23:30:00.000+0000\nb,2024-01-01 10:00 Asia/Tokyo\nc,2024-01-01 10:00\n";
        load(rows).failed("line 2", "--time-zone UTC");
        load(rows, "--time-zone", "Europe/Oslo").succeeded();
        assertThat(takeRows())
                .containsExactly(
                        "a=2024-07-02T01:30:00.000000000",
                        "b=2024-01-01T02:00:00.000000000",
                        "c=2024-01-01T10:00:00.000000000");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
      a,1/b,2/Total,3/           | 4
      a,1/b,2/GRAND TOTAL:,9//,  | 4
      a,1/b,2/Total 2024,3       | 4
      a,1/b,5/c,2/d,7/Kaikki,15  | 6
      a,1/b,2/c,3                | 0
      a,1/b,2/Total Recall,9     | 0
      Total,1/b,2                | 0
      """)
    void aLastRowOfTotalsIsWarnedOf(String rows, int line) throws IOException {
        create(Backend.H2, "decimal");
        assertThat(load("k,v\n" + rows.replace('/', '\n')).succeeded().errors())
                .matches(line == 0 ? "" : "warning: .*, line " + line + " looks like a row of totals.*\n");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "n;k;v\n1;=A1;oops\n2;'=B;oops\n3;\"'tis\u001b \";oops\n",
                "[{\"k\":\"=A1\",\"v\":\"oops\"},{\"k\":\"'=B\",\"v\":\"oops\"},{\"k\":\"'tis\\u001b \",\"v\":\"oops\"}]"
            })
    void mendedRejectsLoadBackExactly(String rows) throws IOException {
        create(Backend.H2, "integer");
        Path rejects = folder.resolve("rejects");
        assertThat(load(rows, "--rejects", rejects.toString()).succeeded().output())
                .isEqualTo("Loaded 0 rows. Every row was rejected.\n");
        load(Files.readString(rejects).replace("oops", "1")).succeeded();
        assertThat(takeRows()).containsExactly("'=B=1", "'tis\u001b =1", "=A1=1");
    }

    @Test
    void rejectsKeepTheirPositionsAndTheMeaningOfTheirNumbers() throws IOException {
        create(Backend.H2, "decimal");
        Path rejects = folder.resolve("rejects");
        load("a;2,5\n;1.234\n;1,234\n", "--no-header", "--delimiter", ";", "--rejects", rejects.toString())
                .succeeded();
        load(Files.readString(rejects).replace(",,", ",b,"), "--no-header").succeeded();
        assertThat(takeRows()).containsExactly("a=2.5dec", "b=1.234dec", "b=1234.0dec");
    }

    @Test
    void anUnclosedQuoteIsRefusedAtTheLimitWithItsLine() throws IOException {
        create(Backend.H2, "string");
        String rows = "k,v\n\"a\nb\",\"open\n" + "c,d\n".repeat(100);
        load(rows, "--max-cell-length", "50").failed("line 3", "50 characters", "--max-cell-length");
        load(rows).failed("line 3", "not closed");
        load("k,v\na,12345\n", "--max-cell-length", "4").failed("line 2", "4 characters");
        load("k,v\na,\"1234\"\n", "--max-cell-length", "4").succeeded();
    }

    private void create(Backend backend, String valueType) {
        type = valueType;
        database = backend.create();
        Outcome.on(
                        database,
                        "run",
                        "-e",
                        "define attribute k, value string; attribute v, value " + type + "; entity e, owns k, owns v;")
                .succeeded();
    }

    private TestDatabase database() {
        return Objects.requireNonNull(database);
    }

    private String query() {
        return "given $k: string, $v: " + type + "?; insert $e isa e, has k == $k; try { $e has v == $v; };";
    }

    private Outcome load(String content, String... options) throws IOException {
        return load(content.getBytes(UTF_8), options);
    }

    private Outcome load(byte[] content, String... options) throws IOException {
        Path file = Files.write(folder.resolve("rows"), content);
        return Outcome.on(
                database(),
                Stream.concat(Stream.of("load", file.toString(), "-e", query()), Arrays.stream(options))
                        .toArray(String[]::new));
    }

    /** Deletes the loaded rows, and returns them in order as "k=v". */
    private List<String> takeRows() throws IOException {
        List<String> rows = new ArrayList<>();
        for (String line :
                Outcome.answers(database(), "match $e isa e, has k $k, has v $v; delete $e; select $k, $v; ")) {
            Map<?, ?> row = (Map<?, ?>) Objects.requireNonNull(JsonText.read(line));
            rows.add(row.get("k") + "=" + row.get("v"));
        }
        return rows.stream().sorted().toList();
    }

    private static byte[] gzip(byte[] content) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (GZIPOutputStream packed = new GZIPOutputStream(bytes)) {
            packed.write(content);
        }
        return bytes.toByteArray();
    }
}
