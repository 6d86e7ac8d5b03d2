package dev.tufa.mapping.tables;

import dev.tufa.mapping.layout.IdentityShape;
import dev.tufa.translator.schema.Schema;
import dev.tufa.translator.schema.TypeId;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * An unnamed column or side table, shared by the types that store one attribute or role in it.
 *
 * @param scope the key of the group for columns, or the hierarchy's number for side tables
 * @param variant tells apart the slots of one target in one scope
 */
record StorageSlot(boolean inline, String scope, TypeId target, String variant) {
    /** With the values that a row may hold in place, this many fit PostgreSQL's 8 kB row. */
    private static final int MAX_COLUMNS = 200;

    String key() {
        return target.value() + variant;
    }

    /** The slot of each type member, before unique constraints are considered. */
    static Map<TypeMember, StorageSlot> assign(Schema schema, TypeMembers typeMembers, List<TableGroup> groups) {
        Map<TypeMember, StorageSlot> slots = new LinkedHashMap<>();
        for (TableGroup group : groups) {
            Set<TypeId> inline = new HashSet<>();
            for (TypeId type : group.types()) {
                for (TypeId target : typeMembers.targets().getOrDefault(type, List.of())) {
                    TypeMember typeMember = new TypeMember(type, target);
                    if (typeMembers.width(typeMember) > 0 && (inline.size() < MAX_COLUMNS || inline.contains(target))) {
                        inline.add(target);
                        slots.put(typeMember, new StorageSlot(true, group.key(), target, ""));
                    } else {
                        TypeId scope = typeMembers.shape(type) instanceof IdentityShape.Key key
                                ? key.space()
                                : schema.root(type);
                        String variant = typeMembers.isOrdered(typeMember) ? ".list" : "";
                        slots.put(typeMember, new StorageSlot(false, "side." + scope.value(), target, variant));
                    }
                }
            }
        }
        return slots;
    }

    /**
     * Finds the rules that a unique index can enforce: those whose values all lie on one unordered
     * slot. If other types share that slot, the types under the rule get a slot of their own.
     */
    static Map<UniqueConstraint, StorageSlot> reserve(
            List<UniqueConstraint> rules, TypeMembers typeMembers, Map<TypeMember, StorageSlot> slots) {
        Map<StorageSlot, Integer> sizes = new HashMap<>();
        slots.values().forEach(slot -> sizes.merge(slot, 1, Integer::sum));
        Map<UniqueConstraint, StorageSlot> reserved = new LinkedHashMap<>();
        for (UniqueConstraint rule : rules) {
            List<StorageSlot> used =
                    rule.typeMembers().stream().map(slots::get).distinct().toList();
            if (rule.parts().size() > 1
                    || used.size() > 1
                    || rule.typeMembers().stream().anyMatch(typeMembers::isOrdered)) {
                continue;
            }
            StorageSlot shared = used.get(0);
            StorageSlot own =
                    sizes.getOrDefault(shared, 0) == rule.typeMembers().size()
                            ? shared
                            : new StorageSlot(
                                    shared.inline,
                                    shared.scope,
                                    shared.target,
                                    ".unique" + rule.owner().value());
            rule.typeMembers().forEach(typeMember -> slots.put(typeMember, own));
            reserved.put(rule, own);
        }
        return reserved;
    }
}
