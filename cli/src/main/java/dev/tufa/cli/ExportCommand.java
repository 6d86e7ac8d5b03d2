package dev.tufa.cli;

import dev.tufa.api.Database;
import dev.tufa.api.QueryOptions;
import dev.tufa.cli.io.Console;
import dev.tufa.cli.io.TextFile;
import dev.tufa.cli.output.Effect;
import dev.tufa.cli.transfer.ExportFiles;
import dev.tufa.cli.transfer.Exporter;
import dev.tufa.cli.transfer.TypedbFiles;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** {@code tufa export}: writes a snapshot of the database to a file. */
@Command(
        description = "Write the whole database, as of one moment, to a file, or to TypeDB's two.",
        footer = {
            "  tufa export --db ./shop shop.tufa.gz",
            "  tufa export --db ./shop schema.tql data.typedb",
            "  tufa export --db ./shop - | tufa import --db postgresql://ada@localhost/shop -"
        })
final class ExportCommand implements Subcommand {
    @Parameters(
            index = "0",
            paramLabel = "FILE",
            description = "The file to write; compressed if it ends in .gz. '-' is standard output.")
    private String file = "";

    @Parameters(
            index = "1",
            arity = "0..1",
            paramLabel = "DATA_FILE",
            description = "Write TypeDB's format: the schema to FILE, and the data to this file.")
    private @Nullable String dataFile;

    @Override
    public boolean run(TufaCommand tufa) {
        String count = dataFile == null
                ? Effect.count(exportRecords(tufa), "record")
                : Effect.count(exportItems(tufa, new TypedbFiles(file, dataFile)), "instance");
        tufa.console().flush();
        tufa.console().note("Exported the schema and " + count + ".");
        return true;
    }

    private long exportRecords(TufaCommand tufa) {
        Console console = tufa.console();
        ExportFiles.checkTarget(file);
        QueryOptions options = tufa.database.queryOptions(console);
        try (Database database = tufa.database.openExisting(console)) {
            return file.equals(TextFile.STANDARD_STREAM)
                    ? Exporter.export(database, options, console.output())
                    : ExportFiles.write(TextFile.path(file), output -> Exporter.export(database, options, output));
        }
    }

    private static long exportItems(TufaCommand tufa, TypedbFiles files) {
        files.checkTargets();
        QueryOptions options = tufa.database.queryOptions(tufa.console());
        try (Database database = tufa.database.openExisting(tufa.console())) {
            return files.exportFrom(database, database.name(), options);
        }
    }
}
