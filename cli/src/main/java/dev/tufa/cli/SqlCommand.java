package dev.tufa.cli;

import dev.tufa.api.Database;
import dev.tufa.cli.io.Console;
import dev.tufa.cli.output.Format;
import dev.tufa.cli.output.Printer;
import dev.tufa.cli.script.Script;
import dev.tufa.cli.script.SqlRunner;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code tufa sql}: runs SQL over the types and functions. */
@Command(
        description = "Query the types and functions as SQL tables.",
        footer = {
            "  tufa sql --db ./shop -e 'SELECT title, price FROM book ORDER BY price'",
            "  tufa sql --db ./shop -e 'EXPLAIN SELECT count(*) FROM book'"
        })
final class SqlCommand implements Subcommand {
    @Option(
            names = {"-e", "--execute"},
            paramLabel = "SQL",
            required = true,
            description = "A statement to run.")
    private List<String> statements = new ArrayList<>();

    @Parameters(paramLabel = "FILE", description = "TypeQL scripts to run first, as 'tufa run' would.")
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
        Printer printer = format.printer(console);
        try (Database database = tufa.database.open(console)) {
            SqlRunner runner = new SqlRunner(database, tufa.database.queryOptions(console), printer, tufa.failures());
            return tufa.runFirst(database, scripts)
                    && statements.stream().allMatch(statement -> runner.run(statement, null));
        }
    }
}
