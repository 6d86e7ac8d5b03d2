package dev.tufa.cli.load.rows;

import dev.tufa.cli.io.DecodingReader;
import dev.tufa.cli.io.TextFile;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** A pass over a text file, which measures progress in bytes and reports input errors with the file's name. */
abstract class TextRowReader<R> implements RowReader<R> {
    final DecodingReader text;
    private final TextFile file;
    private final long size;

    TextRowReader(TextFile file) {
        this.file = file;
        this.size = file.size();
        this.text = file.open();
    }

    /** The next row, or null after the last. */
    abstract @Nullable R read() throws IOException;

    @Override
    public final @Nullable R next() {
        try {
            return read();
        } catch (IOException failure) {
            throw file.cannotRead(failure);
        }
    }

    @Override
    public final double progress() {
        return (double) text.bytesRead() / Math.max(1, size);
    }

    @Override
    public final void close() {
        try {
            text.close();
        } catch (IOException failure) {
            throw file.cannotRead(failure);
        }
    }
}
