package dev.tufa.translator.check.scope;

/** The binding mode of a variable in a statement or block: whether that binds it or needs it bound. */
public enum Binding {
    /** Gives it a value in every answer. */
    ALWAYS,
    /** Gives it a value in some answers, and leaves it empty in the others. */
    OPTIONAL,
    /** Binds it only inside one nested block, so that it is local there unless bound outside. */
    LOCAL,
    /** Needs it in scope, but accepts an empty value, as {@code isnt} does. */
    OBSERVED,
    /** Needs it bound outside. */
    REQUIRED;

    /** Whether the variable can be seen outside. */
    public boolean isVisible() {
        return this == ALWAYS || this == OPTIONAL;
    }

    /** The variable's mode in the conjunction of two patterns. */
    Binding and(Binding other) {
        if (this == ALWAYS || other == ALWAYS) {
            return ALWAYS;
        }
        if (this == OBSERVED && other != LOCAL) {
            return other;
        }
        return other == OBSERVED && this != LOCAL ? this : REQUIRED;
    }

    /** The variable's mode in the disjunction of two branches that both use it. */
    Binding or(Binding other) {
        return this == other ? this : REQUIRED;
    }

    /** The variable's mode as seen from outside a block that exports nothing, such as a negation. */
    Binding enclosed() {
        return isVisible() ? LOCAL : this;
    }
}
