package dev.tufa.cli;

import dev.tufa.api.Database;
import dev.tufa.api.MappingRequest;
import dev.tufa.translator.schema.text.TypeqlText;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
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
    private static final String WARNING = "# Warning: ";

    @Option(
            names = "--from",
            paramLabel = "SQL_SCHEMA,...",
            description =
                    "Where the tables are; on DuckDB also a folder of Parquet or CSV files. Default: the connection's current schema.")
    private List<String> sqlSchemas = new ArrayList<>();

    @Option(
            names = "--id",
            paramLabel = "TABLE=COLUMN,...",
            description = "The columns that identify the rows of a view, or of a table without a key.")
    private Map<String, String> identities = new LinkedHashMap<>();

    @Option(names = "--writable", description = "Mark every type that can be @writable.")
    private boolean writable;

    @Override
    public boolean run(TufaCommand tufa) {
        try (Database database = tufa.database.openExisting(tufa.console())) {
            MappingRequest request =
                    MappingRequest.DEFAULT.withSqlSchemas(sqlSchemas).withWritable(writable);
            for (Map.Entry<String, String> identity : identities.entrySet()) {
                request = request.withIdentity(
                        identity.getKey(), List.of(identity.getValue().split(",", -1)));
            }
            String mapping = TypeqlText.escapeControls(database.proposeMappingFor(request));
            tufa.console().print(mapping);
            mapping.lines()
                    .filter(line -> line.startsWith(WARNING))
                    .forEach(line -> tufa.console().note("warning: " + line.substring(WARNING.length())));
            return true;
        }
    }
}
