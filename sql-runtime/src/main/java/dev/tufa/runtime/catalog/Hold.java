package dev.tufa.runtime.catalog;

/** What a transaction holds against changes to the schema. Each level includes the one before. */
public enum Hold {
    /** Nothing: its snapshot keeps the schema that it began with. */
    NONE,
    /** No schema transaction runs beside it. */
    WRITER,
    /** No write or schema transaction runs beside it. */
    SOLE;

    public boolean covers(Hold other) {
        return compareTo(other) >= 0;
    }
}
