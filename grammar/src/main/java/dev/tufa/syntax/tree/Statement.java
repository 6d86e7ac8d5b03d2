package dev.tufa.syntax.tree;

import dev.tufa.error.Span;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A pattern with no block in it. */
public sealed interface Statement extends Pattern {
    /**
     * {@code $x isa person, has name $n}. A statement that starts with a type or a tuple, such as
     * {@code friendship ($a, $b)}, has an anonymous subject.
     */
    record Thing(VariableName subject, List<ThingConstraint> constraints, Span span) implements Statement {}

    /** {@code entity $t @abstract, sub person, owns name}; the annotations are the type's own. */
    record Type(
            @Nullable KindKeyword kind,
            TypeReference subject,
            List<Annotation> annotations,
            List<TypeConstraint> constraints,
            Span span)
            implements Statement {}

    /** {@code $a is $b}. */
    record Is(VariableName left, VariableName right, Span span) implements Statement {}

    /** {@code $a + 1 < $b}, and also {@code like} and {@code contains}. */
    record Comparison(Term left, ComparisonOperator operator, Term right, Span span) implements Statement {}

    /** {@code f($x) isnt}. */
    record Isnt(Term term, Span span) implements Statement {}

    /** {@code isset $a, $b}. */
    record Isset(List<VariableName> variables, Span span) implements Statement {}

    /** {@code let $a, $b = term}. A destructuring target stands alone. */
    record Let(List<Target> targets, Term value, Span span) implements Statement {}

    /** {@code let $a, $b in term}. */
    record LetIn(List<Target.Binding> targets, Term source, Span span) implements Statement {}
}
