package dev.tufa.translator.schema;

import java.util.Locale;

/** The kinds of capability, TypeQL's word for an {@code owns}, {@code plays} or {@code relates} declaration. */
public enum CapabilityKind {
    OWNS,
    PLAYS,
    RELATES;

    /** The TypeQL keyword. */
    public String keyword() {
        return name().toLowerCase(Locale.ROOT);
    }
}
