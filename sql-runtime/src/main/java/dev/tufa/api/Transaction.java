package dev.tufa.api;

/**
 * One snapshot of the database and the writes made on it. For one thread at a time, except {@link
 * #cancel}.
 *
 * <p>A failed query leaves nothing of itself behind and the transaction open, unless the failure is
 * a conflict or a lost connection, which end it.
 */
public interface Transaction extends QueryRunner, AutoCloseable {
    TransactionType type();

    boolean isOpen();

    /** Makes a write transaction a schema transaction, for callers that cannot know in advance. */
    void upgradeToSchema();

    /** Marks the present state. */
    Savepoint savepoint();

    /** Stops the running query, any answers still being read, and the checks of a commit. Any thread may call it. */
    void cancel();

    /** Checks the constraints, makes the writes durable and ends the transaction, whatever happens. */
    void commit();

    /** Discards what was not committed and ends the transaction. It may be called again. */
    @Override
    void close();

    /** A state that its transaction can return to. */
    interface Savepoint {
        /** Undoes all that followed, later savepoints included. This savepoint stays. */
        void rollback();

        /** Forgets this savepoint and later ones, and keeps the writes. */
        void release();
    }
}
