package dev.tufa.cli.load.rows;

import dev.tufa.api.Column;
import dev.tufa.cli.io.BinaryFormat;
import dev.tufa.cli.io.Console;
import dev.tufa.cli.io.TextFile;
import dev.tufa.cli.io.UsageException;
import java.util.List;
import java.util.Optional;

/** A file of rows whose columns have been matched to a query's variables. */
public sealed interface RowFile permits TableFile, JsonFile {
    /** Detects the format and the header, and notes the optional variables that have no column. */
    static RowFile of(TextFile file, List<Column> variables, FileOptions options, Console console) {
        ColumnMatcher matcher = new ColumnMatcher(variables, options, console);
        if (options.format() == InputFormat.XLSX || file.binaryFormat().equals(Optional.of(BinaryFormat.ZIP))) {
            return new TableFile(file.name(), Worksheet.candidates(file, options), matcher, options, console);
        }
        if (options.sheet() != null) {
            throw new UsageException("--sheet applies to .xlsx workbooks, and " + file.name() + " is not one.");
        }
        return JsonFile.detect(file, matcher, options)
                .orElseGet(() ->
                        new TableFile(file.name(), DelimitedText.candidates(file, options), matcher, options, console));
    }

    String name();

    RowReader<InputRow> open();

    /** What {@link InputRow#position} counts: "line", "row" or "element". */
    String unit();

    /** How messages name a row, with the file. */
    default String describeRow(InputRow row) {
        return name() + ", " + unit() + " " + row.position();
    }

    /** The keys that were looked for and that no JSON object read so far has had. A table's header settles this at once. */
    default List<String> absentKeys() {
        return List.of();
    }

    /** The file's header cells; none for JSON. */
    List<String> header();

    /** The index in {@link #header} of the column of the variable at this index, or -1 if there is none. */
    int columnIndex(int variable);

    /** How errors name the column of the variable at this index. */
    String describeColumn(int variable);

    /** Whether the delimiter is the one that spreadsheets use where the comma is the decimal mark. */
    boolean suggestsDecimalComma();
}
