package dev.tufa.runtime.catalog;

/** The lock that a transaction holds on the schema. Each mode includes the one before. */
public enum LockMode {
    /** Nothing: its snapshot keeps the schema that it began with. */
    NONE,
    /** No schema transaction runs beside it. */
    WRITER,
    /** No other writer runs beside it either. This stands in for a snapshot where a joined transaction has none. */
    SOLE_WRITER,
    /** The same, for a transaction that may change the schema. */
    EXCLUSIVE;

    public boolean covers(LockMode other) {
        return compareTo(other) >= 0;
    }
}
