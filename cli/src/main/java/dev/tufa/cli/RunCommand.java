package dev.tufa.cli;

import dev.tufa.api.Database;
import dev.tufa.cli.io.Console;
import dev.tufa.cli.io.UsageException;
import dev.tufa.cli.load.cells.GivenTexts;
import dev.tufa.cli.output.Format;
import dev.tufa.cli.output.Printer;
import dev.tufa.cli.script.Script;
import dev.tufa.cli.script.ScriptRunner;
import dev.tufa.cli.tqls.ConsoleScripts;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code tufa run}: runs TypeQL scripts and prints their results. */
@Command(
        description = "Run TypeQL files, then the -e queries; or TypeDB Console scripts (.tqls).",
        footer = {
            "  tufa run --db ./shop schema.tql data.tql",
            "  tufa run --db ./shop --format csv -e 'match $b has title $t; select $t;'",
            "  tufa run --db ./shop -e 'given $t: string; match $b has title == $t;' --given t=Emma",
            "  tufa run --commit query --keep-going --format json - < queries.tql"
        })
final class RunCommand implements Subcommand {
    @Option(
            names = {"-e", "--execute"},
            paramLabel = "QUERY",
            description = "A query to run after the files.")
    private List<String> queries = new ArrayList<>();

    @Mixin
    private final ScriptOptions script = new ScriptOptions();

    @Mixin
    private final GivenOptions given = new GivenOptions();

    @Mixin
    private final FormatOptions format = new FormatOptions();

    @Override
    public Format format() {
        return format.format();
    }

    @Override
    public boolean run(TufaCommand tufa) {
        Console console = tufa.console();
        if (script.hasConsoleScript()) {
            runConsoleScripts(tufa);
            return true;
        }
        ScriptRunner.Mode mode = script.mode();
        List<Script> scripts = script.scripts(queries, console);
        if (scripts.isEmpty()) {
            throw new UsageException("There is nothing to run. Give a file, -e QUERY, or '-' for standard input.");
        }

        GivenTexts arguments = given.arguments(scripts, tufa.database.syntaxLimits());
        Printer printer = format.printer(console);
        try (Database database = tufa.database.open(console)) {
            ScriptRunner runner = tufa.runner(database, printer).giving(arguments);
            boolean succeeded = runner.run(scripts, mode);
            if (runner.hasWritten()) {
                tufa.database.noteIfInMemory(console);
            }
            return succeeded;
        }
    }

    private void runConsoleScripts(TufaCommand tufa) {
        if (!given.isEmpty()) {
            throw new UsageException("A .tqls script takes no --given.");
        }
        Console console = tufa.console();
        Printer printer = format.printer(console);
        ConsoleScripts scripts = new ConsoleScripts(
                script.consoleScripts(queries), script.encoding(), tufa.database.syntaxLimits(), console);
        if (scripts.run(tufa.database.settings(console), tufa.database.queryOptions(console), printer)) {
            console.flush();
            tufa.database.noteIfInMemory(console);
        }
    }
}
