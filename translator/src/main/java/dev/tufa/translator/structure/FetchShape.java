package dev.tufa.translator.structure;

import dev.tufa.value.ValueType;
import java.util.List;
import java.util.Map;

/** What a part of a {@code fetch}'s documents can be. */
public sealed interface FetchShape {
    /** An object, which can have these keys. */
    record Fields(Map<String, FetchShape> fields) implements FetchShape {}

    /** An array. */
    record Items(FetchShape item) implements FetchShape {}

    /** A value or an attribute, of one of these value types. A type of the schema has none. */
    record Leaf(List<ValueType> valueTypes) implements FetchShape {}
}
