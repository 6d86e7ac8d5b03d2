package dev.tufa.runtime.catalog;

/** The lock that a transaction holds on the schema. Each mode includes the one before. */
public enum LockMode {
    /** Nothing: its snapshot keeps the schema that it began with. */
    NONE,
    /** No schema transaction runs beside it. */
    WRITER,
    /** No write or schema transaction runs beside it. */
    EXCLUSIVE;

    public boolean covers(LockMode other) {
        return compareTo(other) >= 0;
    }
}
