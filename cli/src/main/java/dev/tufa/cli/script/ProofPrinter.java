package dev.tufa.cli.script;

import dev.tufa.api.Database;
import dev.tufa.api.Proofs;
import dev.tufa.api.QueryOptions;
import dev.tufa.api.QueryRunner;
import dev.tufa.api.Transaction;
import dev.tufa.api.TransactionType;
import dev.tufa.cli.io.Console;
import dev.tufa.cli.io.Failures;
import dev.tufa.cli.load.cells.GivenTexts;
import dev.tufa.cli.output.Format;
import dev.tufa.error.TufaException;
import dev.tufa.jdbc.command.LeadingComments;
import dev.tufa.runtime.spi.Inspection;
import dev.tufa.runtime.spi.QueryScope;

/** Prints why a query has its answers. */
public final class ProofPrinter {
    private final QueryOptions options;
    private final Failures failures;

    /** The forms of a proof. */
    public enum Form {
        TEXT,
        JSON,
        MERMAID
    }

    public ProofPrinter(QueryOptions options, Failures failures) {
        this.options = options;
        this.failures = failures;
    }

    /** Proves the query, or reports its failure, and says whether it succeeded. */
    public boolean print(QueryRunner runner, String query, GivenTexts given, Form form) {
        Console console = failures.console();
        try {
            Proofs proofs = QueryScope.run(options, () -> prove(runner, LeadingComments.blanked(query), given));
            console.print(
                    switch (form) {
                        case TEXT -> proofs.toString();
                        case JSON -> proofs.toJson() + "\n";
                        case MERMAID -> proofs.toMermaid();
                    });
            return true;
        } catch (TufaException failure) {
            if (form == Form.JSON) {
                Format.JSON.printer(console, false).failed(failure);
            }
            failures.report(failure);
            return false;
        }
    }

    private static Proofs prove(QueryRunner runner, String query, GivenTexts given) {
        if (runner instanceof Transaction transaction) {
            return Inspection.of(transaction)
                    .why(query, given.row(transaction.prepare(query).parameters()));
        }
        try (Transaction own = ((Database) runner).begin(TransactionType.READ)) {
            return prove(own, query, given);
        }
    }
}
