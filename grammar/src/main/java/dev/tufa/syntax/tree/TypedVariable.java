package dev.tufa.syntax.tree;

import dev.tufa.error.Span;

/** {@code $x: T}, as a function's parameter or in {@code given}. */
public record TypedVariable(VariableName variable, TypeName type, Span span) implements Node {}
