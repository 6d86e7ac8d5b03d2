package dev.tufa.syntax.tree;

import dev.tufa.error.Span;
import dev.tufa.value.Value;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An expression. A term is never deeper than the nesting limit, so it is safe to recurse on. */
public sealed interface Term extends Node
        permits VariableName,
                Label,
                Term.Literal,
                Term.Group,
                Term.Binary,
                Term.Call,
                Term.ListLiteral,
                Term.Range,
                Term.Index,
                Term.Slice,
                Term.Field,
                Term.StructLiteral {
    /**
     * A value written in the query; a number includes its sign.
     *
     * @param ordinal its place among the query's parameters, or {@link #FIXED} when the value is part
     *     of the query's shape
     */
    record Literal(Value value, int ordinal, Span span) implements Term {
        /** The ordinal of a literal that is not a parameter. */
        public static final int FIXED = -1;

        public boolean isParameter() {
            return ordinal != FIXED;
        }
    }

    /** {@code (term)}, kept because {@code has name ($x)} takes a value and not an attribute. */
    record Group(Term inner, Span span) implements Term {}

    /** {@code left + right}. */
    record Binary(Term left, ArithmeticOperator operator, Term right, Span span) implements Term {}

    /**
     * {@code name(arguments)}: a built-in, a cast or a user's function. A namespace is part of the
     * name, as in {@code std::math::abs}.
     */
    record Call(Label function, List<Term> arguments, Span span) implements Term {}

    /** {@code [a, b]}. */
    record ListLiteral(List<Term> elements, Span span) implements Term {}

    /** {@code [from..to]}. */
    record Range(Term from, Term to, Span span) implements Term {}

    /** {@code list[index]}. */
    record Index(Term list, Term index, Span span) implements Term {}

    /** {@code list[from..to]}. */
    record Slice(Term list, Term from, Term to, Span span) implements Term {}

    /** {@code owner.name} or {@code owner.name[]}: a struct's field or, in a {@code fetch}, an instance's attribute. */
    record Field(Term owner, Label name, boolean list, Span span) implements Term {}

    /** {@code { lat: 1.5 }}, or with a hint, {@code point { lat: 1.5 }}. */
    record StructLiteral(@Nullable Label hint, List<FieldValue> fields, Span span) implements Term {}

    /** One field of a struct literal. */
    record FieldValue(Label field, Term value, Span span) implements Node {}
}
