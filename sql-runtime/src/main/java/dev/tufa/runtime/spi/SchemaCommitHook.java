package dev.tufa.runtime.spi;

import java.util.ServiceLoader;

/** Follows changes to the schema from inside their transaction. Found by {@link ServiceLoader}. */
public interface SchemaCommitHook {
    /** Called before a transaction's first schema query, with the schema as committed. */
    default void beforeMigration(TransactionContext context) {}

    /** Called with the new schema and its final tables, just before they are committed. */
    void beforeCommit(TransactionContext context);

    /** Called before the database is dropped. */
    void beforeDrop(TransactionContext context);
}
