package dev.tufa.cli.load.rows;

import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One row of a file, with its cells in the order of the query's variables.
 *
 * @param line the line on which it starts, or its row number in a sheet
 * @param position what {@code --resume-at} counts: the line, or in a JSON array the number of the element
 * @param cells for each variable, its text, JSON value or {@link SheetCell}, or null
 * @param trimmed the indices of the cells from which whitespace was trimmed
 * @param original the row as the file has it: its cells, or for JSON its text
 * @param fault why the row as a whole cannot be read, if it cannot
 */
public record InputRow(
        long line,
        long position,
        List<@Nullable Object> cells,
        BitSet trimmed,
        List<String> original,
        @Nullable String fault) {
    /** Roughly how much memory the row's text takes. */
    public long length() {
        long length = 0;
        for (String cell : original) {
            length += cell.length();
        }
        return length;
    }
}
