package dev.tufa.cli.load.rows;

import java.util.BitSet;
import java.util.List;

/**
 * One record of a delimited file or a sheet, with its cells in the file's order.
 *
 * @param line the line on which it starts, or its row number in a sheet
 * @param cells each a string or a {@link SheetCell}
 * @param trimmed the indices of the cells from which whitespace was trimmed
 */
record RawRow(long line, List<Object> cells, BitSet trimmed) {
    /** Ctrl-Z, the end-of-file mark that some DOS and Windows programs append. */
    private static final String END_OF_FILE_MARK = String.valueOf((char) 0x1A);

    static boolean isBlank(String text) {
        return text.isBlank() || text.equals(END_OF_FILE_MARK);
    }

    /** Whether all cells from this index on are blank. */
    boolean isBlankFrom(int first) {
        for (int index = first; index < cells.size(); index++) {
            if (!isBlank(cells.get(index).toString())) {
                return false;
            }
        }
        return true;
    }

    List<String> texts() {
        return cells.stream().map(Object::toString).toList();
    }
}
