package dev.tufa.translator.check.scope;

/** What a statement or a block does with a variable. */
public enum Binding {
    /** Gives it a value in every answer. */
    ALWAYS,
    /** Gives it a value in some answers, and leaves it empty in the others. */
    OPTIONAL,
    /** Binds it only inside one nested block, so that it is local there unless bound outside. */
    LOCAL,
    /** Reads it, even when it is empty. */
    OBSERVED,
    /** Needs it bound outside. */
    REQUIRED;

    /** Whether the variable can be seen outside. */
    public boolean isVisible() {
        return this == ALWAYS || this == OPTIONAL;
    }

    /** The effect of two patterns that hold together. */
    Binding and(Binding other) {
        if (this == ALWAYS || other == ALWAYS) {
            return ALWAYS;
        }
        if (this == OBSERVED && other != LOCAL) {
            return other;
        }
        return other == OBSERVED && this != LOCAL ? this : REQUIRED;
    }

    /** The effect of two branches that both use the variable. */
    Binding or(Binding other) {
        return this == other ? this : REQUIRED;
    }

    /** The effect of a block whose bindings do not leave it. */
    Binding enclosed() {
        return isVisible() ? LOCAL : this;
    }
}
