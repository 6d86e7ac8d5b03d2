package dev.tufa.syntax.tree;

import dev.tufa.error.Span;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One part of a pattern about a type. {@code direct} means that the keyword had a "!". */
public sealed interface TypeConstraint extends Node {
    /** The annotations that follow the constraint. */
    List<Annotation> annotations();

    /** {@code sub T}. */
    record Sub(TypeReference supertype, boolean direct, List<Annotation> annotations, Span span)
            implements TypeConstraint {}

    /** {@code label person}. */
    record Labelled(Label label, List<Annotation> annotations, Span span) implements TypeConstraint {}

    /** {@code value string}; the label names a primitive or a struct. */
    record Valued(Label valueType, List<Annotation> annotations, Span span) implements TypeConstraint {}

    /** {@code owns A} or {@code owns A[]}. */
    record Owns(TypeReference attribute, boolean list, boolean direct, List<Annotation> annotations, Span span)
            implements TypeConstraint {}

    /** {@code plays R}. */
    record Plays(TypeReference role, boolean direct, List<Annotation> annotations, Span span)
            implements TypeConstraint {}

    /** {@code relates R}, {@code relates R[]} or {@code relates R as S}. */
    record Relates(
            TypeReference role,
            boolean list,
            boolean direct,
            @Nullable Specialisation specialises,
            List<Annotation> annotations,
            Span span)
            implements TypeConstraint {}

    /** {@code as S}. */
    record Specialisation(TypeReference role, boolean list, boolean direct, Span span) implements Node {}
}
