package dev.tufa.cli.load.rows;

import dev.tufa.api.Column;
import dev.tufa.cli.io.Console;
import dev.tufa.cli.io.DecodingReader;
import dev.tufa.cli.io.TextFile;
import dev.tufa.cli.output.Effect;
import dev.tufa.error.ErrorCode;
import dev.tufa.error.TufaException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import org.apache.commons.csv.CSVException;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.jspecify.annotations.Nullable;

/** A CSV or TSV file. */
final class DelimitedFile implements RowFile {
    /** Ctrl-Z, the end-of-file mark that some DOS and Windows programs append. */
    private static final String END_OF_FILE_MARK = String.valueOf((char) 0x1A);

    private final TextFile file;
    private final Header header;
    private final int[] positions;

    private DelimitedFile(TextFile file, Header header, int[] positions) {
        this.file = file;
        this.header = header;
        this.positions = positions;
    }

    static DelimitedFile of(TextFile file, List<Column> variables, FileOptions layout, Console console) {
        Header header = Header.find(file, variables, layout);
        int[] positions = new int[variables.size()];
        for (int index = 0; index < positions.length; index++) {
            Column variable = variables.get(index);
            List<Integer> found = ColumnNames.find(variable.name(), header.names());
            if (found.size() > 1) {
                throw new TufaException(
                                ErrorCode.BAD_INPUT_FILE,
                                file.name() + " has " + found.size() + " columns for '$" + variable.name() + "'.")
                        .withHint("Rename all but one of them.");
            }
            positions[index] = found.isEmpty() ? ColumnNames.ABSENT : found.get(0);
            if (found.isEmpty()) {
                String missing = file.name() + " has no column for '$" + variable.name() + "'";
                if (!variable.optional() || header.matches() == 0) {
                    throw new TufaException(ErrorCode.BAD_INPUT_FILE, missing + ".")
                            .withHint("Its header is: " + String.join(", ", header.names()));
                }
                console.note("note: " + missing + ", which stays empty.");
            }
        }
        return new DelimitedFile(file, header, positions);
    }

    static boolean isBlank(List<String> cells) {
        for (String cell : cells) {
            if (!cell.isBlank() && !cell.equals(END_OF_FILE_MARK)) {
                return false;
            }
        }
        return true;
    }

    @Override
    public String name() {
        return file.name();
    }

    @Override
    public List<String> header() {
        return header.names();
    }

    @Override
    public String describeColumn(int variable) {
        return "column " + (positions[variable] + 1) + " (" + header.names().get(positions[variable]) + ")";
    }

    @Override
    public boolean suggestsDecimalComma() {
        return header.format().getDelimiterString().equals(";");
    }

    @Override
    public RowReader open() {
        try {
            return new Pass(file.open());
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    private InputRow row(long line, List<String> original) {
        int width = header.names().size();
        String fault = null;
        if (original.size() < namedWidth()
                || (original.size() > width && !isBlank(original.subList(width, original.size())))) {
            fault = "the row has " + Effect.count(original.size(), "cell") + ", but the header has " + width;
        }
        @Nullable Object[] cells = new Object[positions.length];
        for (int index = 0; index < cells.length; index++) {
            int position = positions[index];
            cells[index] =
                    position == ColumnNames.ABSENT || position >= original.size() ? null : original.get(position);
        }
        return new InputRow(line, Arrays.asList(cells), original, fault);
    }

    /** The header's width without the empty cells that spreadsheets leave at its end. */
    private int namedWidth() {
        int width = header.names().size();
        while (header.names().get(width - 1).isBlank()) {
            width--;
        }
        return width;
    }

    private final class Pass implements RowReader {
        private final DecodingReader text;
        private final CSVParser parser;
        private final Iterator<CSVRecord> records;
        private final long size = file.size();

        Pass(DecodingReader text) throws IOException {
            this.text = text;
            this.parser = CSVParser.parse(text, header.format());
            this.records = parser.iterator();
        }

        @Override
        public @Nullable InputRow next() {
            while (true) {
                long line = parser.getCurrentLineNumber() + 1;
                CSVRecord record = read(line);
                if (record == null) {
                    return null;
                }
                List<String> cells = Arrays.asList(record.values());
                if (record.getRecordNumber() > header.record() && !isBlank(cells) && !repeatsHeader(cells)) {
                    return row(line, cells);
                }
            }
        }

        /** Concatenated files repeat their header. In a file of one column such a row may be data, so it is kept. */
        private boolean repeatsHeader(List<String> cells) {
            List<String> names = header.names();
            return names.size() > 1
                    && cells.size() == names.size()
                    && cells.get(0).endsWith(names.get(0))
                    && ColumnNames.normalise(cells.get(0)).equals(ColumnNames.normalise(names.get(0)))
                    && cells.subList(1, cells.size()).equals(names.subList(1, names.size()));
        }

        private @Nullable CSVRecord read(long line) {
            try {
                return records.hasNext() ? records.next() : null;
            } catch (UncheckedIOException failure) {
                if (!(failure.getCause() instanceof CSVException)) {
                    throw failure;
                }
                throw new TufaException(
                                ErrorCode.BAD_INPUT_FILE,
                                name() + ", line " + line
                                        + ": a quoted cell never ends, or has text after its closing quote.",
                                failure)
                        .withHint(
                                "Double the quotes inside a quoted cell. If quotes are ordinary text here, give --no-quotes.");
            }
        }

        @Override
        public double progress() {
            return (double) text.bytesRead() / Math.max(1, size);
        }

        @Override
        public void close() {
            try {
                parser.close();
            } catch (IOException failure) {
                throw new UncheckedIOException(failure);
            }
        }
    }
}
