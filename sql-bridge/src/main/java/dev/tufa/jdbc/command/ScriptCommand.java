package dev.tufa.jdbc.command;

import dev.tufa.api.Answers;
import dev.tufa.api.QueryOptions;
import dev.tufa.api.Transaction;
import dev.tufa.api.TransactionType;
import dev.tufa.error.Source;
import dev.tufa.error.TufaException;
import dev.tufa.jdbc.result.ResultColumn;
import dev.tufa.jdbc.result.ResultMetaData;
import dev.tufa.jdbc.result.RowSource;
import dev.tufa.runtime.spi.QueryScope;
import dev.tufa.syntax.QueryKind;
import dev.tufa.syntax.ScriptReader;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Several TypeQL queries separated by {@code end;}. They take effect together or not at all. */
public final class ScriptCommand implements Command {
    private static final Pattern SEPARATOR = Pattern.compile("end\\s*;\\s*\\S");

    private final Transactions transactions;
    private final List<Source> queries;

    private ScriptCommand(Transactions transactions, List<Source> queries) {
        this.transactions = transactions;
        this.queries = queries;
    }

    /** The script that {@code text} is, or nothing if it is a single query. */
    public static Optional<Command> of(Transactions transactions, String text) {
        if (!text.contains("end") || !SEPARATOR.matcher(text).find()) {
            return Optional.empty();
        }
        List<Source> queries = ScriptReader.split(text);
        return queries.size() < 2 ? Optional.empty() : Optional.of(new ScriptCommand(transactions, queries));
    }

    @Override
    public List<ResultColumn> parameters() {
        return List.of();
    }

    @Override
    public @Nullable ResultMetaData columns() {
        return null;
    }

    @Override
    public boolean isRead() {
        return false;
    }

    @Override
    public boolean presentsRows() {
        return false;
    }

    @Override
    public Outcome run(List<@Nullable Object[]> parameterRows, QueryOptions options) {
        boolean defines = queries.stream().anyMatch(query -> QueryKind.of(query.text()) == QueryKind.SCHEMA);
        try (Transactions.Lease lease = transactions.lease(defines ? TransactionType.SCHEMA : TransactionType.WRITE)) {
            List<String> warnings = new ArrayList<>();
            long count = runAll(lease.transaction(), options, warnings);
            // The timeout bounds each query of a script, and then its commit.
            QueryScope.commit(options, lease::succeed);
            return new Outcome(new ResultMetaData(List.of()), RowSource.of(List.of()), count, warnings);
        }
    }

    private long runAll(Transaction transaction, QueryOptions options, List<String> warnings) {
        Transaction.Savepoint start = transaction.savepoint();
        long count = 0;
        try {
            for (Source source : queries) {
                count += QueryScope.run(options, () -> {
                    Answers answers = transaction.query(transaction.prepare(source), null, options);
                    warnings.addAll(answers.warnings());
                    return answers.finish().rows();
                });
            }
        } catch (TufaException failure) {
            if (transaction.isOpen()) {
                start.rollback();
                start.release();
            }
            throw failure;
        }
        start.release();
        return count;
    }
}
