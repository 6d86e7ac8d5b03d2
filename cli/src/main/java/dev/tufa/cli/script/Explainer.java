package dev.tufa.cli.script;

import dev.tufa.api.Database;
import dev.tufa.api.Explanation;
import dev.tufa.api.Explanation.Section;
import dev.tufa.api.QueryOptions;
import dev.tufa.api.Transaction;
import dev.tufa.api.TransactionType;
import dev.tufa.cli.io.Failures;
import dev.tufa.cli.load.cells.GivenTexts;
import dev.tufa.cli.output.Format;
import dev.tufa.cli.output.Printer;
import dev.tufa.jdbc.command.LeadingComments;
import dev.tufa.jdbc.command.StatementKind;
import dev.tufa.runtime.spi.Inspection;
import dev.tufa.runtime.spi.QueryScope;
import java.time.Duration;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Prints how a TypeQL or SQL query is compiled. */
public final class Explainer {
    private final Database database;
    private final QueryOptions options;
    private final Failures failures;

    public Explainer(Database database, QueryOptions options, Failures failures) {
        this.database = database;
        this.options = options;
        this.failures = failures;
    }

    /** Explains in the transaction, or without one in its own. The plan of SQL has no sections. */
    public boolean explain(String written, GivenTexts given, Set<Section> sections, @Nullable Transaction transaction) {
        String query = LeadingComments.blanked(written);
        if (StatementKind.of(query) == StatementKind.SQL) {
            Printer printer = Format.TABLE.printer(failures.console(), false);
            return new SqlRunner(database, options, printer, failures).run("EXPLAIN " + query, transaction);
        }
        if (transaction != null) {
            print(query, given, sections, transaction);
            return true;
        }
        // Only an analysis runs the query, so only it may need the right to write.
        boolean runs = sections.contains(Section.ANALYSIS);
        try (Transaction own = database.begin(runs ? ScriptRunner.neededBy(query) : TransactionType.READ)) {
            print(query, given, sections, own);
            return true;
        }
    }

    private void print(String query, GivenTexts given, Set<Section> sections, Transaction transaction) {
        Explanation explanation = QueryScope.run(
                options.withTimeout(Duration.ZERO),
                () -> Inspection.of(transaction)
                        .explain(
                                query,
                                given.texts().isEmpty()
                                        ? null
                                        : given.row(transaction.prepare(query).parameters()),
                                sections));
        failures.console().printText(explanation.toString());
    }
}
