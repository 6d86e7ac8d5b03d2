package dev.tufa.cli;

import dev.tufa.api.Database;
import dev.tufa.error.text.TerminalText;
import java.util.List;
import picocli.CommandLine.Command;

/** {@code tufa check}: compares the mapping with the present tables. */
@Command(
        description =
                "List what in the mapping no longer fits the tables or their rows. Exit status 1 if anything does not.",
        footer = {
            "  tufa check --db postgresql://ada@localhost/shop",
            "  tufa check --db postgresql://ada@localhost/shop --schema sales.tql"
        })
final class CheckCommand implements Subcommand {
    @Override
    public boolean run(TufaCommand tufa) {
        try (Database database = tufa.database.openExisting(tufa.console())) {
            List<String> findings = database.checkMapping();
            findings.forEach(finding -> tufa.console().print(TerminalText.escape(finding) + "\n"));
            if (findings.isEmpty()) {
                tufa.console().note("Nothing has drifted.");
            }
            return findings.isEmpty();
        }
    }
}
