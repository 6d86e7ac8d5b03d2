package dev.tufa.cli;

import dev.tufa.api.Database;
import dev.tufa.cli.io.Console;
import dev.tufa.cli.io.Failures;
import dev.tufa.cli.output.Effect;
import dev.tufa.jdbc.Publication;
import dev.tufa.jdbc.TufaConnection;
import dev.tufa.jdbc.TufaDriver;
import java.sql.SQLException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code tufa publish}: creates or drops SQL views of the types and functions. */
@Command(
        description = "Keep the tables of 'tufa sql' as real views, for tools that speak only the backend's SQL.",
        footer = {
            "  tufa publish --db postgresql://ada@localhost/shop --to bi",
            "  tufa publish --db postgresql://ada@localhost/shop --to bi --remove"
        })
final class PublishCommand implements Subcommand {
    @Option(
            names = "--to",
            paramLabel = "SQL_SCHEMA",
            required = true,
            description = "The SQL schema that holds the views.")
    private String target = "";

    @Option(names = "--remove", description = "Drop what was published there, and stop keeping it.")
    private boolean remove;

    @Override
    public boolean run(TufaCommand tufa) {
        Console console = tufa.console();
        try (Database database = tufa.database.openExisting(console);
                TufaConnection connection = TufaDriver.connect(database)) {
            if (remove) {
                connection.unpublish(target);
                console.printText("Removed what was published in " + target + ".");
            } else {
                report(connection.publish(target), console);
            }
            return true;
        } catch (SQLException failure) {
            throw Failures.categorise(failure);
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
