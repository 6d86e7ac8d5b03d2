package dev.tufa.cli;

import dev.tufa.api.Database;
import dev.tufa.api.Transaction;
import dev.tufa.api.TransactionType;
import dev.tufa.cli.io.Console;
import dev.tufa.runtime.spi.Internals;
import dev.tufa.runtime.spi.SchemaFiles;
import dev.tufa.translator.diff.SchemaPlan;
import dev.tufa.translator.diff.SchemaPlanner;
import dev.tufa.translator.schema.Schema;
import dev.tufa.translator.schema.text.TypeqlText;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code tufa diff}: prints the TypeQL that turns the stored schema into a file's. */
@Command(
        description = "Print the TypeQL that turns the stored schema into the file's. It changes nothing.",
        footer = {
            "  tufa diff --db ./shop schema.tql",
            "  tufa diff --db ./shop schema.tql --rename client=customer > change.tql"
        })
final class DiffCommand implements Subcommand {
    @Mixin
    private final SchemaFileOptions file = new SchemaFileOptions();

    @Override
    public boolean run(TufaCommand tufa) {
        Console console = tufa.console();
        SchemaPlan plan = plan(tufa, file.read(tufa), file.renames());
        if (!plan.queries().isEmpty()) {
            plan.losses().forEach(loss -> console.printText("# Drops " + loss + "."));
            console.print(TypeqlText.escapeControls(plan.script()));
            console.flush();
            SchemaFileOptions.report(plan, console);
            SchemaFileOptions.warnOfRenames(plan.possibleRenames(), console);
        }
        return true;
    }

    /** An embedded database that does not exist is empty, and is not opened, since that would make its file. */
    private static SchemaPlan plan(TufaCommand tufa, Schema wanted, List<SchemaPlan.Rename> renames) {
        Console console = tufa.console();
        if (tufa.database.isMissingFile(console)) {
            console.note("note: there is no database at '"
                    + tufa.database.location(console).orElseThrow() + "' yet.");
            return SchemaPlanner.plan(Schema.EMPTY, wanted, renames, query -> 0);
        }
        try (Database database = tufa.database.open(console);
                Transaction transaction = database.begin(TransactionType.READ)) {
            SchemaPlan plan = SchemaFiles.plan(transaction, wanted, renames, tufa.database.queryOptions(console));
            if (tufa.database.location(console).isEmpty()) {
                console.note("note: without --db or TUFA_DB, the file is compared with an empty schema.");
            } else if (Internals.of(transaction).schema().isEmpty()) {
                console.note(
                        "note: the database '" + database.name() + "' has no schema yet. --database names another.");
            }
            return plan;
        }
    }
}
