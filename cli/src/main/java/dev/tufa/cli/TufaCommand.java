package dev.tufa.cli;

import dev.tufa.api.Database;
import dev.tufa.cli.io.Console;
import dev.tufa.cli.io.Failures;
import dev.tufa.cli.io.UsageException;
import dev.tufa.cli.output.Format;
import dev.tufa.cli.output.Printer;
import dev.tufa.cli.script.Script;
import dev.tufa.cli.script.ScriptRunner;
import dev.tufa.jdbc.metadata.Product;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.IVersionProvider;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.UnmatchedArgumentException;

/** The root of the command line. It holds what all subcommands share, and turns failures into exit statuses. */
@Command(
        name = "tufa",
        description = "Runs TypeQL on H2, PostgreSQL, DuckDB and Trino.",
        synopsisSubcommandLabel = "COMMAND",
        versionProvider = TufaCommand.Version.class,
        mixinStandardHelpOptions = true,
        abbreviateSynopsis = true,
        sortOptions = false,
        usageHelpWidth = 100,
        scope = ScopeType.INHERIT,
        footerHeading = "%nExamples:%n",
        footer = {
            "  tufa run --db ./shop schema.tql data.tql",
            "  tufa run --db ./shop -e 'match $b isa book, has title $t;'",
            "  tufa shell --db postgresql://ada@localhost/shop",
            "",
            "Exit status: 0, 1 when a query failed, 2 for wrong usage."
        })
final class TufaCommand {
    static final int FAILED = 1;
    static final int WRONG_USAGE = 2;

    private static final Map<String, Class<? extends Subcommand>> SUBCOMMANDS = subcommands();

    @Mixin
    final DatabaseOptions database = new DatabaseOptions();

    @Option(
            names = "--verbose",
            scope = ScopeType.INHERIT,
            description = "Show the stack trace and backend message behind an error.")
    private boolean verbose;

    private final Console console;
    private Format format = Format.TABLE;

    TufaCommand(Console console) {
        this.console = console;
    }

    private static Map<String, Class<? extends Subcommand>> subcommands() {
        Map<String, Class<? extends Subcommand>> commands = new LinkedHashMap<>();
        commands.put("run", RunCommand.class);
        commands.put("explain", ExplainCommand.class);
        commands.put("why", WhyCommand.class);
        commands.put("shell", ShellCommand.class);
        commands.put("sql", SqlCommand.class);
        commands.put("load", LoadCommand.class);
        commands.put("map", MapCommand.class);
        commands.put("check", CheckCommand.class);
        commands.put("schema", SchemaCommand.class);
        commands.put("diff", DiffCommand.class);
        commands.put("apply", ApplyCommand.class);
        commands.put("publish", PublishCommand.class);
        commands.put("export", ExportCommand.class);
        commands.put("import", ImportCommand.class);
        commands.put("serve", ServeCommand.class);
        commands.put("completion", CompletionCommand.class);
        return commands;
    }

    Console console() {
        return console;
    }

    Failures failures() {
        return new Failures(console, verbose);
    }

    ScriptRunner runner(Database opened, Printer printer) {
        return new ScriptRunner(opened, database.syntaxLimits(), database.queryOptions(console), printer, failures());
    }

    /** A runner for the queries that precede a command's own work, whose results are not printed. */
    ScriptRunner quietRunner(Database opened) {
        return runner(opened, format.withoutResults(console));
    }

    /** Runs the scripts that precede a command's own work, without printing their results. */
    boolean runFirst(Database opened, List<Script> scripts) {
        return quietRunner(opened).run(scripts, ScriptRunner.Mode.WHOLE_SCRIPT);
    }

    int execute(String[] arguments) {
        // Reading a subcommand's annotations takes time, so the others are left out when one is named.
        String first = arguments.length == 0 ? "" : arguments[0];
        CommandLine line = commandLine(SUBCOMMANDS.containsKey(first) ? Set.of(first) : SUBCOMMANDS.keySet());
        try {
            int status = dispatch(line, arguments);
            console.flush();
            return status;
        } catch (ParameterException wrong) {
            console.note("tufa: " + Passwords.hide(String.valueOf(wrong.getMessage())));
            UnmatchedArgumentException.printSuggestions(wrong, console.errors());
            console.note("Try '" + wrong.getCommandLine().getCommandSpec().qualifiedName() + " --help'.");
            return WRONG_USAGE;
        } catch (UsageException wrong) {
            console.note("tufa: " + wrong.getMessage());
            return WRONG_USAGE;
        } catch (RuntimeException | OutOfMemoryError | StackOverflowError failure) {
            report(failure);
            return FAILED;
        }
    }

    /** Reports a failure that ended the command, such as one to open the database. */
    private void report(Throwable failure) {
        try {
            format.withoutResults(console).failed(Failures.categorise(failure));
        } catch (UncheckedIOException outputFailed) {
            // Standard error still gets the failure.
        }
        failures().report(failure);
    }

    /** The model of the command line with every subcommand. */
    CommandLine fullCommandLine() {
        return new TufaCommand(console).commandLine(SUBCOMMANDS.keySet());
    }

    private CommandLine commandLine(Set<String> subcommands) {
        CommandLine line = new CommandLine(this);
        for (String name : subcommands) {
            line.addSubcommand(name, SUBCOMMANDS.get(name));
        }
        if (subcommands.size() > 1) {
            line.addSubcommand(new CommandLine.HelpCommand());
        }
        return line.setCaseInsensitiveEnumValuesAllowed(true)
                .setExpandAtFiles(false)
                .setOverwrittenOptionsAllowed(true)
                .setOut(new PrintWriter(console.output()))
                .setErr(console.errors());
    }

    private int dispatch(CommandLine line, String[] arguments) {
        CommandLine.ParseResult parsed = line.parseArgs(arguments);
        if (CommandLine.printHelpIfRequested(parsed)) {
            return 0;
        }
        if (!parsed.hasSubcommand()) {
            line.usage(console.errors());
            return WRONG_USAGE;
        }
        Subcommand command = (Subcommand) parsed.subcommand().commandSpec().userObject();
        format = command.format();
        return command.run(this) ? 0 : FAILED;
    }

    /** What {@code --version} prints. */
    static final class Version implements IVersionProvider {
        @Override
        public String[] getVersion() {
            return new String[] {"tufa " + Product.VERSION};
        }
    }
}
