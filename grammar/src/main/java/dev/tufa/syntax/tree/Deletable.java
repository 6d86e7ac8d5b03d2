package dev.tufa.syntax.tree;

import dev.tufa.error.Span;
import java.util.List;

/** One statement of a {@code delete}. */
public sealed interface Deletable extends Node {
    /** {@code $x}. */
    record Instance(VariableName variable, Span span) implements Deletable {}

    /** {@code has $attribute of $owner}. */
    record Has(VariableName attribute, VariableName owner, Span span) implements Deletable {}

    /** {@code links (role: $player) of $relation}. */
    record Links(List<RolePlayer> players, VariableName relation, Span span) implements Deletable {}

    /** {@code try { ... }}, which holds no further {@code try}. */
    record Try(List<Deletable> deletables, Span span) implements Deletable {}

    /** {@code if { ... } then { ... }}. */
    record If(List<Pattern> conditions, List<Deletable> deletables, Span span) implements Deletable {}
}
