package dev.tufa.cli.output;

import dev.tufa.error.text.TerminalText;
import java.util.List;
import java.util.StringJoiner;

/** Formats one CSV record, guarding against formula injection and terminal escape sequences. */
public final class CsvLine {
    /** The characters that start a formula, with their full-width forms, which some spreadsheets also accept. */
    private static final String STARTS_FORMULA = "=+-@\uff1d\uff0b\uff0d\uff20";

    /** Spreadsheets in many countries split at semicolons, so those are quoted too. */
    private static final String NEEDS_QUOTES = ",;\"\t\r\n";

    private CsvLine() {}

    /** The record without a line end. When {@code raw}, text is only quoted and never changed. */
    public static String of(List<Cell> cells, boolean raw) {
        StringJoiner line = new StringJoiner(",");
        for (Cell cell : cells) {
            line.add(cell.number() ? cell.text() : quote(raw ? cell.text() : guard(cell.text())));
        }
        return line.length() == 0 ? "\"\"" : line.toString();
    }

    /** Whether a spreadsheet might evaluate a cell with this text. */
    public static boolean looksLikeFormula(String text) {
        String visible = text.stripLeading();
        return text.startsWith("\t")
                || text.startsWith("\r")
                || (!visible.isEmpty() && STARTS_FORMULA.indexOf(visible.charAt(0)) >= 0);
    }

    private static String guard(String text) {
        StringBuilder guarded = new StringBuilder(looksLikeFormula(text) ? "'" : "");
        for (int index = 0; index < text.length(); index++) {
            char character = text.charAt(index);
            boolean layout = character == '\n' || character == '\t' || text.startsWith("\r\n", index);
            if (TerminalText.isControl(character) && !layout) {
                guarded.append(TerminalText.escape(String.valueOf(character)));
            } else {
                guarded.append(character);
            }
        }
        return guarded.toString();
    }

    private static String quote(String text) {
        boolean needed = text.strip().length() < text.length();
        for (int index = 0; index < text.length() && !needed; index++) {
            needed = NEEDS_QUOTES.indexOf(text.charAt(index)) >= 0;
        }
        return needed ? '"' + text.replace("\"", "\"\"") + '"' : text;
    }
}
