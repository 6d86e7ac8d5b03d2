package dev.tufa.cli.load.rows;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tufa.cli.io.Console;
import dev.tufa.cli.io.TextFile;
import dev.tufa.error.TufaException;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Compares the reader with Commons CSV, and checks that a rejects file restores its cells, on random text. */
class CsvReaderTest {
    private static final List<List<String>> REFUSED = List.of(List.of("refused"));

    private final Random random = new Random(7);

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void readsWhatCommonsCsvReads(boolean trim) throws IOException {
        CSVFormat format =
                CSVFormat.RFC4180.builder().setIgnoreSurroundingSpaces(trim).get();
        for (int round = 0; round < 500; round++) {
            String text = "head\n" + draw("a", "é", ",", ",", " ", "\t", "\"", "\"x,\n\"", "\n", "\r\n", "\r") + "z\n";
            List<List<String>> expected;
            try (CSVParser parser = CSVParser.parse(text, format)) {
                expected = parser.stream().map(record -> record.toList()).toList();
            } catch (UncheckedIOException misquoted) {
                expected = REFUSED;
            }
            assertThat(read(text, trim, false)).as(text).isEqualTo(expected);
        }
    }

    @Test
    void aRejectedCellIsNoFormulaAndIsRestoredExactly() throws IOException {
        List<List<String>> rows = new ArrayList<>();
        StringBuilder file = new StringBuilder();
        for (int round = 0; round < 3000; round++) {
            String cell = draw(
                    "'", "=", "-", "@", "1", " ", "\t", "\r", "\n", "\u001b", "\u202e", "\u2003", "\\", "u0041", "\"",
                    ",");
            rows.add(List.of(cell));
            file.append(RejectsFormat.csvRow(round, "bad", List.of(cell))).append('\n');
        }
        assertThat(file.toString()).doesNotContain("\u001b", "\u202e", "\r");
        assertThat(read(file.toString(), true, false))
                .allSatisfy(row -> assertThat(row.get(2)).doesNotMatch("(?s)\\s*([=@]|-(?!1+$)).*"));
        assertThat(read(file.toString(), true, true)).isEqualTo(rows);
    }

    private String draw(String... pieces) {
        return random.ints(random.nextInt(9), 0, pieces.length)
                .mapToObj(index -> pieces[index])
                .collect(Collectors.joining());
    }

    private List<List<String>> read(String text, boolean trim, boolean restore) throws IOException {
        Path path = Files.writeString(folder.resolve("a.csv"), text);
        Console console = Console.of(InputStream.nullInputStream(), Writer.nullWriter(), Writer.nullWriter(), Map.of());
        FileOptions options = new FileOptions(null, null, true, trim, true, 100, null, Map.of());
        List<List<String>> rows = new ArrayList<>();
        try (RowReader<RawRow> reader =
                new DelimitedText(TextFile.of(path.toString(), null, console), ',', options).open()) {
            for (RawRow row = reader.next(); row != null; row = reader.next()) {
                rows.add((restore ? RejectsFormat.restore(row) : row).texts());
            }
        } catch (TufaException misquoted) {
            return REFUSED;
        }
        return rows;
    }
}
