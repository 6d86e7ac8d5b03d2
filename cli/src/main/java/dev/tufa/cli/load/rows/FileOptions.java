package dev.tufa.cli.load.rows;

import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The command-line options that describe a file's structure. A null component is detected from the file.
 *
 * @param quotes whether a double quote starts a quoted cell
 * @param trim whether whitespace around unquoted cells is dropped
 * @param header whether a row names the columns
 * @param maxCellLength the most characters that one cell of a delimited file may have
 * @param sheet the name or number of a workbook's sheet
 * @param columns for some variables, the name or position of the column that fills them
 */
public record FileOptions(
        @Nullable InputFormat format,
        @Nullable Character delimiter,
        boolean quotes,
        boolean trim,
        boolean header,
        int maxCellLength,
        @Nullable String sheet,
        Map<String, String> columns) {
    public static final FileOptions DEFAULT = new FileOptions(null, null, true, true, true, 10_000_000, null, Map.of());
}
