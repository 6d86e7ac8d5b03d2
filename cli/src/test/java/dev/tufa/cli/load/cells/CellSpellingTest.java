package dev.tufa.cli.load.cells;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.tufa.api.Column;
import dev.tufa.cli.io.Console;
import dev.tufa.cli.io.TextFile;
import dev.tufa.cli.load.rows.FileOptions;
import dev.tufa.cli.load.rows.InputRow;
import dev.tufa.cli.load.rows.RowFile;
import dev.tufa.cli.load.rows.RowReader;
import dev.tufa.error.TufaException;
import dev.tufa.value.Literals;
import dev.tufa.value.ValueType.Primitive;
import java.io.IOException;
import java.io.InputStream;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CellSpellingTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
      boolean     | TRUE                           |            | true
      boolean     | no                             |            | false
      integer     | 1,234                          |            | 1234
      integer     | −1 234 567                     |            | -1234567
      integer     | 12.0                           |            | 12
      integer     | 1.000                          | 2.500.000  | 1000
      double      | 1.234                          |            | 1.234
      double      | 1.234                          | 2,5        | 1234.0
      double      | 1,234                          | 2,5        | 1.234
      double      | 1,234                          | 2.5        | 1234.0
      double      | 0,125                          |            | 0.125
      double      | 1'234.5                        |            | 1234.5
      double      | 12,34,567.5                    |            | 1234567.5
      decimal     | 1.234,50                       |            | 1234.5dec
      decimal     | 1.5E3                          |            | 1500.0dec
      date        | 25.03.2024                     |            | 2024-03-25
      date        | 03/04/2024                     | 12/31/2024 | 2024-03-04
      date        | 03/04/2024                     | 31/12/2024 | 2024-04-03
      date        | 5/5/2024                       |            | 2024-05-05
      date        | Monday, March 25th, 2024       |            | 2024-03-25
      date        | 25-Mar-2024 00:00              |            | 2024-03-25
      datetime    | 3/25/2024 12:05 AM             |            | 2024-03-25T00:05:00
      datetime    | 2024-03-25 14:30:05,25         |            | 2024-03-25T14:30:05.25
      datetime-tz | 2024-03-25 14:30:00+01         |            | 2024-03-25T14:30:00+01:00
      datetime-tz | 25.03.2024 2:30 pm Europe/Oslo |            | 2024-03-25T14:30:00 Europe/Oslo
      """)
    void readsWhatCanBeReadInOneWay(String type, String cell, @Nullable String otherCell, String literal)
            throws IOException {
        assertThat(read(type, cell, otherCell))
                .isEqualTo(Literals.parse(Primitive.named(type).orElseThrow(), literal));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
      double      | 1,234               | --decimal-mark
      integer     | 1.234               | --decimal-mark
      date        | 01.02.2024          | --date-order
      integer     | 1.5                 | a fraction
      integer     | 1.23457E+15         | spreadsheet
      integer     | 9223372036854775808 | 64 bits
      integer     | 1,23,4              | expected an integer
      double      | NaN                 | expected a double
      double      | 1e999               | expected a double
      date        | 25.03.24            | century
      date        | 45376               | count of days
      date        | 31.02.2024          | no such day
      date        | 2024-03-25 10:00    | time of day
      datetime    | 2024-03-25T10:00Z   | time zone
      datetime-tz | 2024-03-25T10:00    | --time-zone
      boolean     | maybe               | yes or no
      """)
    void refusesWhatItWouldHaveToGuessOrRound(String type, String cell, String advice) {
        assertThat(catchThrowableOfType(TufaException.class, () -> read(type, cell, null))
                        .render())
                .contains("line 2, column 1 (x)", advice);
    }

    private @Nullable Object read(String type, String cell, @Nullable String otherCell) throws IOException {
        Path path = Files.writeString(
                folder.resolve("a.tsv"), "x\ty\n" + cell + "\t\n" + (otherCell == null ? "" : otherCell + "\t\n"));
        Console console = Console.of(InputStream.nullInputStream(), Writer.nullWriter(), Writer.nullWriter(), Map.of());
        List<Column> variables = List.of(new Column(
                "x",
                Column.Kind.VALUE,
                false,
                false,
                List.of(Primitive.named(type).orElseThrow()),
                List.of()));
        RowFile file = RowFile.of(TextFile.of(path.toString(), null, console), variables, FileOptions.DEFAULT, console);
        try (RowReader<InputRow> rows = file.open()) {
            return new RowConverter(file, variables, new ValueOptions("", null, null, null))
                    .convert(Objects.requireNonNull(rows.next()))[0];
        }
    }
}
