package dev.tufa.cli;

import dev.tufa.api.Database;
import dev.tufa.cli.io.Console;
import dev.tufa.cli.output.Printer;
import dev.tufa.cli.script.ProofPrinter;
import dev.tufa.cli.script.Script;
import dev.tufa.cli.script.ScriptRunner;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code tufa why}: prints a proof of each answer of a query. */
@Command(
        description = "Run the files, then show why a query has its answers, or has none.",
        footer = {
            "  tufa why schema.tql data.tql -e 'match $p has name \"ann\"; let $d in readable($p);'",
            "  tufa why --db ./shop --format mermaid -e 'match $b isa book, has price > 90;'"
        })
final class WhyCommand implements Subcommand {
    @Option(
            names = {"-e", "--execute"},
            paramLabel = "QUERY",
            required = true,
            description = "The read to prove. If there are several queries, all but the last are run.")
    private List<String> queries = new ArrayList<>();

    @Option(names = "--format", paramLabel = "FORMAT", description = "text (the default), json or mermaid.")
    private ProofPrinter.Form format = ProofPrinter.Form.TEXT;

    @Mixin
    private final ScriptOptions script = new ScriptOptions();

    @Override
    public boolean run(TufaCommand tufa) {
        Console console = tufa.console();
        ScriptRunner.Mode mode = script.mode();
        int last = queries.size() - 1;
        List<Script> scripts = script.scripts(queries.subList(0, last), console);
        try (Database database = tufa.database.open(console)) {
            return tufa.runner(database, Printer.silent()).run(scripts, mode)
                    && new ProofPrinter(tufa.database.queryOptions(console), tufa.failures())
                            .print(database, queries.get(last), format);
        }
    }
}
