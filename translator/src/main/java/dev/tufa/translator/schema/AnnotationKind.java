package dev.tufa.translator.schema;

import java.util.Locale;

/** The annotations of the schema language, in the order in which they are printed. */
public enum AnnotationKind {
    ABSTRACT,
    INDEPENDENT,
    CASCADE,
    KEY,
    SUBKEY,
    UNIQUE,
    DISTINCT,
    CARD,
    REGEX,
    RANGE,
    VALUES,
    TABLE,
    QUERY,
    ID,
    COLUMN,
    POSITION,
    ENCODED,
    WHERE,
    WRITABLE,
    TRUSTED,
    MATERIALIZED,
    DOC,
    META;

    /** The name after the {@code @}. */
    String keyword() {
        return name().toLowerCase(Locale.ROOT);
    }

    /** Whether the annotation says where existing rows live. */
    public boolean isMapping() {
        return this == TABLE
                || this == QUERY
                || this == ID
                || this == COLUMN
                || this == POSITION
                || this == ENCODED
                || this == WHERE;
    }

    @Override
    public String toString() {
        return "@" + keyword();
    }
}
