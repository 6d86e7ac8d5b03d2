package dev.tufa.cli.load;

import dev.tufa.cli.io.Failures;
import dev.tufa.cli.load.cells.RowConverter;
import dev.tufa.cli.load.rows.InputRow;
import dev.tufa.cli.load.rows.RejectsFormat;
import dev.tufa.cli.load.rows.RowFile;
import dev.tufa.cli.output.Effect;
import dev.tufa.error.TufaException;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Writes rejected rows, each with its line and reason, to the {@code --rejects} file if there is one. */
public final class Rejects implements AutoCloseable {
    private final @Nullable Path path;
    private final RowFile source;
    private final Writer writer;
    private long count;

    /** With no path, a bad row fails the load. A resumed load adds to the file. */
    public Rejects(@Nullable Path path, RowFile source, boolean resumed) {
        this.path = path;
        this.source = source;
        if (path == null) {
            this.writer = Writer.nullWriter();
            return;
        }
        boolean append = resumed && Files.exists(path);
        try {
            this.writer = Files.newBufferedWriter(
                    path,
                    StandardOpenOption.CREATE,
                    append ? StandardOpenOption.APPEND : StandardOpenOption.TRUNCATE_EXISTING);
        } catch (IOException failure) {
            throw cannotWrite(failure);
        }
        if (!append && !source.header().isEmpty()) {
            write(RejectsFormat.csvHeader(source.header()));
        }
    }

    /** Writes the row to the file, or throws the error if there is no file. */
    void add(InputRow row, TufaException error, RowConverter converter) {
        if (path == null) {
            throw TotalsDetector.isLabelled(row)
                    ? error.withHint("It looks like a row of totals. Delete it, or set it aside with --rejects FILE.")
                    : error;
        }
        count++;
        if (source.header().isEmpty()) {
            write(RejectsFormat.jsonRow(
                    row.line(), error.getMessage(), row.original().get(0)));
        } else {
            write(RejectsFormat.csvRow(row.line(), error.getMessage(), converter.selfContained(row)));
        }
    }

    long count() {
        return count;
    }

    /** A sentence that counts the rejected rows, if there are any. */
    Optional<String> summary() {
        return count == 0 ? Optional.empty() : Optional.of(Effect.count(count, "bad row") + " went to " + path + ".");
    }

    /** Called before each commit, so that a crash cannot lose the rejected rows of a committed batch. */
    void flush() {
        try {
            writer.flush();
        } catch (IOException failure) {
            throw cannotWrite(failure);
        }
    }

    private void write(String line) {
        try {
            writer.append(line).append('\n');
        } catch (IOException failure) {
            throw cannotWrite(failure);
        }
    }

    private TufaException cannotWrite(IOException failure) {
        return Failures.ofFile("Cannot write '" + path + "'", failure);
    }

    @Override
    public void close() {
        try {
            writer.close();
        } catch (IOException failure) {
            throw cannotWrite(failure);
        }
    }
}
