package dev.tufa.cli.load.rows;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One row of a file.
 *
 * @param line the line on which it starts
 * @param cells for each variable, its text or JSON value, or null
 * @param original the row as the file has it: its cells, or for JSON its line
 * @param fault why the row as a whole cannot be read, if it cannot
 */
public record InputRow(
        long line,
        List<@Nullable Object> cells,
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
