package dev.tufa.cli.script;

import dev.tufa.api.Database;
import dev.tufa.api.QueryOptions;
import dev.tufa.api.Transaction;
import dev.tufa.cli.io.Failures;
import dev.tufa.cli.output.Printer;
import dev.tufa.cli.output.Results;
import dev.tufa.cli.output.SqlResults;
import dev.tufa.error.TufaException;
import dev.tufa.jdbc.TufaDriver;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Runs statements through the SQL bridge, printing their results and reporting their failures. */
public final class SqlRunner {
    private static final double MILLIS_PER_SECOND = 1000;

    private final Database database;
    private final QueryOptions options;
    private final Printer printer;
    private final Failures failures;

    public SqlRunner(Database database, QueryOptions options, Printer printer, Failures failures) {
        this.database = database;
        this.options = options;
        this.printer = printer;
        this.failures = failures;
    }

    /** Runs a statement in the transaction, or without one in its own, and says whether it succeeded. */
    public boolean run(String sql, @Nullable Transaction transaction) {
        try (Connection connection =
                        transaction == null ? TufaDriver.connect(database) : TufaDriver.connect(database, transaction);
                Statement statement = connection.createStatement()) {
            statement.setQueryTimeout((int) Math.ceil(options.timeout().toMillis() / MILLIS_PER_SECOND));
            Cancelling.during(options, () -> cancel(statement), () -> {
                try (ResultSet rows = statement.executeQuery(sql)) {
                    print(new SqlResults(rows), sql);
                }
            });
        } catch (SQLException | TufaException failure) {
            printer.failed(Failures.categorise(failure));
            failures.report(failure);
            return false;
        }
        printer.succeeded();
        return true;
    }

    /** A plan is one cell of many lines, which would be unreadable in a table. */
    private void print(Results results, String sql) {
        if (sql.strip().toLowerCase(Locale.ROOT).startsWith("explain")) {
            printer.printPlan(results);
        } else {
            printer.print(results);
        }
    }

    private void cancel(Statement statement) {
        try {
            if (!statement.isClosed()) {
                statement.cancel();
            }
        } catch (SQLException failure) {
            failures.report(failure);
        }
    }
}
