package dev.tufa.translator.schema;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;

/**
 * All {@code owns}, all {@code plays} or all {@code relates} of a schema, with inheritance applied. Arguments are exact
 * types: owning {@code name} says nothing about owning a subtype of {@code name}.
 */
public final class Capabilities {
    private static final OfType NOTHING = new OfType(List.of(), Map.of(), Set.of());

    private final Hierarchy hierarchy;
    private final Map<TypeId, OfType> byType = new HashMap<>();
    private final Map<TypeId, SortedSet<TypeId>> targets = new HashMap<>();
    private final Map<TypeId, SortedSet<TypeId>> holders = new HashMap<>();

    /** One type's own and inherited declarations, root supertype first, and the nearest one for each target. */
    private record OfType(List<Capability> declarations, Map<TypeId, Capability> nearest, Set<TypeId> specialised) {}

    Capabilities(CapabilityKind kind, Map<TypeId, TypeDefinition> types, Hierarchy hierarchy) {
        this.hierarchy = hierarchy;
        for (TypeDefinition type : types.values()) {
            List<Capability> declarations = new ArrayList<>();
            List<TypeId> chain = hierarchy.supertypes(type.id());
            for (int index = chain.size() - 1; index >= 0; index--) {
                for (Capability capability :
                        types.getOrDefault(chain.get(index), type).capabilities()) {
                    if (capability.kind() == kind) {
                        declarations.add(capability);
                    }
                }
            }
            if (!declarations.isEmpty()) {
                index(type.id(), declarations);
            }
        }
        holders.replaceAll((id, set) -> Collections.unmodifiableSortedSet(set));
    }

    private void index(TypeId type, List<Capability> declarations) {
        Map<TypeId, Capability> nearest = new LinkedHashMap<>();
        Set<TypeId> specialised = new HashSet<>();
        for (Capability capability : declarations) {
            nearest.put(capability.target(), capability);
            holders.computeIfAbsent(capability.target(), id -> new TreeSet<>()).add(type);
            if (capability.kind() == CapabilityKind.RELATES) {
                List<TypeId> roles = hierarchy.supertypes(capability.target());
                specialised.addAll(roles.subList(1, roles.size()));
            }
        }
        byType.put(type, new OfType(List.copyOf(declarations), nearest, specialised));
        targets.put(type, Collections.unmodifiableSortedSet(new TreeSet<>(nearest.keySet())));
    }

    private OfType ofType(TypeId type) {
        return byType.getOrDefault(type, NOTHING);
    }

    /** For each target the nearest declaration, inherited ones first; abstract ones included. */
    public List<Capability> of(TypeId type) {
        return List.copyOf(ofType(type).nearest().values());
    }

    /** Every declaration on the type and its supertypes, outermost first, restated ones included. */
    public List<Capability> declarations(TypeId type) {
        return ofType(type).declarations();
    }

    /** The declarations on the type itself. */
    public List<Capability> declared(TypeId type) {
        return declarations(type).stream()
                .filter(found -> found.source().equals(type))
                .toList();
    }

    /** The nearest declaration for the target, on the type or a supertype. */
    public Optional<Capability> find(TypeId type, TypeId target) {
        return Optional.ofNullable(ofType(type).nearest().get(target));
    }

    public boolean has(TypeId type, TypeId target) {
        return ofType(type).nearest().containsKey(target);
    }

    /** The targets that the type declares or inherits; abstract ones included. */
    public SortedSet<TypeId> targets(TypeId type) {
        return targets.getOrDefault(type, Collections.emptySortedSet());
    }

    /** The types that declare or inherit a capability for the target; abstract ones included. */
    public SortedSet<TypeId> holders(TypeId target) {
        return holders.getOrDefault(target, Collections.emptySortedSet());
    }

    /** Whether the relation, or a supertype, relates another role {@code as} this one. */
    public boolean isSpecialised(TypeId relation, TypeId role) {
        return ofType(relation).specialised().contains(role);
    }

    /**
     * Whether the type has the capability and data may use it: it is neither {@code @abstract} nor a
     * specialised role. Whether the two types are themselves abstract is not considered.
     */
    public boolean isConcrete(TypeId type, TypeId target) {
        Capability capability = ofType(type).nearest().get(target);
        return capability != null && !capability.isAbstract() && !isSpecialised(type, target);
    }

    /** The targets for which {@link #isConcrete} holds. */
    public List<TypeId> concreteTargets(TypeId type) {
        return targets(type).stream().filter(target -> isConcrete(type, target)).toList();
    }

    /** Whether the type holds the target as a list. */
    public boolean isOrdered(TypeId type, TypeId target) {
        Capability capability = ofType(type).nearest().get(target);
        return capability != null && capability.ordered();
    }

    /** The declarations that constrain the pair: on the type or a supertype, for the target or a supertype. */
    public List<Capability> governing(TypeId type, TypeId target) {
        List<TypeId> covering = hierarchy.supertypes(target);
        return declarations(type).stream()
                .filter(found -> covering.contains(found.target()))
                .toList();
    }

    /**
     * How many facts of exactly this target one instance of exactly this type has in committed data.
     * A lower bound counts only when no other target can satisfy it.
     */
    public Cardinality cardinality(TypeId type, TypeId target) {
        long min = 0;
        long max = Cardinality.UNBOUNDED;
        for (Capability capability : governing(type, target)) {
            Cardinality bounds = capability.cardinality();
            max = Math.min(max, bounds.max());
            if (bounds.min() > min && isOnlyTarget(type, target, capability.target())) {
                min = bounds.min();
            }
        }
        return new Cardinality(min, max);
    }

    private boolean isOnlyTarget(TypeId type, TypeId target, TypeId under) {
        return hierarchy.subtypes(under).stream().allMatch(other -> other.equals(target) == isConcrete(type, other));
    }
}
