package dev.tufa.syntax.tree;

import dev.tufa.error.Span;
import org.jspecify.annotations.Nullable;

/** One statement of an {@code undefine}. */
public sealed interface Undefinition extends Node {
    /** {@code person}. */
    record Type(Label label, Span span) implements Undefinition {}

    /** {@code owns name from person}. */
    record Declared(Declaration declaration, Label type, Span span) implements Undefinition {}

    /**
     * {@code @abstract from person} or, with a declaration, {@code @key from person owns name}.
     *
     * @param key the argument of {@code @meta("key")} or {@code @subkey(name)}
     */
    record Annotated(
            AnnotationName name,
            @Nullable String key,
            Label type,
            @Nullable Declaration declaration,
            Span span) implements Undefinition {}

    /** {@code as parent from fathership relates father}. */
    record Specialisation(Label specialised, Label type, Declaration.Relates relates, Span span)
            implements Undefinition {}

    /** {@code fun name}. */
    record Fun(Label name, Span span) implements Undefinition {}

    /** {@code struct name}. */
    record Struct(Label name, Span span) implements Undefinition {}
}
