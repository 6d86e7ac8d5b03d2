package dev.tufa.cli.load.rows;

import dev.tufa.cli.output.Cell;
import dev.tufa.cli.output.CsvLine;
import dev.tufa.error.text.TerminalText;
import dev.tufa.value.text.JsonWriter;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Writes the rows of a {@code --rejects} file, and restores them when that file is loaded.
 *
 * <p>In CSV, a cell is guarded by a leading apostrophe if it looks like a formula, has control characters, or starts
 * with an apostrophe itself. Control characters in a guarded cell become Unicode escapes, and so does a backslash that
 * would be taken for the start of one. Both steps are reversible.
 */
public final class RejectsFormat {
    private static final List<String> ADDED_COLUMNS = List.of("rejected line", "rejected because");
    private static final Set<String> JSON_KEYS = Set.of("line", "reason", "row");
    private static final String GUARD = "'";
    private static final Pattern NEGATIVE_NUMBER = Pattern.compile("-\\d+(\\.\\d+)?");
    private static final Pattern ESCAPE = Pattern.compile("\\\\u(\\p{XDigit}{4})");

    private RejectsFormat() {}

    public static String csvHeader(List<String> names) {
        return csv(ADDED_COLUMNS, names);
    }

    public static String csvRow(long line, String reason, List<String> cells) {
        return csv(List.of(Long.toString(line), reason), cells);
    }

    /** The row is kept as a string, since it may not be valid JSON. */
    public static String jsonRow(long line, String reason, String row) {
        return "{\"line\":" + line + ",\"reason\":" + JsonWriter.write(reason) + ",\"row\":" + JsonWriter.write(row)
                + "}";
    }

    /** The text of the rejected row, if the value is a line that {@link #jsonRow} wrote. */
    static Optional<String> rejectedJson(@Nullable Object value) {
        return value instanceof Map<?, ?> fields
                        && fields.keySet().equals(JSON_KEYS)
                        && fields.get("reason") instanceof String reason
                        && reason.contains(", line " + fields.get("line"))
                        && fields.get("row") instanceof String row
                ? Optional.of(row)
                : Optional.empty();
    }

    static boolean isHeader(RawRow row) {
        return row.cells().size() > ADDED_COLUMNS.size()
                && row.cells().subList(0, ADDED_COLUMNS.size()).equals(ADDED_COLUMNS);
    }

    /** The row as it was before it was rejected, without the added columns and the guards. */
    static RawRow restore(RawRow row) {
        int size = row.cells().size();
        // A row too short to have the added columns is left for the check of its width to report.
        int added = size > ADDED_COLUMNS.size() ? ADDED_COLUMNS.size() : 0;
        List<Object> cells = row.cells().subList(added, size).stream()
                .map(cell -> cell instanceof String text ? unguard(text) : cell)
                .toList();
        return new RawRow(row.line(), cells, row.trimmed().get(added, size));
    }

    private static String csv(List<String> added, List<String> cells) {
        return CsvLine.of(
                Stream.concat(added.stream(), cells.stream())
                        .map(text -> Cell.text(guard(text)))
                        .toList(),
                true);
    }

    private static String guard(String text) {
        if (!needsGuard(text)) {
            return text;
        }
        StringBuilder guarded = new StringBuilder(GUARD);
        String literal =
                ESCAPE.matcher(text).replaceAll(Matcher.quoteReplacement(TerminalText.unicodeEscape('\\')) + "u$1");
        for (int index = 0; index < literal.length(); index++) {
            char character = literal.charAt(index);
            guarded.append(needsEscape(character) ? TerminalText.unicodeEscape(character) : String.valueOf(character));
        }
        return guarded.toString();
    }

    /** An apostrophe before text that needs no guard was typed while mending the file, and stays. */
    private static String unguard(String cell) {
        if (!cell.startsWith(GUARD)) {
            return cell;
        }
        String text = ESCAPE.matcher(cell.substring(GUARD.length()))
                .replaceAll(escape ->
                        Matcher.quoteReplacement(Character.toString(HexFormat.fromHexDigits(escape.group(1)))));
        return needsGuard(text) ? text : cell;
    }

    private static boolean needsGuard(String text) {
        return text.startsWith(GUARD)
                || (CsvLine.looksLikeFormula(text)
                        && !NEGATIVE_NUMBER.matcher(text).matches())
                || text.chars().anyMatch(RejectsFormat::needsEscape);
    }

    private static boolean needsEscape(int character) {
        return TerminalText.isControl(character) && character != '\n' && character != '\t';
    }
}
