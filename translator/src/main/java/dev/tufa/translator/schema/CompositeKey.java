package dev.tufa.translator.schema;

import java.util.List;

/**
 * A {@code @subkey} group: no two instances of {@code owner} or its subtypes agree on all the
 * attributes, and each has exactly one of every attribute.
 */
public record CompositeKey(String name, TypeId owner, List<TypeId> attributes) {
    public CompositeKey {
        attributes = List.copyOf(attributes);
    }
}
