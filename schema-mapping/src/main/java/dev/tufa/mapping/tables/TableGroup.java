package dev.tufa.mapping.tables;

import dev.tufa.mapping.layout.IdentityShape;
import dev.tufa.translator.schema.Capability;
import dev.tufa.translator.schema.Schema;
import dev.tufa.translator.schema.TypeId;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;

/**
 * Concrete types whose instances share one {@link InstanceTable}.
 *
 * @param head the type that the table is named after
 */
record TableGroup(String key, TypeId head, SortedSet<TypeId> types) {
    /** A hierarchy is split beyond this many columns, since each row pays for every index. */
    private static final int SHARED_COLUMNS = 64;

    /** One group for each hierarchy, unless it is very wide or its relations differ in their roles. */
    static List<TableGroup> of(Schema schema, TypeMembers typeMembers) {
        SortedMap<TypeId, List<TypeId>> byHead = new TreeMap<>();
        for (TypeId type : schema.types()) {
            if (schema.kind(type).isObject() && schema.supertype(type).isEmpty()) {
                collect(schema, typeMembers, type, byHead);
            }
        }
        List<TableGroup> groups = new ArrayList<>();
        byHead.forEach((head, types) -> split(typeMembers, head, types, groups));
        return groups;
    }

    /** Lists the types in pre-order, so that a split keeps relatives together. */
    private static void collect(Schema schema, TypeMembers typeMembers, TypeId root, Map<TypeId, List<TypeId>> byHead) {
        Deque<TypeId> pending = new ArrayDeque<>(List.of(root));
        while (!pending.isEmpty()) {
            TypeId type = pending.pop();
            if (typeMembers.targets().containsKey(type)) {
                byHead.computeIfAbsent(head(schema, typeMembers, type), head -> new ArrayList<>())
                        .add(type);
            }
            new TreeSet<>(schema.directSubtypes(type)).descendingSet().forEach(pending::push);
        }
    }

    private static TypeId head(Schema schema, TypeMembers typeMembers, TypeId type) {
        if (typeMembers.shape(type) instanceof IdentityShape.Key key) {
            return key.space();
        }
        return schema.supertypes(type).stream()
                .filter(above -> hasRolesOfItsOwn(schema, above))
                .findFirst()
                .orElse(schema.root(type));
    }

    /** Whether the type replaces inherited roles, or is the first in its line to have any. */
    private static boolean hasRolesOfItsOwn(Schema schema, TypeId type) {
        List<Capability> declared = schema.relates().declared(type);
        return !declared.isEmpty()
                && (declared.size() == schema.relates().declarations(type).size()
                        || declared.stream()
                                .anyMatch(relates ->
                                        schema.supertype(relates.target()).isPresent()));
    }

    private static void split(TypeMembers typeMembers, TypeId head, List<TypeId> types, List<TableGroup> groups) {
        TableGroup current = new TableGroup("rows." + head.value(), head, new TreeSet<>());
        groups.add(current);
        Set<TypeId> columns = new HashSet<>();
        for (TypeId type : types) {
            List<TypeId> needed = typeMembers.targets().getOrDefault(type, List.of()).stream()
                    .filter(target -> typeMembers.width(new TypeMember(type, target)) > 0)
                    .toList();
            long fresh =
                    needed.stream().filter(target -> !columns.contains(target)).count();
            boolean mostlyShared = fresh * 8 < needed.size() && columns.size() < 2 * needed.size();
            if (fresh > 0 && !current.types.isEmpty() && columns.size() + fresh > SHARED_COLUMNS && !mostlyShared) {
                current = new TableGroup("rows." + head.value() + "." + type.value(), type, new TreeSet<>());
                groups.add(current);
                columns.clear();
            }
            current.types.add(type);
            columns.addAll(needed);
        }
    }
}
