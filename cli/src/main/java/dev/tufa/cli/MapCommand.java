package dev.tufa.cli;

import dev.tufa.api.Database;
import dev.tufa.cli.schema.TypeqlText;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code tufa map}: proposes a TypeQL schema for existing SQL tables. */
@Command(
        description = "Print a 'define' query that maps the existing tables. Nothing is changed.",
        footer = {
            "  tufa map --db postgresql://ada@localhost/shop --from sales > sales.tql",
            "  tufa run --db postgresql://ada@localhost/shop --schema sales.tql -e 'match $c isa customer;'"
        })
final class MapCommand implements Subcommand {
    @Option(
            names = "--from",
            paramLabel = "SQL_SCHEMA",
            description = "Where the tables are. Default: the connection's current schema.")
    private @Nullable String sqlSchema;

    @Override
    public boolean run(TufaCommand tufa) {
        try (Database database = tufa.database.openExisting(tufa.console())) {
            tufa.console().print(TypeqlText.escapeControls(database.proposeMapping(sqlSchema)));
            return true;
        }
    }
}
