package dev.tufa.translator.schema;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedSet;
import java.util.TreeSet;

/** The transitive closure of the subtype relation, indexed both upwards and downwards. */
final class Hierarchy {
    private final Map<TypeId, List<TypeId>> ancestors = new HashMap<>();
    private final Map<TypeId, SortedSet<TypeId>> descendants = new HashMap<>();
    private final Map<TypeId, SortedSet<TypeId>> children = new HashMap<>();

    Hierarchy(Map<TypeId, TypeDefinition> types) {
        for (TypeDefinition type : types.values()) {
            List<TypeId> chain = new ArrayList<>();
            TypeDefinition current = type;
            while (current != null) {
                if (chain.size() > types.size()) {
                    throw new IllegalArgumentException("The supertypes of " + type.name() + " form a cycle");
                }
                chain.add(current.id());
                descendants.computeIfAbsent(current.id(), id -> new TreeSet<>()).add(type.id());
                current = current.supertype() == null ? null : types.get(current.supertype());
            }
            ancestors.put(type.id(), List.copyOf(chain));
            if (type.supertype() != null) {
                children.computeIfAbsent(type.supertype(), id -> new TreeSet<>())
                        .add(type.id());
            }
        }
        descendants.replaceAll((id, set) -> Collections.unmodifiableSortedSet(set));
        children.replaceAll((id, set) -> Collections.unmodifiableSortedSet(set));
    }

    List<TypeId> supertypes(TypeId type) {
        return ancestors.getOrDefault(type, List.of());
    }

    SortedSet<TypeId> subtypes(TypeId type) {
        return descendants.getOrDefault(type, Collections.emptySortedSet());
    }

    SortedSet<TypeId> directSubtypes(TypeId type) {
        return children.getOrDefault(type, Collections.emptySortedSet());
    }
}
