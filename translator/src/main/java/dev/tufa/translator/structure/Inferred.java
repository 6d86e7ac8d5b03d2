package dev.tufa.translator.structure;

import dev.tufa.translator.schema.TypeId;
import dev.tufa.value.ValueType;
import java.util.SortedSet;

/** What a variable can hold; for a list, what its items can be. */
public sealed interface Inferred {
    /** Whether the variable can be empty. */
    boolean optional();

    /** Instances of these direct types. */
    record Instances(SortedSet<TypeId> types, boolean optional) implements Inferred {}

    /** These types themselves. */
    record Types(SortedSet<TypeId> types, boolean optional) implements Inferred {}

    /** Plain values. */
    record Values(ValueType valueType, boolean optional) implements Inferred {}
}
