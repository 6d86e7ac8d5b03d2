package dev.tufa.cli.load;

import dev.tufa.api.Column;
import dev.tufa.api.Database;
import dev.tufa.api.GivenRows;
import dev.tufa.api.PreparedQuery;
import dev.tufa.api.QueryOptions;
import dev.tufa.api.Transaction;
import dev.tufa.api.TransactionType;
import dev.tufa.api.WriteCounts;
import dev.tufa.cli.io.Console;
import dev.tufa.cli.io.Failures;
import dev.tufa.cli.io.ShutdownHook;
import dev.tufa.cli.load.cells.RowConverter;
import dev.tufa.cli.load.cells.ValueOptions;
import dev.tufa.cli.load.rows.InputRow;
import dev.tufa.cli.load.rows.RowFile;
import dev.tufa.cli.load.rows.RowReader;
import dev.tufa.cli.output.Effect;
import dev.tufa.error.ErrorCategory;
import dev.tufa.error.ErrorCode;
import dev.tufa.error.TufaException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Runs a {@code given} query over a file's rows, a chunk at a time. */
public final class Loader {
    private static final int CHUNK_ROWS = 20_000;
    private static final long CHUNK_CHARACTERS = 4_000_000;

    private final Database database;
    private final PreparedQuery query;
    private final List<String> names;
    private final QueryOptions options;
    private final Rejects rejects;
    private final Console console;
    private final TotalsDetector totals;
    private WriteCounts writes = WriteCounts.NONE;
    private long loaded;
    private long committed;
    private long trimmedCells;
    private long lastPosition;
    private long committedPosition;

    @SuppressWarnings("ArrayRecordComponent")
    private record Pending(InputRow row, @Nullable Object[] cells) {}

    public Loader(Database database, PreparedQuery query, QueryOptions options, Rejects rejects, Console console) {
        this.database = database;
        this.query = query;
        this.names = query.parameters().stream().map(Column::name).toList();
        this.options = options;
        this.rejects = rejects;
        this.totals = new TotalsDetector(names.size());
        this.console = console;
    }

    /** Loads the rows from {@code firstPosition} on, committing after every {@code batch} of them. */
    public boolean load(RowFile file, ValueOptions valueOptions, long batch, long firstPosition, Failures failures) {
        ShutdownHook onStop = ShutdownHook.onStop(() -> {
            console.interruption().cancel();
            // On a terminal the cursor stands in the progress bar.
            console.note((console.terminal() ? "\n" : "") + resumeNote(file));
        });
        try (RowReader<InputRow> reader = file.open();
                ProgressBar progress = new ProgressBar(console)) {
            new Pass(file, reader, new RowConverter(file, query.parameters(), valueOptions), progress)
                    .run(batch, firstPosition);
        } catch (TufaException failure) {
            if (onStop.remove()) {
                failures.report(failure);
                console.note(resumeNote(file));
            }
            return false;
        } finally {
            onStop.remove();
        }
        summarise(file);
        return true;
    }

    private void summarise(RowFile file) {
        String outcome = loaded > 0
                ? new Effect(0, 1, writes).summary()
                : rejects.count() > 0 ? "Every row was rejected." : "There were no rows to load.";
        console.printLine("Loaded " + Effect.count(loaded, "row") + ". " + outcome);
        console.flush();
        if (writes.rows() < loaded) {
            console.note("note: only " + Effect.count(writes.rows(), "row")
                    + " reached the last write stage; the others matched nothing.");
        }
        file.absentKeys()
                .forEach(key -> console.note("note: no object in " + file.name() + " has the key '" + key + "'."));
        if (trimmedCells > 0) {
            console.note("note: trimmed the whitespace around " + Effect.count(trimmedCells, "cell")
                    + " of text. --no-trim keeps it.");
        }
        rejects.summary().ifPresent(summary -> console.note("note: " + summary));
        totals.totalsRow()
                .ifPresent(row -> console.note(
                        "warning: " + file.describeRow(row) + " looks like a row of totals, and was loaded as data."));
    }

    private synchronized String resumeNote(RowFile file) {
        if (committedPosition == 0) {
            return "note: nothing was loaded.";
        }
        long next = committedPosition + 1;
        return "note: committed " + Effect.count(committed, "row") + " before " + file.unit() + " " + next
                + ". To resume, add --resume-at " + next;
    }

    /** Commits and records the position under one lock, so that the shutdown hook reports the right line. */
    private synchronized void commit(Transaction transaction) {
        if (console.interruption().isCancelled()) {
            throw new TufaException(ErrorCode.CANCELLED, "The load was interrupted.");
        }
        rejects.flush();
        transaction.commit();
        committed = loaded;
        committedPosition = lastPosition;
    }

    private final class Pass {
        private final RowFile file;
        private final RowReader<InputRow> reader;
        private final RowConverter converter;
        private final ProgressBar progress;
        private @Nullable InputRow next;

        Pass(RowFile file, RowReader<InputRow> reader, RowConverter converter, ProgressBar progress) {
            this.file = file;
            this.reader = reader;
            this.converter = converter;
            this.progress = progress;
        }

        void run(long batch, long firstPosition) {
            do {
                next = reader.next();
            } while (next != null && next.position() < firstPosition);
            while (next != null) {
                try (Transaction transaction = database.begin(TransactionType.WRITE)) {
                    long remaining = batch;
                    while (next != null && remaining > 0) {
                        remaining -= loadChunk(transaction, Math.min(remaining, CHUNK_ROWS));
                        progress.show(reader.progress(), loaded);
                    }
                    commit(transaction);
                }
            }
        }

        /** Returns the number of rows that it took from the file. */
        private long loadChunk(Transaction transaction, long most) {
            List<Pending> chunk = new ArrayList<>();
            long taken = 0;
            long characters = 0;
            InputRow row = next;
            for (; row != null && taken < most && characters < CHUNK_CHARACTERS; row = reader.next()) {
                taken++;
                characters += row.length();
                lastPosition = row.position();
                try {
                    chunk.add(new Pending(row, converter.convert(row)));
                } catch (TufaException failure) {
                    if (failure.code() != ErrorCode.BAD_INPUT_ROW) {
                        throw failure;
                    }
                    rejects.add(row, failure, converter);
                }
            }
            next = row;
            lastPosition = row == null ? lastPosition : row.position() - 1;
            if (!chunk.isEmpty()) {
                write(transaction, chunk);
            }
            return taken;
        }

        /** A failed query is rolled back, so bisecting the chunk finds the rows that the database refuses. */
        private void write(Transaction transaction, List<Pending> chunk) {
            GivenRows given = GivenRows.of(names);
            chunk.forEach(pending -> given.add(pending.cells()));
            try {
                writes = writes.plus(transaction.query(query, given, options).finish());
                loaded += chunk.size();
                for (Pending pending : chunk) {
                    trimmedCells += converter.trimmedStrings(pending.row());
                    totals.add(pending.row(), pending.cells());
                }
            } catch (TufaException failure) {
                boolean rowsAtFault = failure.category() == ErrorCategory.CONSTRAINT
                        || failure.category() == ErrorCategory.EVALUATION;
                if (!rowsAtFault || !transaction.isOpen()) {
                    throw failure;
                }
                if (chunk.size() == 1) {
                    InputRow row = chunk.get(0).row();
                    rejects.add(
                            row, failure.withMessage(file.describeRow(row) + ": " + failure.getMessage()), converter);
                    return;
                }
                write(transaction, chunk.subList(0, chunk.size() / 2));
                write(transaction, chunk.subList(chunk.size() / 2, chunk.size()));
            }
        }
    }
}
