package dev.tufa.cli.load.rows;

import org.jspecify.annotations.Nullable;

/** One pass over a file's rows. */
public interface RowReader<R> extends AutoCloseable {
    /** The next row, or null after the last. */
    @Nullable
    R next();

    /** How much of the file has been read, from 0 to 1, or NaN if that is unknown. */
    double progress();

    @Override
    void close();
}
