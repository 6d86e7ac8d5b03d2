package dev.tufa.runtime.read;

import dev.tufa.translator.typed.Datum;

/** The rows of a running read. */
public interface RowCursor extends AutoCloseable {
    boolean next();

    Datum[] row();

    int inputIndex();

    @Override
    void close();
}
