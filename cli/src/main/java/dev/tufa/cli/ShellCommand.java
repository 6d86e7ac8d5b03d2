package dev.tufa.cli;

import dev.tufa.api.Database;
import dev.tufa.cli.io.Console;
import dev.tufa.cli.output.Format;
import dev.tufa.cli.script.Script;
import dev.tufa.cli.shell.PipedShell;
import dev.tufa.cli.shell.Session;
import dev.tufa.cli.shell.TerminalShell;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** {@code tufa shell}: reads TypeQL and SQL interactively, or from a pipe. */
@Command(
        description = "Type TypeQL and SQL at a prompt.",
        footer = {"  tufa shell --db ./shop", "  tufa shell schema.tql data.tql"})
final class ShellCommand implements Subcommand {
    @Parameters(paramLabel = "FILE", description = "Scripts to run first, as 'tufa run' would.")
    private List<String> files = new ArrayList<>();

    @Mixin
    private final FormatOptions format = new FormatOptions();

    @Override
    public Format format() {
        return format.format();
    }

    @Override
    public boolean run(TufaCommand tufa) {
        Console console = tufa.console();
        List<Script> scripts = Script.ofFiles(files, null, console);
        try (Database database = tufa.database.open(console)) {
            if (!tufa.runFirst(database, scripts)) {
                return false;
            }
            tufa.database.noteIfInMemory(console);
            try (Session session = new Session(
                    database,
                    tufa.database.syntaxLimits(),
                    tufa.database.queryOptions(console),
                    format.format(),
                    format.raw(),
                    tufa.failures())) {
                return console.terminal() ? TerminalShell.run(session, console) : PipedShell.run(session, console);
            }
        }
    }
}
