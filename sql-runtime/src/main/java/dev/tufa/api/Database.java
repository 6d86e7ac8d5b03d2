package dev.tufa.api;

import java.sql.Connection;
import java.time.Duration;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** An open database. It is safe to share between threads, and meant to be. */
public interface Database extends QueryRunner, AutoCloseable {
    /** Begins a transaction. It takes its snapshot, and any lock, at its first query. */
    Transaction begin(TransactionType type);

    /**
     * Begins a write transaction inside the one that the caller has open on a connection to the same backend. Its
     * {@link Transaction#commit} runs Tufa's checks, and closing it without that undoes its writes; the caller then
     * commits or rolls back the connection.
     */
    Transaction join(Connection connection);

    /**
     * This database, with each transaction under a PostgreSQL role and settings. The result costs nothing to make, shares
     * this one's connections and plans, and need not be closed.
     */
    Database as(Access access);

    /** Runs work in a read transaction. */
    default <T extends @Nullable Object> T read(Function<Transaction, T> work) {
        return transact(TransactionType.READ, RetryPolicy.DEFAULT, work);
    }

    /** Runs work in a write transaction and commits, starting again after a conflict. */
    default <T extends @Nullable Object> T write(Function<Transaction, T> work) {
        return transact(TransactionType.WRITE, RetryPolicy.DEFAULT, work);
    }

    /** Runs work in a transaction and commits, starting again after a conflict as the policy says. */
    default <T extends @Nullable Object> T transact(
            TransactionType type, RetryPolicy policy, Function<Transaction, T> work) {
        return policy.run(() -> {
            try (Transaction transaction = begin(type)) {
                T result = work.apply(transaction);
                if (transaction.isOpen()) {
                    transaction.commit();
                }
                return result;
            }
        });
    }

    /** The name of this database, which is that of its SQL schema. */
    String name();

    /** Whether the backend answers within the timeout. */
    boolean isReachable(Duration timeout);

    /** Removes the schema, all data and every table that Tufa made for them. It stays usable. */
    void drop();

    /**
     * A {@code define} query that maps the existing tables of an SQL schema. It is only returned, not run.
     *
     * @param sqlSchema as SQL would name it, or null for the connection's current one
     */
    String proposeMapping(@Nullable String sqlSchema);

    /** The same for several SQL schemas, with the foreign keys between them. */
    String proposeMappingFor(MappingRequest request);

    /** Compares the mapping with the present tables and their rows, and describes each thing that does not fit. */
    List<String> checkMapping();

    /** Rolls back open transactions and releases every connection. */
    @Override
    void close();
}
