package dev.tufa.syntax.tree;

import dev.tufa.error.Span;

/** A use of a variable; {@code name} has no "$". Each use of {@code $_} is a new variable. */
public record VariableName(String name, Span span) implements TypeReference, Term {
    private static final String ANONYMOUS = "_";

    /** The variable {@code $_}, written or implied. */
    public static VariableName anonymous(Span span) {
        return new VariableName(ANONYMOUS, span);
    }

    public boolean isAnonymous() {
        return name.equals(ANONYMOUS);
    }
}
