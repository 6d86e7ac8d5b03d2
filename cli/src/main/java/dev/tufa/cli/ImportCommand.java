package dev.tufa.cli;

import dev.tufa.api.Database;
import dev.tufa.cli.io.Console;
import dev.tufa.cli.output.Effect;
import dev.tufa.cli.transfer.ExportFiles;
import dev.tufa.cli.transfer.RecordImport;
import dev.tufa.cli.transfer.RecordReader;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** {@code tufa import}: fills an empty database from an export file. */
@Command(
        description = "Fill an empty database from an export, all or nothing.",
        footer = "  tufa import --db postgresql://ada@localhost/shop shop.tufa.gz")
final class ImportCommand implements Subcommand {
    @Parameters(paramLabel = "FILE", description = "A file that 'tufa export' wrote. '-' is standard input.")
    private String file = "";

    @Override
    public boolean run(TufaCommand tufa) {
        Console console = tufa.console();
        try (RecordReader records = new RecordReader(ExportFiles.read(file, console), file);
                Database database = tufa.database.open(console)) {
            long count = RecordImport.importAll(records, database, tufa.database.queryOptions(console));
            console.note("Imported the schema and " + Effect.count(count, "record") + ".");
            tufa.database.noteIfInMemory(console);
            return true;
        }
    }
}
