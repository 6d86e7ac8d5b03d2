package dev.tufa.cli.script;

import dev.tufa.api.Proofs;
import dev.tufa.api.QueryOptions;
import dev.tufa.api.QueryRunner;
import dev.tufa.cli.io.Console;
import dev.tufa.cli.io.Failures;
import dev.tufa.cli.output.Format;
import dev.tufa.error.TufaException;
import dev.tufa.jdbc.command.LeadingComments;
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
    public boolean print(QueryRunner runner, String query, Form form) {
        Console console = failures.console();
        try {
            Proofs proofs = QueryScope.run(options, () -> runner.why(LeadingComments.blanked(query)));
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
}
