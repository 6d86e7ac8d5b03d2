package dev.tufa.cli.load.rows;

import dev.tufa.cli.output.Effect;
import dev.tufa.error.ErrorCode;
import dev.tufa.error.TufaException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Splits delimited text into records as RFC 4180 describes. It replaces a CSV library because a load must know which
 * cells were trimmed and on which line a quote opened, and must stop a cell that outgrows its limit.
 */
final class CsvReader extends TextRowReader<RawRow> {
    private static final int END = -1;
    private static final char QUOTE = '"';
    private static final int BUFFER_SIZE = 1 << 14;
    private static final int MOST_CELLS = 100_000;
    private static final String QUOTING_HINT =
            "Double the quotes inside a quoted cell. If quotes are ordinary text here, give --no-quotes.";

    private final String name;
    private final char delimiter;
    private final FileOptions options;
    private final char[] buffer = new char[BUFFER_SIZE];
    private final StringBuilder cell = new StringBuilder();
    private int offset;
    private int available;
    private boolean afterReturn;
    private long line = 1;

    CsvReader(DelimitedText source) {
        super(source.file());
        this.name = source.name();
        this.delimiter = source.delimiter();
        this.options = source.options();
    }

    @Override
    @Nullable
    RawRow read() throws IOException {
        if (afterReturn && peek() == '\n') {
            take();
        }
        if (peek() == END) {
            return null;
        }
        long start = line;
        List<Object> cells = new ArrayList<>();
        BitSet trimmed = new BitSet();
        do {
            if (cells.size() == MOST_CELLS) {
                throw error(start, "the row has more than " + Effect.count(MOST_CELLS, "cell") + ".");
            }
            cell.setLength(0);
            boolean indented = options.trim() && skipWhitespace();
            if (options.quotes() && peek() == QUOTE) {
                cells.add(quotedCell());
            } else {
                String text = unquotedCell();
                String kept = options.trim() ? text.stripTrailing() : text;
                trimmed.set(cells.size(), indented || kept.length() < text.length());
                cells.add(kept);
            }
        } while (take() == delimiter);
        return new RawRow(start, cells, trimmed);
    }

    private String unquotedCell() throws IOException {
        while (!atCellEnd()) {
            if (cell.length() == options.maxCellLength()) {
                throw error(line, "a cell is longer than " + limit() + ".")
                        .withHint("--max-cell-length raises the limit.");
            }
            cell.append((char) take());
        }
        return cell.toString();
    }

    private String quotedCell() throws IOException {
        long opened = line;
        take();
        for (int character = take(); character != QUOTE || peek() == QUOTE; character = take()) {
            if (character == END) {
                throw error(opened, "a quoted cell never ends: its quote is not closed.")
                        .withHint(QUOTING_HINT);
            }
            if (cell.length() == options.maxCellLength()) {
                throw error(opened, "a quote is not closed within " + limit() + ".")
                        .withHint(QUOTING_HINT + " If the cell is that long, raise --max-cell-length.");
            }
            cell.append((char) (character == QUOTE ? take() : character));
        }
        skipWhitespace();
        if (!atCellEnd()) {
            String where = line == opened ? "" : " on line " + line;
            throw error(opened, "a quoted cell never ends, or has text after its closing quote" + where + ".")
                    .withHint(QUOTING_HINT);
        }
        return cell.toString();
    }

    /** Returns whether there was any. */
    private boolean skipWhitespace() throws IOException {
        boolean skipped = false;
        while (!atCellEnd() && Character.isWhitespace(peek())) {
            take();
            skipped = true;
        }
        return skipped;
    }

    private boolean atCellEnd() throws IOException {
        int next = peek();
        return next == delimiter || next == '\n' || next == '\r' || next == END;
    }

    private int peek() throws IOException {
        if (offset == available) {
            available = text.read(buffer, 0, buffer.length);
            offset = 0;
        }
        return available == END ? END : buffer[offset];
    }

    private int take() throws IOException {
        int character = peek();
        offset += character == END ? 0 : 1;
        line += character == '\r' || (character == '\n' && !afterReturn) ? 1 : 0;
        afterReturn = character == '\r';
        return character;
    }

    private String limit() {
        return "the limit of " + Effect.count(options.maxCellLength(), "character") + " for a cell";
    }

    private TufaException error(long errorLine, String problem) {
        return new TufaException(ErrorCode.BAD_INPUT_FILE, name + ", line " + errorLine + ": " + problem);
    }
}
