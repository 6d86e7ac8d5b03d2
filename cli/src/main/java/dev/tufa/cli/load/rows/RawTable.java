package dev.tufa.cli.load.rows;

/** One way to read a file as a grid of cells: as text with a certain delimiter, or as one sheet of a workbook. */
sealed interface RawTable permits DelimitedText, Worksheet {
    /** How messages name it. */
    String name();

    /** Starts a pass over all records, including titles, the header and empty lines. */
    RowReader<RawRow> open();
}
