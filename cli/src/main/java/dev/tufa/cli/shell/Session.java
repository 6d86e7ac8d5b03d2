package dev.tufa.cli.shell;

import dev.tufa.api.Cancellation;
import dev.tufa.api.Database;
import dev.tufa.api.Explanation.Section;
import dev.tufa.api.QueryOptions;
import dev.tufa.api.QueryRunner;
import dev.tufa.api.Transaction;
import dev.tufa.api.TransactionType;
import dev.tufa.cli.io.Console;
import dev.tufa.cli.io.Failures;
import dev.tufa.cli.io.TextFile;
import dev.tufa.cli.io.UsageException;
import dev.tufa.cli.load.cells.GivenTexts;
import dev.tufa.cli.output.Format;
import dev.tufa.cli.output.Printer;
import dev.tufa.cli.script.Explainer;
import dev.tufa.cli.script.ProofPrinter;
import dev.tufa.cli.script.Script;
import dev.tufa.cli.script.ScriptRunner;
import dev.tufa.cli.script.SqlRunner;
import dev.tufa.error.TufaException;
import dev.tufa.error.text.TerminalText;
import dev.tufa.jdbc.command.LeadingComments;
import dev.tufa.jdbc.command.StatementKind;
import dev.tufa.syntax.scan.SyntaxLimits;
import dev.tufa.translator.schema.text.TypeqlText;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.IntSupplier;
import org.jspecify.annotations.Nullable;

/** Runs the shell's entries, and holds its state: the open transaction, the output format and timing. */
public final class Session implements AutoCloseable {
    private static final double NANOS_PER_MILLI = 1e6;

    private final Database database;
    private final SyntaxLimits limits;
    private final QueryOptions options;
    private final boolean raw;
    private final Failures failures;
    private Console console;
    private Format format;
    private boolean timing;
    private boolean finished;
    private @Nullable Transaction transaction;
    private volatile Cancellation running = Cancellation.create();

    public Session(
            Database database,
            SyntaxLimits limits,
            QueryOptions options,
            Format format,
            boolean raw,
            Failures failures) {
        this.database = database;
        this.limits = limits;
        this.options = options;
        this.format = format;
        this.raw = raw;
        this.failures = failures;
        this.console = failures.console();
    }

    /** Makes tables follow the width of a terminal that may be resized. */
    void fitTo(IntSupplier width) {
        console = console.withWidth(width);
    }

    String prompt() {
        Transaction open = transaction;
        return TerminalText.escape(database.name())
                + (open == null ? "" : ":" + open.type().name().toLowerCase(Locale.ROOT)) + "> ";
    }

    boolean isFinished() {
        return finished;
    }

    /** The schema as the next query will see it. */
    String schemaText() {
        return runner().schemaText();
    }

    /** Stops the running query. Any thread may call it. */
    void interrupt() {
        running.cancel();
    }

    /** Carries out an entry, reports its failure if any, and says whether it succeeded. */
    boolean enter(String entry) {
        running = Cancellation.create();
        try {
            Optional<Directive.Use> use = Directive.find(entry);
            return use.isPresent() ? runDirective(use.get()) : timed(() -> query(entry));
        } catch (UsageException wrong) {
            console.note(String.valueOf(wrong.getMessage()));
            return false;
        } catch (TufaException failure) {
            failures.report(failure);
            return false;
        } finally {
            if (transaction != null && !transaction.isOpen()) {
                transaction = null;
                console.note("note: the transaction has ended, and nothing of it was kept.");
            }
            console.flush();
        }
    }

    private boolean runDirective(Directive.Use use) {
        switch (use.directive()) {
            case BEGIN -> begin(use);
            case COMMIT -> {
                takeTransaction().commit();
                console.printLine("Committed.");
            }
            case ROLLBACK -> {
                takeTransaction().close();
                console.printLine("Rolled back.");
            }
            case EXPLAIN -> {
                return timed(() -> explain(use.argument()));
            }
            case WHY -> {
                return timed(() -> why(use));
            }
            case SOURCE -> {
                return timed(() -> source(use));
            }
            case SCHEMA -> console.print(TypeqlText.escapeControls(schemaText()));
            case FORMAT -> format = choose(Format.values(), use);
            case TIMING -> setTiming(use);
            case HELP -> console.print(Directive.help());
            case EXIT -> finished = true;
        }
        return true;
    }

