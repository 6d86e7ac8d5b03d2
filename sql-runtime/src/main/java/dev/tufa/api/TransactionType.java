package dev.tufa.api;

/** What a transaction may do, and what a query needs. Each allows all that the one before does. */
public enum TransactionType {
    READ,
    WRITE,
    /** Also changes the schema. It waits for open write transactions, and new ones wait for it. */
    SCHEMA;

    /** Whether a transaction of this type may run a query that needs {@code needed}. */
    public boolean allows(TransactionType needed) {
        return compareTo(needed) >= 0;
    }
}
