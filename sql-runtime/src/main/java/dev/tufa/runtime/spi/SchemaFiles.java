package dev.tufa.runtime.spi;

import dev.tufa.api.Answers;
import dev.tufa.api.QueryOptions;
import dev.tufa.api.Transaction;
import dev.tufa.translator.diff.SchemaPlan;
import dev.tufa.translator.diff.SchemaPlanner;
import dev.tufa.translator.schema.Schema;
import java.time.Duration;
import java.util.List;

/** Plans and makes the change from a database's schema to the one that a file describes. */
public final class SchemaFiles {
    private SchemaFiles() {}

    /**
     * Compares the schemas and counts the data that is affected, by reads alone. A schema transaction takes its lock first, so
     * its plan holds until it ends.
     */
    public static SchemaPlan plan(
            Transaction transaction, Schema wanted, List<SchemaPlan.Rename> renames, QueryOptions options) {
        Internals internals = Internals.of(transaction);
        internals.begin(options);
        return SchemaPlanner.plan(internals.schema(), wanted, renames, query -> count(transaction, query, options));
    }

    /** Runs a plan in the schema transaction that made it, and commits. */
    public static void apply(Transaction transaction, SchemaPlan plan, QueryOptions options) {
        for (String query : plan.queries()) {
            transaction.query(query, null, options).finish();
        }
        QueryScope.commit(options.withTimeout(Duration.ZERO), transaction::commit);
    }

    private static long count(Transaction transaction, String query, QueryOptions options) {
        try (Answers answers = transaction.query(query, null, options)) {
            return answers.rows().get(0).get("total", Long.class);
        }
    }
}
