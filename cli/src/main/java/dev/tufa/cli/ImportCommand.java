package dev.tufa.cli;

import dev.tufa.api.Database;
import dev.tufa.api.Transaction;
import dev.tufa.api.TransactionType;
import dev.tufa.cli.io.Console;
import dev.tufa.cli.io.UsageException;
import dev.tufa.cli.output.Effect;
import dev.tufa.cli.transfer.ExportFiles;
import dev.tufa.cli.transfer.TypedbFiles;
import dev.tufa.transfer.core.Importer;
import dev.tufa.transfer.records.RecordImport;
import java.io.IOException;
import java.io.Reader;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** {@code tufa import}: fills an empty database from an export file. */
@Command(
        description = "Fill an empty database from an export, all or nothing.",
        footer = {
            "  tufa import --db postgresql://ada@localhost/shop shop.tufa.gz",
            "  tufa import --db ./shop schema.tql data.typedb"
        })
final class ImportCommand implements Subcommand {
    @Parameters(
            index = "0",
            paramLabel = "FILE",
            description =
                    "A file that 'tufa export' wrote, or the schema file of a TypeDB export. '-' is standard input.")
    private String file = "";

    @Parameters(
            index = "1",
            arity = "0..1",
            paramLabel = "DATA_FILE",
            description = "The data file of a TypeDB export.")
    private @Nullable String dataFile;

    @Override
    public boolean run(TufaCommand tufa) {
        String count = dataFile == null
                ? Effect.count(importRecords(tufa), "record")
                : Effect.count(importItems(tufa, new TypedbFiles(file, dataFile)), "instance");
        tufa.console().note("Imported the schema and " + count + ".");
        tufa.database.noteIfInMemory(tufa.console());
        return true;
    }

    private long importRecords(TufaCommand tufa) {
        if (TypedbFiles.isDataFile(file)) {
            throw new UsageException(
                    "'" + file + "' is the data file of a TypeDB export. Give its schema file before it.");
        }
        Console console = tufa.console();
        try (Reader text = ExportFiles.read(file, console);
                Database database = tufa.database.open(console)) {
            return RecordImport.importAll(text, file, database, tufa.database.queryOptions(console));
        } catch (IOException failure) {
            throw ExportFiles.unreadable(file, failure);
        }
    }

    private static long importItems(TufaCommand tufa, TypedbFiles files) {
        files.checkSources();
        Console console = tufa.console();
        try (Database database = tufa.database.open(console);
                Transaction transaction = database.begin(TransactionType.SCHEMA)) {
            Importer.requireEmpty(database, transaction);
            long instances = files.importInto(transaction, tufa.database.queryOptions(console), console);
            transaction.commit();
            return instances;
        }
    }
}
