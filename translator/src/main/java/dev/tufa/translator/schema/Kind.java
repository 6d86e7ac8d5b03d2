package dev.tufa.translator.schema;

import java.util.Locale;

/** The four kinds of type. */
public enum Kind {
    ENTITY,
    RELATION,
    ATTRIBUTE,
    ROLE;

    /** The TypeQL keyword. */
    public String keyword() {
        return name().toLowerCase(Locale.ROOT);
    }

    /** Whether instances have an identity of their own, can own attributes and can play roles. */
    public boolean isObject() {
        return this == ENTITY || this == RELATION;
    }
}
