package dev.tufa.cli.load;

import dev.tufa.cli.io.Failures;
import dev.tufa.cli.load.rows.InputRow;
import dev.tufa.cli.load.rows.RowFile;
import dev.tufa.cli.output.Cell;
import dev.tufa.cli.output.CsvLine;
import dev.tufa.cli.output.Effect;
import dev.tufa.error.TufaException;
import dev.tufa.value.text.JsonWriter;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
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
            write(csv("rejected line", "rejected because", source.header()));
        }
    }

    /** Writes the row to the file, or throws the error if there is no file. */
    void add(InputRow row, TufaException error) {
        if (path == null) {
            throw error;
        }
        count++;
        if (source.header().isEmpty()) {
            write("{\"line\":" + row.line() + ",\"reason\":" + JsonWriter.write(error.getMessage()) + ",\"row\":"
                    + JsonWriter.write(row.original().get(0)) + "}");
        } else {
            write(csv(Long.toString(row.line()), error.getMessage(), row.original()));
        }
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

    private static String csv(String line, String reason, List<String> original) {
        List<Cell> cells = new ArrayList<>(List.of(Cell.text(line), Cell.text(reason)));
        original.forEach(text -> cells.add(new Cell(text, text.matches("-\\d+(\\.\\d+)?"))));
        return CsvLine.of(cells, false);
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
