package dev.tufa.cli.load.rows;

/** A cell of a workbook that is not plain text. Its {@code toString} is what a CSV file would hold for it. */
public sealed interface SheetCell {
    /**
     * A number.
     *
     * @param stored the binary floating-point value in the file
     * @param text the decimal number that it stands for, with an exponent only if digits may have been lost
     */
    record Numeric(double stored, String text) implements SheetCell {
        @Override
        public String toString() {
            return text;
        }
    }

    /** A cell without a value: an error such as #N/A, or a formula whose result the file does not hold. */
    record Invalid(String text, String reason) implements SheetCell {
        @Override
        public String toString() {
            return text;
        }
    }
}
