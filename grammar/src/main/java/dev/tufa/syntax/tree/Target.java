package dev.tufa.syntax.tree;

import dev.tufa.error.Span;
import java.util.List;

/** What a {@code let} or a reduction assigns to. */
public sealed interface Target extends Node {
    /** {@code $x} or {@code $x?}; the blank {@code _} is an anonymous variable. */
    record Binding(VariableName variable, boolean optional, Span span) implements Target {}

    /** {@code { lat: $y, note: $n? }}. */
    record Destructuring(List<FieldTarget> fields, Span span) implements Target {}

    /** One field of a destructuring. */
    record FieldTarget(Label field, Target target, Span span) implements Node {}
}
