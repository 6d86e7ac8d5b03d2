package dev.tufa.cli;

import dev.tufa.api.Database;
import dev.tufa.api.QueryOptions;
import dev.tufa.cli.io.Console;
import dev.tufa.cli.io.TextFile;
import dev.tufa.cli.io.UsageException;
import dev.tufa.cli.output.Effect;
import dev.tufa.cli.transfer.ExportFiles;
import dev.tufa.cli.transfer.Exporter;
import dev.tufa.runtime.backend.Backend;
import java.nio.file.Path;
import java.util.Optional;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** {@code tufa export}: writes a snapshot of the database to a file. */
@Command(
        description = "Write the whole database, as of one moment, to a file.",
        footer = {
            "  tufa export --db ./shop shop.tufa.gz",
            "  tufa export --db ./shop - | tufa import --db postgresql://ada@localhost/shop -"
        })
final class ExportCommand implements Subcommand {
    @Parameters(
            paramLabel = "FILE",
            description = "The file to write; compressed if it ends in .gz. '-' is standard output.")
    private String file = "";

    @Override
    public boolean run(TufaCommand tufa) {
        Console console = tufa.console();
        if (!file.equals(TextFile.STANDARD_STREAM)
                && isNamedLikeADatabase(TextFile.path(file).toAbsolutePath().normalize())) {
            throw new UsageException(
                    "'" + file + "' is named like a database file. Choose another name for the export.");
        }
        QueryOptions options = tufa.database.queryOptions(console);
        try (Database database = tufa.database.openExisting(console)) {
            long records = file.equals(TextFile.STANDARD_STREAM)
                    ? Exporter.export(database, options, console.output())
                    : ExportFiles.write(TextFile.path(file), output -> Exporter.export(database, options, output));
            console.flush();
            console.note("Exported the schema and " + Effect.count(records, "record") + ".");
            return true;
        }
    }

    /** Whether a backend, given the path as a location, would keep the database in that very file. */
    private static boolean isNamedLikeADatabase(Path path) {
        return Backend.at(path.toString()).file(path.toString()).equals(Optional.of(path));
    }
}
