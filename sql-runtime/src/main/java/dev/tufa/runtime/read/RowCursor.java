package dev.tufa.runtime.read;

import dev.tufa.runtime.spi.Cursor;
import dev.tufa.translator.typed.Datum;
import dev.tufa.translator.typed.Evaluator;
import dev.tufa.value.Value;
import java.util.Arrays;

/** The rows of a running read. */
public final class RowCursor implements AutoCloseable {
    private static final Datum[] NONE = {};

    private final Cursor<Datum[]> rows;
    private final boolean numbered;
    private Datum[] row = NONE;
    private int inputIndex;

    /** @param numbered whether each row begins with the index of the input row that gave it */
    RowCursor(Cursor<Datum[]> rows, boolean numbered) {
        this.rows = rows;
        this.numbered = numbered;
    }

    public boolean next() {
        Datum[] next = rows.next();
        if (next == null) {
            return false;
        }
        if (numbered) {
            inputIndex = (int) ((Value.IntegerValue) Evaluator.valueOf(next[0])).value();
        }
        row = numbered ? Arrays.copyOfRange(next, 1, next.length) : next;
        return true;
    }

    /** The current row, in an array that the caller may keep. */
    public Datum[] row() {
        return row;
    }

    /** Which input row gave the current row, where each is taken alone. */
    public int inputIndex() {
        return inputIndex;
    }

    @Override
    public void close() {
        rows.close();
    }
}
