package dev.tufa.translator.schema;

import java.util.Locale;

/** The three ways in which a type can use another. */
public enum CapabilityKind {
    OWNS,
    PLAYS,
    RELATES;

    /** The TypeQL keyword. */
    public String keyword() {
        return name().toLowerCase(Locale.ROOT);
    }
}
