package dev.tufa.translator.typed;

import dev.tufa.translator.schema.TypeId;

/** Where a write finds the direct type of what it makes. */
public sealed interface TypeSource {
    /** A type that the query names. */
    record Fixed(TypeId type) implements TypeSource {}

    /** The type that a variable of the row holds. */
    record FromRow(Variable variable) implements TypeSource {}
}
