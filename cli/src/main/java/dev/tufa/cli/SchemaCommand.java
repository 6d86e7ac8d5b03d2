package dev.tufa.cli;

import dev.tufa.api.Database;
import dev.tufa.cli.io.Console;
import dev.tufa.cli.schema.Diagram;
import dev.tufa.cli.schema.Graphviz;
import dev.tufa.cli.schema.Mermaid;
import dev.tufa.cli.script.Script;
import dev.tufa.translator.schema.Schema;
import dev.tufa.translator.schema.change.SchemaChanges;
import dev.tufa.translator.schema.text.SchemaPrinter;
import dev.tufa.translator.schema.text.TypeqlText;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code tufa schema}: prints the schema as TypeQL or as a diagram. */
@Command(
        description = "Print the schema as TypeQL or as a diagram.",
        footer = {
            "  tufa schema --db ./shop > schema.tql",
            "  tufa schema --db ./shop --format dot | dot -Tsvg > schema.svg",
            "  tufa schema schema.tql --format mermaid"
        })
final class SchemaCommand implements Subcommand {
    @Option(names = "--format", paramLabel = "FORMAT", description = "typeql (the default), mermaid or dot.")
    private Notation notation = Notation.TYPEQL;

    @Parameters(paramLabel = "FILE", description = "Scripts to run first, as 'tufa run' would.")
    private List<String> files = new ArrayList<>();

    private enum Notation {
        TYPEQL,
        MERMAID,
        DOT
    }

    @Override
    public boolean run(TufaCommand tufa) {
        Console console = tufa.console();
        List<Script> scripts = Script.ofFiles(files, null, console);
        try (Database database =
                scripts.isEmpty() ? tufa.database.openExisting(console) : tufa.database.open(console)) {
            if (!tufa.runFirst(database, scripts)) {
                return false;
            }
            String definition = database.schemaText();
            if (definition.equals(SchemaPrinter.print(Schema.EMPTY))) {
                console.note("note: the database '" + database.name() + "' has no schema.");
            }
            switch (notation) {
                case TYPEQL -> console.print(TypeqlText.escapeControls(definition));
                case MERMAID -> console.printText(Mermaid.draw(Diagram.of(SchemaChanges.read(definition))));
                case DOT -> console.printText(Graphviz.draw(Diagram.of(SchemaChanges.read(definition))));
            }
            return true;
        }
    }
}
