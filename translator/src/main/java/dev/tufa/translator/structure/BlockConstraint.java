package dev.tufa.translator.structure;

import dev.tufa.syntax.tree.ComparisonOperator;
import dev.tufa.translator.schema.Kind;
import dev.tufa.value.ValueType;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One constraint of a block, with its sugar expanded. Nested blocks are indices into {@link Structure#blocks}. */
public sealed interface BlockConstraint {
    /** Where it is written, or null if it is implied or is a nested block. */
    default @Nullable Place place() {
        return null;
    }

    /** The keywords that stand between two vertices. */
    enum Verb {
        ISA,
        HAS,
        SUB,
        OWNS,
        RELATES,
        PLAYS,
        IS
    }

    /** {@code subject verb object}; {@code exact} says that the keyword has a "!". */
    record Edge(
            Vertex subject,
            Verb verb,
            boolean exact,
            Vertex object,
            @Nullable Place place) implements BlockConstraint {}

    /** One player of a relation, or one list of players. */
    record Links(Vertex relation, Vertex player, Vertex role, boolean exact, Place place) implements BlockConstraint {}

    /** {@code entity $t} and the like. */
    record OfKind(Kind kind, Vertex type, Place place) implements BlockConstraint {}

    /** {@code $t label person}. */
    record Labelled(Vertex type, String label, Place place) implements BlockConstraint {}

    /** {@code $t value string}. */
    record Valued(Vertex type, ValueType valueType, Place place) implements BlockConstraint {}

    /** {@code $x iid 0x1f}; {@code hex} has the prefix. */
    record Iid(Vertex instance, String hex, Place place) implements BlockConstraint {}

    /** A comparison, {@code contains} or {@code like}. */
    record Comparison(Vertex left, ComparisonOperator operator, Vertex right, Place place) implements BlockConstraint {}

    /** An expression, whose text is that of its place. A test that has no other form assigns an anonymous boolean. */
    record Computation(Vertex assigned, List<Vertex> arguments, Place place) implements BlockConstraint {}

    /** A call of a function, whose text is that of its place. */
    record Call(List<Vertex> assigned, List<Vertex> arguments, Place place) implements BlockConstraint {}

    /** An {@code or}. */
    record Or(List<Integer> branches) implements BlockConstraint {}

    /** A {@code not}, {@code refuted} or {@code unknown}: the data does not state what the block says. */
    record Not(int block) implements BlockConstraint {}

    /** A {@code try}, or an {@code if} with its conditions first in the block. */
    record Try(int block) implements BlockConstraint {}
}
