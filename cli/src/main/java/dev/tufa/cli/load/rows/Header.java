package dev.tufa.cli.load.rows;

import dev.tufa.api.Column;
import dev.tufa.error.ErrorCode;
import dev.tufa.error.TufaException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * The header of a table, with the delimiter or sheet under which it was found.
 *
 * @param line the line of the row that was examined
 * @param named false if that row is data, and the names are the columns' numbers
 * @param matches the number of variables for which it has a column
 * @param ofRejects whether the file is one that {@code --rejects} wrote
 */
record Header(RawTable table, long line, boolean named, List<String> names, int matches, boolean ofRejects) {
    /** How many records are searched for the header, which may follow titles and notes. */
    private static final int MOST_RECORDS = 50;

    /** The first row, in any of the tables, that has columns for the most variables. */
    static Header find(String file, List<RawTable> tables, ColumnMatcher matcher, FileOptions options) {
        List<Header> candidates = new ArrayList<>();
        TufaException unreadable = null;
        for (RawTable table : tables) {
            try {
                search(table, matcher, options, candidates);
            } catch (TufaException failure) {
                // A wrong delimiter causes quoting errors, so one counts only if no other delimiter does better.
                if (table instanceof Worksheet) {
                    throw failure;
                }
                unreadable = unreadable == null ? failure : unreadable;
            }
        }
        Header best = candidates.stream()
                .reduce((first, next) -> next.isBetterThan(first) ? next : first)
                .orElse(null);
        if (unreadable != null && (best == null || best.matches == 0)) {
            throw unreadable;
        }
        if (best == null) {
            throw new TufaException(ErrorCode.BAD_INPUT_FILE, file + " has no header: it is empty.")
                    .withHint("Its first row should name the columns: "
                            + matcher.variables().stream().map(Column::name).collect(Collectors.joining(",")));
        }
        if (!best.namesAnyVariable(matcher)
                && !best.ofRejects
                && candidates.stream().anyMatch(best::isRivalledBy)) {
            throw new TufaException(
                            ErrorCode.AMBIGUOUS_INPUT,
                            "More than one delimiter splits " + file
                                    + " into enough columns, and no column name settles it.")
                    .withHint("Give --delimiter.");
        }
        return best;
    }

    /** Adds each of the table's first rows that has columns for more variables than all those above it. */
    private static void search(RawTable table, ColumnMatcher matcher, FileOptions options, List<Header> candidates) {
        try (RowReader<RawRow> rows = table.open()) {
            int most = -1;
            for (int count = 0;
                    count < MOST_RECORDS && most < matcher.variables().size();
                    count++) {
                RawRow row = rows.next();
                if (row == null) {
                    return;
                }
                Header next = row.isBlankFrom(0) ? null : of(table, row, matcher, options);
                if (next != null && next.matches > most) {
                    most = next.matches;
                    candidates.add(next);
                }
            }
        }
    }

    private static Header of(RawTable table, RawRow row, ColumnMatcher matcher, FileOptions options) {
        boolean ofRejects = RejectsFormat.isHeader(row);
        RawRow own = ofRejects ? RejectsFormat.restore(row) : row;
        boolean named = options.header() || ofRejects;
        List<String> names = named
                ? own.texts().stream()
                        .map(name -> options.trim() ? name : name.strip())
                        .toList()
                : IntStream.rangeClosed(1, own.cells().size())
                        .mapToObj(Integer::toString)
                        .toList();
        // A row with text in its first cell only is taken for a title, unless it names a variable.
        boolean title = names.size() > 1 && own.isBlankFrom(1) && named;
        int matches = 0;
        for (int variable = 0; variable < matcher.variables().size(); variable++) {
            int position = matcher.position(variable);
            boolean placed = position != ColumnMatcher.ABSENT && position < names.size() && !title;
            matches += placed || !matcher.find(variable, names).isEmpty() ? 1 : 0;
        }
        return new Header(table, row.line(), named, names, matches, ofRejects);
    }

    /** False if every column is taken by position. */
    boolean namesAnyVariable(ColumnMatcher matcher) {
        return IntStream.range(0, matcher.variables().size())
                .anyMatch(variable -> !matcher.find(variable, names).isEmpty());
    }

    /** Whether another delimiter splits the same row just as well. */
    private boolean isRivalledBy(Header other) {
        return other.table instanceof DelimitedText
                && !other.table.equals(table)
                && other.line == line
                && matches > 0
                && other.matches == matches
                && other.names.size() > 1;
    }

    /** On a tie, the delimiter that gives more columns wins, and so does the earlier sheet. */
    private boolean isBetterThan(Header other) {
        if (matches != other.matches) {
            return matches > other.matches;
        }
        return table instanceof DelimitedText && names.size() > other.names.size();
    }
}
