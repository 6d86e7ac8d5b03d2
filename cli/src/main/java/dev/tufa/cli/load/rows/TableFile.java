package dev.tufa.cli.load.rows;

import dev.tufa.api.Column;
import dev.tufa.cli.io.Console;
import dev.tufa.cli.io.Whitespace;
import dev.tufa.cli.output.Effect;
import dev.tufa.error.ErrorCode;
import dev.tufa.error.TufaException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A file whose rows have their cells in columns: CSV, TSV, or a sheet of a workbook. */
final class TableFile implements RowFile {
    private final Header header;
    private final FileOptions options;
    private final List<Integer> positions = new ArrayList<>();

    /** The header's width without the empty cells that spreadsheets leave at its end. */
    private final int namedWidth;

    TableFile(String file, List<RawTable> tables, ColumnMatcher matcher, FileOptions options, Console console) {
        this.header = Header.find(file, tables, matcher, options);
        this.options = options;
        List<String> names = header.names();
        this.namedWidth = IntStream.range(0, names.size())
                        .filter(index -> !names.get(index).isBlank())
                        .max()
                        .orElse(-1)
                + 1;

        for (int variable = 0; variable < matcher.variables().size(); variable++) {
            positions.add(position(variable, matcher, console));
        }
        matcher.warnOfUnread(name(), names, positions);
        if (header.named() && !header.namesAnyVariable(matcher) && !header.ofRejects()) {
            console.note("note: " + unit() + " " + header.line() + " of " + name()
                    + " is taken as the header. If it is data, give --no-header.");
        }
        if (header.table() instanceof Worksheet sheet && tables.size() > 1) {
            console.note("note: " + file + " has " + tables.size() + " sheets, and only '" + sheet.sheetName()
                    + "' is loaded. --sheet chooses another.");
        }
    }

    private int position(int index, ColumnMatcher matcher, Console console) {
        Column variable = matcher.variables().get(index);
        List<Integer> found = matcher.find(index, header.names());
        if (found.size() > 1) {
            throw new TufaException(
                            ErrorCode.BAD_INPUT_FILE,
                            name() + " has " + found.size() + " columns for '$" + variable.name() + "': "
                                    + found.stream().map(this::describe).collect(Collectors.joining(" and ")) + ".")
                    .withHint("Choose one by its position, as in --column " + variable.name() + "=" + (found.get(0) + 1)
                            + ".");
        }
        int position = found.isEmpty() ? matcher.position(index) : found.get(0);
        if (position != ColumnMatcher.ABSENT && position < header.names().size()) {
            return position;
        }
        String missing =
                name() + " has no column " + (matcher.isChosen(index) ? "'" + matcher.wanted(index) + "' " : "")
                        + "for '$" + variable.name() + "'";
        if (!variable.optional() || matcher.isChosen(index) || header.matches() == 0) {
            throw new TufaException(ErrorCode.BAD_INPUT_FILE, missing + ".")
                    .withHint("Its header is: " + String.join(", ", header.names()) + ". --column " + variable.name()
                            + "=COLUMN chooses a column by name or position"
                            + (options.header() ? ", and --no-header reads a file without one." : "."));
        }
        console.note("note: " + missing + ", which stays empty.");
        return ColumnMatcher.ABSENT;
    }

    @Override
    public String name() {
        return header.table().name();
    }

    @Override
    public String unit() {
        return header.table() instanceof Worksheet ? "row" : "line";
    }

    @Override
    public List<String> header() {
        return header.names();
    }

    @Override
    public int columnIndex(int variable) {
        return positions.get(variable);
    }

    @Override
    public String describeColumn(int variable) {
        return describe(positions.get(variable));
    }

    private String describe(int position) {
        return "column " + (position + 1)
                + (header.named() ? " (" + header.names().get(position) + ")" : "");
    }

    @Override
    public boolean suggestsDecimalComma() {
        return header.table() instanceof DelimitedText text && text.delimiter() == ';';
    }

    @Override
    public RowReader<InputRow> open() {
        RowReader<RawRow> records = header.table().open();
        return new RowReader<>() {
            @Override
            public @Nullable InputRow next() {
                for (RawRow raw = records.next(); raw != null; raw = records.next()) {
                    RawRow record = header.ofRejects() ? RejectsFormat.restore(raw) : raw;
                    if (isBelowHeader(record) && !isEmpty(record) && !repeatsHeader(record)) {
                        return row(record);
                    }
                }
                return null;
            }

            @Override
            public double progress() {
                return records.progress();
            }

            @Override
            public void close() {
                records.close();
            }
        };
    }

    private boolean isBelowHeader(RawRow record) {
        return !header.named() || record.line() > header.line();
    }

    /** With {@code --no-trim}, the spaces that fill a row of a one-column file are a value. */
    private boolean isEmpty(RawRow record) {
        boolean spaces = !options.trim()
                && namedWidth == 1
                && record.cells().size() == 1
                && record.cells().get(0) instanceof String text
                && !text.isEmpty()
                && text.isBlank();
        return !spaces && record.isBlankFrom(0);
    }

    /** Concatenated files repeat their header. In a file of one column such a row may be data, so it is kept. */
    private boolean repeatsHeader(RawRow record) {
        List<String> names = header.names();
        if (!header.named() || names.size() == 1 || record.cells().size() != names.size()) {
            return false;
        }
        for (int index = 0; index < names.size(); index++) {
            if (!Whitespace.strip(record.cells().get(index).toString()).equals(Whitespace.strip(names.get(index)))) {
                return false;
            }
        }
        return true;
    }

    private InputRow row(RawRow record) {
        int width = header.names().size();
        List<String> original = new ArrayList<>(record.texts());
        String fault = null;
        if (header.table() instanceof Worksheet) {
            // A sheet does not store the empty cells at the end of a row, and its cells cannot slip into other columns.
            original.addAll(Collections.nCopies(Math.max(0, width - original.size()), ""));
            original.subList(width, original.size()).clear();
        } else if (original.size() < namedWidth || !record.isBlankFrom(width)) {
            fault = "the row has " + Effect.count(original.size(), "cell") + ", but the "
                    + (header.named() ? "header" : "first row") + " has " + width;
        }
        List<@Nullable Object> cells = new ArrayList<>(positions.size());
        BitSet trimmed = new BitSet();
        for (int position : positions) {
            boolean stored = position != ColumnMatcher.ABSENT
                    && position < record.cells().size();
            trimmed.set(cells.size(), stored && record.trimmed().get(position));
            cells.add(
                    stored
                            ? record.cells().get(position)
                            : position != ColumnMatcher.ABSENT && position < original.size() ? "" : null);
        }
        return new InputRow(record.line(), record.line(), cells, trimmed, original, fault);
    }
}
