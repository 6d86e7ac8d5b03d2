package dev.tufa.translator.check.infer;

import dev.tufa.translator.schema.TypeId;
import java.util.BitSet;
import java.util.Collection;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;

/** A relation between types, as the set of types that each one is related to. */
@FunctionalInterface
public interface TypeRelation {
    /** The types related to the one with this id. The caller must not change the set. */
    BitSet image(int type);

    /** The types related to any of these. */
    default BitSet image(Collection<TypeId> types) {
        BitSet union = new BitSet();
        types.forEach(type -> union.or(image(type.value())));
        return union;
    }

    /** Whether the relation holds of a pair. */
    default boolean holds(TypeId left, TypeId right) {
        return image(left.value()).get(right.value());
    }

    /** The relation that {@code image} describes, computed at most once for each type. */
    static TypeRelation of(Function<TypeId, Collection<TypeId>> image) {
        Map<Integer, BitSet> images = new ConcurrentHashMap<>();
        return type -> images.computeIfAbsent(type, id -> TypeSets.of(image.apply(new TypeId(id))));
    }
}
