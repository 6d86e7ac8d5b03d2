package dev.tufa.syntax.tree;

import dev.tufa.error.Span;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One thing that a schema query says about a type. */
public sealed interface Declaration extends Node {
    /** The annotations that follow the declaration; in an {@code undefine} there are none. */
    List<Annotation> annotations();

    /** {@code sub T}. */
    record Sub(Label supertype, List<Annotation> annotations, Span span) implements Declaration {}

    /** {@code value string}; the label names a primitive or a struct. */
    record Valued(Label valueType, List<Annotation> annotations, Span span) implements Declaration {}

    /** {@code owns A} or {@code owns A[]}. */
    record Owns(Label attribute, boolean list, List<Annotation> annotations, Span span) implements Declaration {}

    /** {@code plays relation:role}; the label always has a scope. */
    record Plays(Label role, List<Annotation> annotations, Span span) implements Declaration {}

    /** {@code relates R}, {@code relates R[]} or {@code relates R as S}; no label has a scope. */
    record Relates(
            Label role,
            boolean list,
            @Nullable Label specialises,
            boolean specialisesList,
            List<Annotation> annotations,
            Span span)
            implements Declaration {}

    /** {@code alias a, b}. */
    record Alias(List<Label> aliases, List<Annotation> annotations, Span span) implements Declaration {}

    /** {@code label animal}, which renames a type in a {@code redefine}. */
    record Rename(Label label, List<Annotation> annotations, Span span) implements Declaration {}
}
