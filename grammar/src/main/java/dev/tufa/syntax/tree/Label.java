package dev.tufa.syntax.tree;

import dev.tufa.error.Span;
import org.jspecify.annotations.Nullable;

/**
 * A name such as {@code person}, or with a scope, {@code marriage:spouse}. It is a term where a
 * function takes a type, as in {@code get_doc(person)}.
 */
public record Label(@Nullable String scope, String name, Span span) implements TypeReference, Term {
    /** The label as it is written, with its scope. */
    public String text() {
        return scope == null ? name : scope + ":" + name;
    }
}
