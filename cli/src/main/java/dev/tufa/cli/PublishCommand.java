package dev.tufa.cli;

import dev.tufa.api.Database;
import dev.tufa.cli.io.Console;
import dev.tufa.cli.io.UsageException;
import dev.tufa.cli.output.Effect;
import dev.tufa.jdbc.Publication;
import dev.tufa.jdbc.command.Transactions;
import dev.tufa.jdbc.publish.Publisher;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code tufa publish}: creates or drops SQL views of the types and functions. */
@Command(
        description = "Keep the tables of 'tufa sql' as real views, for tools that speak only the backend's SQL.",
        footer = {
            "  tufa publish --db postgresql://ada@localhost/shop --to bi",
            "  tufa publish --db postgresql://ada@localhost/shop --to bi --alter 'ALTER TABLE item ALTER name TYPE text'",
            "  tufa publish --db postgresql://ada@localhost/shop --to bi --remove"
        })
final class PublishCommand implements Subcommand {
    @Option(
            names = "--to",
            paramLabel = "SQL_SCHEMA",
            required = true,
            description = "The SQL schema that holds the views.")
    private String target = "";

    @Option(
            names = "--remove",
            description =
                    "Drop what was published there, and stop keeping it. Publishing there again restores the grants.")
    private boolean remove;

    @Option(
            names = "--alter",
            paramLabel = "SQL",
            description = "Run SQL that changes mapped columns which the views use, and update the views with it.")
    private @Nullable String alteration;

    @Override
    public boolean run(TufaCommand tufa) {
        Console console = tufa.console();
        if (remove && alteration != null) {
            throw new UsageException("--remove and --alter cannot be given together.");
        }
        try (Database database = tufa.database.openExisting(console)) {
            Transactions transactions = new Transactions(database, null);
            if (remove) {
                Publisher.unpublish(transactions, target);
                console.printText("Removed what was published in " + target + ".");
                return true;
            }
            report(
                    alteration == null
                            ? Publisher.publish(transactions, target)
                            : Publisher.alter(transactions, target, alteration),
                    console);
            Publisher.withReadersRights(transactions, target)
                    .forEach(name -> console.printText("row-level security: " + name
                            + " obeys its reader's policies, and needs the reader's right to SELECT from its tables."));
            return true;
        }
    }

    private void report(Publication publication, Console console) {
        console.printText("Published " + Effect.count(publication.views().size(), "view") + " and "
                + Effect.count(publication.functions().size(), "function") + " in " + target + ".");
        publication.views().forEach(name -> console.printText("view " + name));
        publication.functions().forEach(name -> console.printText("function " + name));
        publication
                .skipped()
                .forEach(skipped -> console.printText("not published: " + skipped.name() + ": " + skipped.reason()));
    }
}
