package dev.tufa.syntax.tree;

import dev.tufa.error.Span;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One part of a statement about an instance. {@code direct} means that the keyword had a "!". */
public sealed interface ThingConstraint extends Node {
    /**
     * {@code isa T}, {@code isa T 5} or {@code isa T > 5}. The form {@code isa T (...)} is read as an
     * {@code Isa} followed by a {@link Links}.
     */
    record Isa(TypeReference type, boolean direct, @Nullable Operand value, Span span) implements ThingConstraint {}

    /** {@code iid 0x1f}; {@code hex} is the digits in lower case, without the "0x". */
    record Iid(String hex, Span span) implements ThingConstraint {}

    /** {@code has T value}, {@code has T[] value} or, with no type, {@code has $attribute}. */
    record Has(@Nullable TypeReference type, boolean list, boolean direct, Operand value, Span span)
            implements ThingConstraint {}

    /** {@code links (role: $player)}. */
    record Links(List<RolePlayer> players, boolean direct, Span span) implements ThingConstraint {}

    /**
     * What follows an attribute type: a term, perhaps after a comparison operator. With no operator,
     * a {@link VariableName} is the attribute (or value) itself.
     */
    record Operand(@Nullable ComparisonOperator operator, Term term, Span span) implements Node {}
}
