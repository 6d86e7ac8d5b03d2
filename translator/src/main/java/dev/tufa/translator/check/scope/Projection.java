package dev.tufa.translator.check.scope;

import dev.tufa.error.Span;
import dev.tufa.syntax.tree.Term;
import dev.tufa.translator.typed.Variable;
import java.util.List;
import java.util.Map;

/** A part of a {@code fetch} document, with its names resolved to variables. */
public sealed interface Projection {
    /** A JSON object. */
    record Entries(Map<String, Projection> entries) implements Projection {}

    /** A term that calls no function, perhaps just a variable. */
    record Computed(ScopedTerm formula) implements Projection {}

    /** {@code $x.name}, {@code $x.name[]}, or with {@code many}, {@code [ $x.name ]}. */
    record Attribute(Variable owner, ScopedTerm formula, Term.Field field, boolean many) implements Projection {}

    /** {@code { $x.* }}. */
    record AllAttributes(Variable owner, Span span) implements Projection {}

    /** Stages over the enclosing row, and what each of their rows becomes. */
    record Subquery(List<Variable> inputs, List<Step> steps, Projection item, boolean many) implements Projection {}

    /** Stages that end in a {@code return}. */
    record Returning(List<Variable> inputs, Body body, boolean many) implements Projection {}
}
