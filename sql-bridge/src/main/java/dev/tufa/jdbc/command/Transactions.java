package dev.tufa.jdbc.command;

import dev.tufa.api.Access;
import dev.tufa.api.Database;
import dev.tufa.api.QueryOptions;
import dev.tufa.api.QueryRunner;
import dev.tufa.api.Transaction;
import dev.tufa.api.TransactionType;
import dev.tufa.error.ErrorCode;
import dev.tufa.error.TufaException;
import dev.tufa.runtime.spi.Internals;
import dev.tufa.runtime.spi.TransactionContext;
import java.time.Duration;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The transaction state of one JDBC connection. Its methods throw {@link TufaException}. */
public final class Transactions {
    private final Database database;
    private boolean autoCommit = true;
    private boolean readOnly;
    private volatile @Nullable Transaction current;

    /** Starts inside {@code transaction}, or in auto-commit mode if that is null. */
    public Transactions(Database database, @Nullable Transaction transaction) {
        this.database = database;
        this.current = transaction;
        this.autoCommit = transaction == null;
    }

    public Database database() {
        return database;
    }

    public boolean autoCommit() {
        return autoCommit;
    }

    /** Switches mode, between transactions. */
    public void setAutoCommit(boolean enabled) {
        autoCommit = enabled;
    }

    public boolean readOnly() {
        return readOnly;
    }

    public void setReadOnly(boolean enabled) {
        readOnly = enabled;
    }

    /** The transaction in progress, if a statement has begun one. */
    public @Nullable Transaction current() {
        return current;
    }

    /** The open transaction, or else the database, to prepare a query against. No transaction is begun. */
    QueryRunner preparer() {
        Transaction transaction = current;
        return transaction == null || !transaction.isOpen() ? database : transaction;
    }

    /** The database in auto-commit mode, and otherwise the connection's transaction. */
    QueryRunner runner(TransactionType needed) {
        if (autoCommit) {
            checkAllowed(needed);
            return database;
        }
        return transaction(needed);
    }

    /** The transaction in progress, begun or upgraded to a schema transaction as needed. Auto-commit must be off. */
    public Transaction transaction(TransactionType needed) {
        checkAllowed(needed);
        Transaction transaction = current;
        if (transaction == null) {
            TransactionType usual = readOnly ? TransactionType.READ : TransactionType.WRITE;
            transaction = database.begin(usual.allows(needed) ? usual : needed);
            current = transaction;
        } else if (!transaction.isOpen()) {
            throw ended("Roll back, then start again.");
        } else if (needed == TransactionType.SCHEMA && transaction.type() == TransactionType.WRITE) {
            transaction.upgradeToSchema();
        }
        return transaction;
    }

    /** Begins the connection's transaction under a role and settings. */
    public void begin(Access access) {
        current = database.as(access).begin(readOnly ? TransactionType.READ : TransactionType.WRITE);
    }

    /** The transaction in progress, or in auto-commit mode a new one that ends when the lease is closed. */
    public Lease lease(TransactionType needed) {
        checkAllowed(needed);
        return autoCommit ? new Lease(database.begin(needed), true) : new Lease(transaction(needed), false);
    }

    /** Reads something about the database. With no transaction in progress, it leaves none open. */
    public <T> T inspect(Function<TransactionContext, T> work) {
        Function<Transaction, T> inside = open -> Internals.of(open).run(QueryOptions.DEFAULT, work);
        Transaction transaction = current;
        return transaction == null || !transaction.isOpen() ? database.read(inside) : inside.apply(transaction);
    }

    /** Tests the connection of the transaction in progress, or else the one that the next statement would use. */
    public boolean isValid(Duration limit) {
        Transaction transaction = current;
        return transaction == null
                ? database.isReachable(limit)
                : Internals.of(transaction).isValid(limit);
    }

    public void commit() {
        Transaction transaction = current;
        current = null;
        if (transaction != null) {
            if (!transaction.isOpen()) {
                throw ended("Nothing was committed: start again.");
            }
            transaction.commit();
        }
    }

    public void rollback() {
        Transaction transaction = current;
        current = null;
        if (transaction != null) {
            transaction.close();
        }
    }

    private void checkAllowed(TransactionType needed) {
        if (readOnly && needed != TransactionType.READ) {
            throw new TufaException(
                            ErrorCode.READ_ONLY_CONNECTION, "The connection is read-only, and this would write.")
                    .withHint("Call setReadOnly(false) between transactions.");
        }
    }

    private static TufaException ended(String hint) {
        return new TufaException(ErrorCode.TRANSACTION_ROLLED_BACK, "An earlier error rolled this transaction back.")
                .withHint(hint);
    }

    /**
     * The transaction in which one statement runs.
     *
     * @param own whether it was begun for this lease alone
     */
    public record Lease(Transaction transaction, boolean own) implements AutoCloseable {
        /** Commits the transaction if it was begun for this lease. */
        public void succeed() {
            if (own) {
                transaction.commit();
            }
        }

        @Override
        public void close() {
            if (own) {
                transaction.close();
            }
        }
    }
}
