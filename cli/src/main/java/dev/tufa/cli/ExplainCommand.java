package dev.tufa.cli;

import dev.tufa.api.Database;
import dev.tufa.api.Explanation.Section;
import dev.tufa.cli.io.Console;
import dev.tufa.cli.load.cells.GivenTexts;
import dev.tufa.cli.script.Explainer;
import dev.tufa.cli.script.Script;
import dev.tufa.cli.script.ScriptRunner;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code tufa explain}: prints the stages of a query's compilation. */
@Command(
        description = "Run the files, then show how a query is compiled.",
        footer = {
            "  tufa explain schema.tql -e 'match $b isa book, has title $t;'",
            "  tufa explain --db ./shop --show sql,backend --analyze -e 'match $b isa book;'"
        })
final class ExplainCommand implements Subcommand {
    @Option(
            names = {"-e", "--execute"},
            paramLabel = "QUERY",
            required = true,
            description = "The TypeQL or SQL to explain. If there are several, all but the last are run.")
    private List<String> queries = new ArrayList<>();

    @Option(
            names = "--show",
            paramLabel = "SECTION",
            split = ",",
            description = "Any of types, datalog, algebra, sql, backend and passes. Default: the first four.")
    private List<Section> show = new ArrayList<>();

    @Option(names = "--analyze", description = "Run the query, keeping no writes, and add rows and times.")
    private boolean analyze;

    @Mixin
    private final ScriptOptions script = new ScriptOptions();

    @Mixin
    private final GivenOptions given = new GivenOptions();

    @Override
    public boolean run(TufaCommand tufa) {
        Console console = tufa.console();
        ScriptRunner.Mode mode = script.mode();
        int last = queries.size() - 1;
        List<Script> all = script.scripts(queries, console);
        GivenTexts arguments = given.arguments(all, tufa.database.syntaxLimits());
        List<Script> scripts = all.subList(0, all.size() - 1);
        Set<Section> sections = show.isEmpty() ? EnumSet.range(Section.TYPES, Section.SQL) : EnumSet.copyOf(show);
        if (analyze) {
            sections.add(Section.ANALYSIS);
        }

        try (Database database = tufa.database.open(console)) {
            ScriptRunner runner = tufa.quietRunner(database).giving(arguments);
            if (!runner.run(scripts, mode)) {
                return false;
            }
            return new Explainer(database, tufa.database.queryOptions(console), tufa.failures())
                    .explain(queries.get(last), arguments, sections, null);
        }
    }
}
