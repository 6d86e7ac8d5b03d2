package dev.tufa.translator.check.infer;

import dev.tufa.translator.schema.Schema;
import dev.tufa.translator.schema.TypeId;
import dev.tufa.translator.typed.Sort;
import java.util.BitSet;
import java.util.Collection;
import java.util.List;
import java.util.SortedSet;
import java.util.TreeSet;

/** Sets of types as bits indexed by id. None is changed once it has been shared. */
public final class TypeSets {
    private static final int MOST_NAMED = 4;

    private TypeSets() {}

    public static BitSet of(Collection<TypeId> types) {
        BitSet bits = new BitSet();
        types.forEach(type -> bits.set(type.value()));
        return bits;
    }

    public static BitSet of(TypeId type) {
        return of(List.of(type));
    }

    /** The types of a sort, or of its items; none for values. */
    public static BitSet of(Sort sort) {
        return of(sort.schemaTypes());
    }

    public static SortedSet<TypeId> ids(BitSet bits) {
        SortedSet<TypeId> types = new TreeSet<>();
        bits.stream().forEach(id -> types.add(new TypeId(id)));
        return types;
    }

    public static BitSet intersection(BitSet first, BitSet second) {
        BitSet both = (BitSet) first.clone();
        both.and(second);
        return both;
    }

    /** The first few labels, for a message. */
    public static String describe(Collection<TypeId> types, Schema schema) {
        if (types.isEmpty()) {
            return "no type that has instances";
        }
        List<String> labels = types.stream()
                .limit(MOST_NAMED)
                .map(type -> "'" + schema.label(type) + "'")
                .toList();
        if (types.size() > MOST_NAMED) {
            return String.join(", ", labels) + " or " + (types.size() - MOST_NAMED) + " more";
        }
        int last = labels.size() - 1;
        return last == 0 ? labels.get(0) : String.join(", ", labels.subList(0, last)) + " or " + labels.get(last);
    }
}