    private void begin(Directive.Use use) {
        if (transaction != null) {
            throw new UsageException("A transaction is open. Type 'commit' or 'rollback' first.");
        }
        transaction =
                database.begin(use.word().isEmpty() ? TransactionType.WRITE : choose(TransactionType.values(), use));
    }

    private Transaction takeTransaction() {
        Transaction open = transaction;
        if (open == null) {
            throw new UsageException("No transaction is open. Type 'begin' to start one.");
        }
        transaction = null;
        return open;
    }

    private void setTiming(Directive.Use use) {
        timing = switch (use.word()) {
            case "" -> !timing;
            case "on" -> true;
            case "off" -> false;
            default -> throw use.directive().misused();
        };
        console.printLine(timing ? "Timing is on." : "Timing is off.");
    }

    private static <E extends Enum<E>> E choose(E[] choices, Directive.Use use) {
        return Arrays.stream(choices)
                .filter(choice -> choice.name().equalsIgnoreCase(use.word()))
                .findFirst()
                .orElseThrow(use.directive()::misused);
    }

    private boolean query(String entry) {
        if (StatementKind.of(entry) == StatementKind.SQL) {
            return sql(entry);
        }
        return typeql(Script.of(LeadingComments.blanked(entry)), ScriptRunner.Mode.EACH_QUERY);
    }

    private boolean source(Directive.Use use) {
        if (use.word().isEmpty() || use.word().equals(TextFile.STANDARD_STREAM)) {
            throw use.directive().misused();
        }
        return typeql(Script.of(TextFile.of(use.word(), null, console)), ScriptRunner.Mode.WHOLE_SCRIPT);
    }

    private boolean typeql(Script script, ScriptRunner.Mode mode) {
        Printer printer = format.printer(console, raw);
        ScriptRunner runner = new ScriptRunner(database, limits, options.withCancellation(running), printer, failures);
        if (transaction == null) {
            return runner.run(List.of(script), mode);
        }
        try (script) {
            return runner.runIn(transaction, script);
        } finally {
            printer.finish();
        }
    }

    private boolean sql(String statement) {
        return new SqlRunner(database, options.withCancellation(running), format.printer(console, raw), failures)
                .run(statement, transaction);
    }

    private boolean explain(String argument) {
        String query = Entries.withoutAnalyze(argument);
        Set<Section> sections = EnumSet.range(Section.TYPES, query.equals(argument) ? Section.SQL : Section.ANALYSIS);
        return new Explainer(database, options.withCancellation(running), failures)
                .explain(query, GivenTexts.NONE, sections, transaction);
    }

    private boolean why(Directive.Use use) {
        if (use.word().isEmpty()) {
            throw use.directive().misused();
        }
        boolean json = format == Format.JSON || format == Format.JSONL;
        return new ProofPrinter(options.withCancellation(running), failures)
                .print(
                        runner(),
                        use.argument(),
                        GivenTexts.NONE,
                        json ? ProofPrinter.Form.JSON : ProofPrinter.Form.TEXT);
    }

    private boolean timed(BooleanSupplier work) {
        long start = System.nanoTime();
        boolean succeeded = work.getAsBoolean();
        if (timing) {
            console.flush();
            console.note(String.format(Locale.ROOT, "Time: %.1f ms", (System.nanoTime() - start) / NANOS_PER_MILLI));
        }
        return succeeded;
    }

    private QueryRunner runner() {
        return transaction == null ? database : transaction;
    }

    @Override
    public void close() {
        if (transaction != null) {
            takeTransaction().close();
            console.note("note: the open transaction was rolled back.");
        }
    }
}
