package dev.tufa.cli.load.rows;

import org.jspecify.annotations.Nullable;

/** One pass over a file's rows. */
public interface RowReader extends AutoCloseable {
    /** The next row, or null after the last. */
    @Nullable
    InputRow next();

    /** How much of the file has been read, from 0 to 1. */
    double progress();

    @Override
    void close();
}
