package dev.tufa.cli.tqls;

import dev.tufa.api.QueryOptions;
import dev.tufa.api.Settings;
import dev.tufa.cli.io.Console;
import dev.tufa.cli.io.TextFile;
import dev.tufa.cli.output.Printer;
import dev.tufa.error.ErrorCode;
import dev.tufa.error.TufaException;
import dev.tufa.runtime.spi.DatabaseHost;
import dev.tufa.syntax.scan.SyntaxLimits;
import java.nio.charset.Charset;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Scripts of TypeDB Console that have been checked, with the files that they name. */
public final class ConsoleScripts {
    private final List<Step> steps;
    private final Console console;

    /** Reads and checks the scripts, without touching a database. */
    public ConsoleScripts(List<String> names, @Nullable Charset encoding, SyntaxLimits limits, Console console) {
        ScriptChecker checker = new ScriptChecker(new ScriptFiles(encoding, console), limits);
        for (String name : names) {
            try (TextFile file = TextFile.of(name, encoding, console)) {
                checker.add(new ScriptLines(name, file.readAll()));
            }
        }
        this.steps = checker.steps();
        this.console = console;
    }

    /** Runs them as far as the first failure, and says whether they made a database. */
    public boolean run(Settings settings, QueryOptions options, Printer printer) {
        try (DatabaseHost host = DatabaseHost.open(settings);
                Session session = new Session(host, options, printer, console)) {
            for (Step step : steps) {
                try {
                    if (console.interruption().isCancelled()) {
                        throw new TufaException(ErrorCode.CANCELLED, "The script was cancelled.");
                    }
                    step.action().accept(session);
                } catch (TufaException failure) {
                    throw failure.orAt(step.line().span());
                }
            }
            return session.hasWritten();
        }
    }
}
