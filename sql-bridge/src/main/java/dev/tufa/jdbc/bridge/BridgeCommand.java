package dev.tufa.jdbc.bridge;

import static java.util.Objects.requireNonNull;

import dev.tufa.api.Concept;
import dev.tufa.api.QueryOptions;
import dev.tufa.api.Transaction;
import dev.tufa.api.TransactionType;
import dev.tufa.error.TufaException;
import dev.tufa.jdbc.bridge.text.StatementBuilder;
import dev.tufa.jdbc.command.AnswerRows;
import dev.tufa.jdbc.command.Command;
import dev.tufa.jdbc.command.Transactions;
import dev.tufa.jdbc.result.ResultColumn;
import dev.tufa.jdbc.result.ResultMetaData;
import dev.tufa.jdbc.result.RowSource;
import dev.tufa.runtime.spi.Cursor;
import dev.tufa.runtime.spi.Internals;
import dev.tufa.runtime.spi.Shipment;
import dev.tufa.runtime.spi.TransactionContext;
import dev.tufa.value.Value;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** One SQL query. It is compiled again when the schema has changed. */
public final class BridgeCommand implements Command {
    private final Transactions transactions;
    private final String text;
    private BridgePlan plan;

    private BridgeCommand(Transactions transactions, String text, BridgePlan plan) {
        this.transactions = transactions;
        this.text = text;
        this.plan = plan;
    }

    public static Command prepare(Transactions transactions, String text) {
        return new BridgeCommand(
                transactions,
                text,
                transactions.inspect(context -> Bridge.of(context).plan(context, text)));
    }

    @Override
    public List<ResultColumn> parameters() {
        return plan.explain() ? List.of() : plan.parameters();
    }

    @Override
    public ResultMetaData columns() {
        return plan.explain() ? BridgePlan.EXPLANATION : plan.columns();
    }

    @Override
    public boolean isRead() {
        return true;
    }

    @Override
    public boolean presentsRows() {
        return true;
    }

    @Override
    public Outcome run(List<@Nullable Object[]> parameterRows, QueryOptions options) {
        Transactions.Lease lease = transactions.lease(TransactionType.READ);
        try {
            Cursor<@Nullable Object[]> cursor = open(lease.transaction(), plainCells(parameterRows.get(0)), options);
            return new Outcome(columns(), new CursorRows(cursor, lease), 0, List.of());
        } catch (RuntimeException failure) {
            lease.close();
            throw failure instanceof TufaException error
                    ? BackendErrors.reworded(error, plan.key().flavour())
                    : failure;
        }
    }

    private Cursor<@Nullable Object[]> open(Transaction transaction, @Nullable Object[] cells, QueryOptions options) {

        Internals internals = Internals.of(transaction);
        internals.run(options, this::refresh);
        if (plan.explain()) {
            return Cursor.over(plan.explanation());
        }
        Shipment shipment =
                internals.run(options, context -> context.session().shipment()).orElse(null);
        StatementBuilder builder = new StatementBuilder(
                cells,
                (query, given) -> transaction.query(query, given, options),
                (columns, length) -> Optional.ofNullable(shipment)
                        .map(rows -> internals.run(
                                options,
                                context ->
                                        rows.queries(List.of(columns), length).get(0))));
        return Shipment.during(shipment, () -> {
            String sql = builder.expand(plan.sql());
            return internals.stream(
                    options, context -> plan.fetcher().fetch(context.session(), options, sql, builder, plan.reader()));
        });
    }

    private BridgePlan refresh(TransactionContext context) {
        // Asking for the layout flushes the transaction's buffered writes, so that the query sees them.
        context.layout();
        if (!plan.key().equals(Bridge.Key.of(context))) {
            plan = Bridge.of(context).plan(context, text);
        }
        return plan;
    }

    private static @Nullable Object[] plainCells(@Nullable Object[] bound) {
        @Nullable Object[] cells = bound.clone();
        for (int index = 0; index < cells.length; index++) {
            if (cells[index] instanceof Concept concept) {
                cells[index] = AnswerRows.cellOf(concept);
            } else if (cells[index] instanceof Value value) {
                cells[index] = value.unwrap();
            }
        }
        return cells;
    }

    private final class CursorRows implements RowSource {
        private final Cursor<@Nullable Object[]> cursor;
        private final Transactions.Lease lease;
        private @Nullable Object @Nullable [] current;

        CursorRows(Cursor<@Nullable Object[]> cursor, Transactions.Lease lease) {
            this.cursor = cursor;
            this.lease = lease;
        }

        @Override
        public boolean next() {
            try {
                current = cursor.next();
                return current != null;
            } catch (TufaException failure) {
                throw BackendErrors.reworded(failure, plan.key().flavour());
            }
        }

        @Override
        public @Nullable Object cell(int column) {
            return requireNonNull(current)[column];
        }

        @Override
        public void close() {
            try (lease) {
                cursor.close();
            }
        }
    }
}
