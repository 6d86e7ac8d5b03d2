package dev.tufa.cli.script;

import dev.tufa.api.Answers;
import dev.tufa.api.Database;
import dev.tufa.api.PreparedQuery;
import dev.tufa.api.QueryOptions;
import dev.tufa.api.Transaction;
import dev.tufa.api.TransactionType;
import dev.tufa.cli.io.Console;
import dev.tufa.cli.io.Failures;
import dev.tufa.cli.load.cells.GivenTexts;
import dev.tufa.cli.output.AnswerResults;
import dev.tufa.cli.output.Printer;
import dev.tufa.error.Source;
import dev.tufa.error.Span;
import dev.tufa.error.TufaException;
import dev.tufa.runtime.spi.QueryScope;
import dev.tufa.syntax.QueryKind;
import dev.tufa.syntax.ScriptReader;
import dev.tufa.syntax.scan.SyntaxLimits;
import java.io.IOException;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.List;
import java.util.Optional;

/** Runs scripts, printing each query's results and reporting each failure. */
public final class ScriptRunner {
    private final Database database;
    private final SyntaxLimits limits;
    private final QueryOptions options;
    private final Printer printer;
    private final Console console;
    private final Failures failures;
    private GivenTexts given = GivenTexts.NONE;
    private boolean written;

    /** What one transaction holds, and whether a failure ends the run. */
    public enum Mode {
        WHOLE_SCRIPT,
        EACH_QUERY,
        EACH_QUERY_REGARDLESS
    }

    public ScriptRunner(
            Database database, SyntaxLimits limits, QueryOptions options, Printer printer, Failures failures) {
        this.database = database;
        this.limits = limits;
        this.options = options;
        this.printer = printer;
        this.console = failures.console();
        this.failures = failures;
    }

    /** Sets the row of the queries that have a {@code given} stage, and returns this. */
    public ScriptRunner giving(GivenTexts arguments) {
        given = arguments;
        return this;
    }

    /** Whether a transaction that writes has committed. */
    public boolean hasWritten() {
        return written;
    }

    /** Runs the scripts in order, and says whether every query succeeded. */
    public boolean run(List<Script> scripts, Mode mode) {
        boolean succeeded = true;
        for (Script script : scripts) {
            try (script) {
                succeeded &= mode == Mode.WHOLE_SCRIPT ? runWhole(script) : runEach(script, mode);
            } catch (TufaException unreadable) {
                succeeded = fail(unreadable);
            }
            printer.finish();
            if (!succeeded && mode != Mode.EACH_QUERY_REGARDLESS) {
                break;
            }
        }
        return succeeded;
    }

    /** Runs a script's queries in a transaction that stays open, as far as the first that fails. */
    public boolean runIn(Transaction transaction, Script script) {
        return runIn(transaction, script, () -> {});
    }

    /** {@code afterLast} runs as part of the last query, so a failed commit is reported as that query's error. */
    private boolean runIn(Transaction transaction, Script script, Runnable afterLast) {
        try (Reader reader = script.open()) {
            ScriptReader queries = new ScriptReader(reader, script.name(), limits);
            Optional<Source> next = queries.next();
            while (next.isPresent()) {
                Source query = next.get();
                next = queries.next();
                boolean last = next.isEmpty();
                boolean succeeded = attempt(() -> {
                    execute(transaction, query, given, options, printer, console);
                    if (last) {
                        afterLast.run();
                    }
                });
                if (!succeeded) {
                    return false;
                }
            }
            return true;
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    private boolean runWhole(Script script) {
        TransactionType type = neededBy(script);
        boolean committed = false;
        try (Transaction transaction = database.begin(type)) {
            committed = runIn(transaction, script, () -> commit(transaction));
        } finally {
            if (!committed) {
                printer.rolledBack();
            }
        }
        return committed;
    }

    private void commit(Transaction transaction) {
        QueryScope.commit(options.withTimeout(Duration.ZERO), transaction::commit);
        written |= transaction.type() != TransactionType.READ;
    }

    private boolean runEach(Script script, Mode mode) {
        boolean succeeded = true;
        try (Reader reader = script.openOnce()) {
            ScriptReader queries = new ScriptReader(reader, script.name(), limits);
            for (Optional<Source> query = queries.next(); query.isPresent(); query = queries.next()) {
                Source source = query.get();
                succeeded &= attempt(() -> executeAlone(source));
                if (!succeeded && mode != Mode.EACH_QUERY_REGARDLESS) {
                    break;
                }
            }
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
        return succeeded;
    }

    private void executeAlone(Source query) {
        try (Transaction transaction = database.begin(neededBy(query.text()))) {
            execute(transaction, query, given, options, printer, console);
            commit(transaction);
        } catch (TufaException failure) {
            throw failure.orAt(new Span(query, 0, 0));
        }
    }

    /** Runs a query, and prints its warnings and results. */
    public static void execute(
            Transaction transaction,
            Source query,
            GivenTexts given,
            QueryOptions options,
            Printer printer,
            Console console) {
        try (Answers answers = QueryScope.run(options, () -> {
            PreparedQuery prepared = transaction.prepare(query);
            return transaction.query(prepared, given.row(prepared.parameters()), options);
        })) {
            for (String warning : answers.warnings()) {
                String place = query.name() == null ? "line " : query.name() + ":";
                console.note("warning: " + place + query.line() + ": " + warning);
            }
            printer.print(new AnswerResults(answers, query.text()));
        } catch (TufaException failure) {
            throw failure.orAt(new Span(query, 0, 0));
        }
    }

    private boolean attempt(Runnable query) {
        try {
            query.run();
        } catch (UncheckedIOException outputFailed) {
            throw outputFailed;
        } catch (RuntimeException | OutOfMemoryError | StackOverflowError failure) {
            return fail(failure);
        }
        printer.succeeded();
        console.flush();
        return true;
    }

    private boolean fail(Throwable failure) {
        printer.failed(Failures.categorise(failure));
        failures.report(failure);
        return false;
    }

    /** Scans the script for the transaction type it needs, so that a read-only script needs no write privilege. */
    private TransactionType neededBy(Script script) {
        TransactionType needed = TransactionType.READ;
        try (Reader reader = script.open()) {
            ScriptReader queries = new ScriptReader(reader, script.name(), limits);
            for (Optional<Source> query = queries.next();
                    query.isPresent() && needed != TransactionType.SCHEMA;
                    query = queries.next()) {
                TransactionType type = neededBy(query.get().text());
                needed = needed.allows(type) ? needed : type;
            }
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
        return needed;
    }

    /** The least privileged transaction type that can run a query. */
    static TransactionType neededBy(String query) {
        return TransactionType.valueOf(QueryKind.of(query).name());
    }
}
