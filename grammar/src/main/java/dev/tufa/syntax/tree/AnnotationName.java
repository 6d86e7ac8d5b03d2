package dev.tufa.syntax.tree;

import java.util.Locale;

/** The word after an annotation's "@". */
public enum AnnotationName {
    ABSTRACT,
    CASCADE,
    DISTINCT,
    INDEPENDENT,
    KEY,
    UNIQUE,
    SUBKEY,
    CARD,
    RANGE,
    REGEX,
    VALUES,
    DOC,
    META,
    TABLE,
    QUERY,
    ID,
    COLUMN,
    POSITION,
    ENCODED,
    WHERE,
    WRITABLE,
    TRUSTED,
    MATERIALIZED;

    /** The annotation as it is written, such as "@card". */
    public String text() {
        return "@" + name().toLowerCase(Locale.ROOT);
    }
}
