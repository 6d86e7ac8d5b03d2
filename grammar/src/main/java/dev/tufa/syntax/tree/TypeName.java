package dev.tufa.syntax.tree;

import dev.tufa.error.Span;

/** {@code T}, {@code T[]} or {@code T?}, where the label names a type, a struct or a primitive. */
public record TypeName(Label label, boolean list, boolean optional, Span span) implements Node {}
