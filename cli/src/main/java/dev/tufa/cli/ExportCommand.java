package dev.tufa.cli;

import dev.tufa.api.Database;
import dev.tufa.api.QueryOptions;
import dev.tufa.api.Transaction;
import dev.tufa.api.TransactionType;
import dev.tufa.cli.io.Console;
import dev.tufa.cli.io.TextFile;
import dev.tufa.cli.io.UsageException;
import dev.tufa.cli.output.Effect;
import dev.tufa.cli.transfer.ExportFiles;
import dev.tufa.cli.transfer.NewFolder;
import dev.tufa.cli.transfer.TypedbFiles;
import dev.tufa.transfer.parquet.ParquetExport;
import dev.tufa.transfer.records.RecordExport;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code tufa export}: writes a snapshot of the database to a file. */
@Command(
        description =
                "Write the whole database, as of one moment, to a file, to TypeDB's two, or to a folder of Parquet files.",
        footer = {
            "  tufa export --db ./shop shop.tufa.gz",
            "  tufa export --db ./shop schema.tql data.typedb",
            "  tufa export --db ./shop --parquet lake",
            "  tufa export --db ./shop - | tufa import --db postgresql://ada@localhost/shop -"
        })
final class ExportCommand implements Subcommand {
    @Parameters(
            index = "0",
            arity = "0..1",
            paramLabel = "FILE",
            description = "The file to write; compressed if it ends in .gz. '-' is standard output.")
    private @Nullable String file;

    @Parameters(
            index = "1",
            arity = "0..1",
            paramLabel = "DATA_FILE",
            description = "Write TypeDB's format: the schema to FILE, and the data to this file.")
    private @Nullable String dataFile;

    @Option(
            names = "--parquet",
            paramLabel = "FOLDER",
            description = "Write Parquet files, and the schema.tql that reads them, to a new or empty folder.")
    private @Nullable String folder;

    @Override
    public boolean run(TufaCommand tufa) {
        String count;
        if (folder != null && file == null) {
            count = Effect.count(exportParquet(tufa, folder), "record");
        } else if (folder == null && file != null) {
            count = dataFile == null
                    ? Effect.count(exportRecords(tufa, file), "record")
                    : Effect.count(exportItems(tufa, new TypedbFiles(file, dataFile)), "instance");
        } else {
            throw new UsageException("Give either a FILE or --parquet FOLDER.");
        }
        tufa.console().flush();
        tufa.console().note("Exported the schema and " + count + ".");
        return true;
    }

    private static long exportParquet(TufaCommand tufa, String folder) {
        if (folder.isBlank() || folder.equals(TextFile.STANDARD_STREAM)) {
            throw new UsageException("--parquet takes the name of a folder.");
        }
        NewFolder target = new NewFolder(TextFile.path(folder));
        QueryOptions options = tufa.database.queryOptions(tufa.console());
        try (Database database = tufa.database.openExisting(tufa.console());
                Transaction read = database.begin(TransactionType.READ)) {
            ParquetExport.Summary summary = target.write(
                    ParquetExport.SCHEMA_FILE, (partial, home) -> ParquetExport.write(read, options, partial, home));
            summary.warnings().forEach(warning -> tufa.console().note("warning: " + warning));
            return summary.records();
        }
    }

    private static long exportRecords(TufaCommand tufa, String file) {
        Console console = tufa.console();
        ExportFiles.checkTarget(file);
        QueryOptions options = tufa.database.queryOptions(console);
        try (Database database = tufa.database.openExisting(console)) {
            return file.equals(TextFile.STANDARD_STREAM)
                    ? RecordExport.export(database, options, console.output())
                    : ExportFiles.write(TextFile.path(file), output -> RecordExport.export(database, options, output));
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
