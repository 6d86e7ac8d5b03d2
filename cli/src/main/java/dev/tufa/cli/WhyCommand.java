package dev.tufa.cli;

import dev.tufa.api.Database;
import dev.tufa.cli.io.Console;
import dev.tufa.cli.load.cells.GivenTexts;
import dev.tufa.cli.output.Format;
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

    @Mixin
    private final GivenOptions given = new GivenOptions();

    @Override
    public Format format() {
        return format == ProofPrinter.Form.JSON ? Format.JSON : Format.TABLE;
    }

    @Override
    public boolean run(TufaCommand tufa) {
        Console console = tufa.console();
        ScriptRunner.Mode mode = script.mode();
        int last = queries.size() - 1;
        List<Script> all = script.scripts(queries, console);
        GivenTexts arguments = given.arguments(all, tufa.database.syntaxLimits());
        List<Script> scripts = all.subList(0, all.size() - 1);
        try (Database database = tufa.database.open(console)) {
            return tufa.quietRunner(database).giving(arguments).run(scripts, mode)
                    && new ProofPrinter(tufa.database.queryOptions(console), tufa.failures())
                            .print(database, queries.get(last), arguments, format);
        }
    }
}
