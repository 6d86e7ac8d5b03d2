package dev.tufa.cli.load.rows;

import dev.tufa.api.Column;
import dev.tufa.cli.io.Console;
import dev.tufa.cli.io.TextFile;
import java.util.List;

/** A file of rows whose columns have been matched to a query's variables. */
public sealed interface RowFile permits DelimitedFile, JsonLinesFile {
    /** Detects the format and the header, and notes the optional variables that have no column. */
    static RowFile of(TextFile file, List<Column> variables, FileOptions layout, Console console) {
        boolean json = layout.format() == null
                ? layout.delimiter() == null && JsonLinesFile.isLikely(file)
                : layout.format() == InputFormat.JSONL;
        return json ? new JsonLinesFile(file, variables) : DelimitedFile.of(file, variables, layout, console);
    }

    String name();

    RowReader open();

    /** The file's header cells; none for JSON. */
    List<String> header();

    /** How errors name the column of the variable at this index. */
    String describeColumn(int variable);

    /** Whether the delimiter is the one that spreadsheets use where the comma is the decimal mark. */
    boolean suggestsDecimalComma();
}
