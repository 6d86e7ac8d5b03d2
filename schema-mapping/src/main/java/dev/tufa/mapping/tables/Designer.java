package dev.tufa.mapping.tables;

import dev.tufa.error.stop.Checkpoint;
import dev.tufa.mapping.layout.Column;
import dev.tufa.mapping.layout.ColumnType;
import dev.tufa.mapping.layout.IdentityShape;
import dev.tufa.mapping.layout.Layout;
import dev.tufa.translator.schema.Kind;
import dev.tufa.translator.schema.Schema;
import dev.tufa.translator.schema.TypeId;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Turns a schema into tables. The result depends only on the schema and the remembered names, and
 * is part of the storage format: a change to any choice made here needs a new format version.
 */
final class Designer {
    private static final int MAX_CARRIED_PLAYERS = 2;

    private final Schema schema;
    private final TypeMembers typeMembers;
    private final Names names;
    private final String sqlSchema;
    private final Map<StorageSlot, List<TypeMember>> contents = new LinkedHashMap<>();
    private final Set<StorageSlot> uniqueSlots = new HashSet<>();
    private final List<StoredTable> tables = new ArrayList<>();
    private final Map<TypeId, InstanceTable> instanceTables = new LinkedHashMap<>();
    private final Map<TypeMember, Placement> placements = new LinkedHashMap<>();

    Designer(Schema schema, Layout mapped, Names names, String sqlSchema) {
        this.schema = schema;
        this.typeMembers = new TypeMembers(schema, mapped);
        this.names = names;
        this.sqlSchema = sqlSchema;
    }

    Design design() {
        List<TableGroup> groups = TableGroup.of(schema, typeMembers);
        Map<TypeMember, StorageSlot> slots = StorageSlot.assign(schema, typeMembers, groups);
        List<UniqueConstraint> rules = UniqueConstraint.of(schema, typeMembers.all()::contains);
        Map<UniqueConstraint, StorageSlot> reserved = StorageSlot.reserve(rules, typeMembers, slots);
        uniqueSlots.addAll(reserved.values());
        slots.forEach((typeMember, slot) ->
                contents.computeIfAbsent(slot, key -> new ArrayList<>()).add(typeMember));

        groups.forEach(this::addInstanceTable);
        contents.forEach((slot, held) -> {
            if (!slot.inline()) {
                addSideTables(slot, held);
            }
        });
        List<Guard> guards = rules.stream()
                .map(rule -> reserved.containsKey(rule) ? indexGuard(rule) : claimsGuard(rule))
                .toList();
        Map<TypeId, StoredTable> unowned = unownedTables();
        Overflow overflow = null;
        if (slots.values().stream().anyMatch(StorageSlot::inline)) {
            overflow = Overflow.design(names, sqlSchema);
            tables.add(overflow.table());
        }
        FunctionTables functions = FunctionTables.design(schema, names, sqlSchema);
        tables.addAll(functions.tables());
        return new Design(List.copyOf(tables), instanceTables, placements, unowned, guards, overflow, functions);
    }

    private void addInstanceTable(TableGroup group) {
        Checkpoint.poll();
        IdentityShape shape = typeMembers.shape(group.types().first());
        if (shape instanceof IdentityShape.Key) {
            addMappedTable(group, shape);
            return;
        }
        String name = names.table(group.key(), schema.name(group.head()));
        Map<StorageSlot, List<Column>> inline = new LinkedHashMap<>();
        contents.forEach((slot, held) -> {
            if (slot.scope().equals(group.key())) {
                inline.put(slot, inlineColumns(slot, held));
            }
        });
        List<Column> columns = new ArrayList<>(List.of(InstanceTable.ID, InstanceTable.VERSION));
        List<Index> indexes = new ArrayList<>();
        inline.forEach((slot, own) -> {
            columns.addAll(own);
            if (isIndexed(slot)) {
                own.forEach(column -> indexes.add(
                        index(group.key(), name, indexColumns(slot, column, inline), uniqueSlots.contains(slot))));
            }
        });
        StoredTable table = addTable(group.key(), name, columns, List.of(InstanceTable.ID), indexes);
        register(new InstanceTable(table, shape, Collections.unmodifiableSortedSet(group.types())));
        inline.forEach((slot, own) -> held(slot)
                .forEach(typeMember -> placements.put(
                        typeMember,
                        new Placement.Inline(table, List.copyOf(own.subList(0, typeMembers.width(typeMember)))))));
    }

    /** A mapped type needs an instance table only if native facts about its rows have to be guarded. */
    private void addMappedTable(TableGroup group, IdentityShape shape) {
        boolean needed = group.types().stream()
                .anyMatch(type ->
                        !typeMembers.targets().getOrDefault(type, List.of()).isEmpty()
                                || schema.plays().targets(type).stream()
                                        .anyMatch(role -> !schema.isMapped(schema.relationOf(role))));
        if (needed) {
            String key = "mapped." + group.head().value();
            String name = names.table(key, schema.name(group.head()) + "_changed");
            List<Column> identity = Columns.of("key", shape);
            StoredTable table =
                    addTable(key, name, Columns.concat(identity, List.of(InstanceTable.VERSION)), identity, List.of());
            register(new InstanceTable(table, shape, Collections.unmodifiableSortedSet(group.types())));
        }
    }

    private void register(InstanceTable instanceTable) {
        instanceTable.types().forEach(type -> instanceTables.put(type, instanceTable));
    }

    private List<Column> inlineColumns(StorageSlot slot, List<TypeMember> held) {
        ColumnType type =
                Columns.types(typeMembers.memberShapes(slot.target()).get(0)).get(0);
        int width = held.stream().mapToInt(typeMembers::width).max().orElseThrow();
        List<Column> columns = new ArrayList<>();
        for (int index = 0; index < width; index++) {
            String name = names.column(slot.scope(), slot.key() + "." + index, schema.name(slot.target()));
            columns.add(new Column(name, type, true));
        }
        return columns;
    }

    /** A role's index also carries the other players and the id, so a hop reads only the index. */
    private List<Column> indexColumns(StorageSlot slot, Column column, Map<StorageSlot, List<Column>> inline) {
        if (!typeMembers.isRole(slot.target())) {
            return List.of(column);
        }
        TypeId relation = held(slot).get(0).holder();
        Set<Column> columns = new LinkedHashSet<>(List.of(column));
        inline.forEach((other, own) -> {
            if (typeMembers.isRole(other.target())
                    && typeMembers.all().contains(new TypeMember(relation, other.target()))) {
                columns.addAll(own);
            }
        });
        return columns.size() > MAX_CARRIED_PLAYERS + 1
                ? List.of(column)
                : Columns.concat(List.copyOf(columns), List.of(InstanceTable.ID));
    }

    private void addSideTables(StorageSlot slot, List<TypeMember> held) {
        List<SideTable> sides = typeMembers.memberShapes(slot.target()).stream()
                .map(shape -> sideTable(slot, held.get(0), shape))
                .toList();
        Placement placement = new Placement.SideTables(sides);
        held.forEach(typeMember -> placements.put(typeMember, placement));
    }

    private SideTable sideTable(StorageSlot slot, TypeMember first, IdentityShape memberShape) {
        Checkpoint.poll();
        boolean role = typeMembers.isRole(slot.target());
        String key = slot.scope() + "." + slot.key()
                + (memberShape instanceof IdentityShape.Key mapped
                        ? ".to" + mapped.space().value()
                        : "");
        TypeId namedAfter = role ? schema.relationOf(slot.target()) : first.holder();
        String name = names.table(key, schema.name(namedAfter) + "_" + schema.name(slot.target()));
        IdentityShape holderShape = typeMembers.shape(first.holder());
        List<Column> holder = Columns.of(role ? "relation" : "owner", holderShape);
        List<Column> member = Columns.of(role ? "player" : "value", memberShape);
        Column position = typeMembers.isOrdered(first) ? new Column("position", Columns.INTEGER, false) : null;
        List<Column> columns = Columns.concat(
                Columns.concat(holder, Stream.ofNullable(position).toList()), member);
        List<Index> indexes = new ArrayList<>(List.of(index(key, name, columns, false)));
        if (isIndexed(slot)) {
            boolean unique = uniqueSlots.contains(slot);
            indexes.add(index(key, name, unique ? member : Columns.concat(member, holder), unique));
        }
        StoredTable table = addTable(key, name, columns, List.of(), indexes);
        return new SideTable(table, holderShape, holder, memberShape, member, position);
    }

    private Guard indexGuard(UniqueConstraint rule) {
        Placement placement = Objects.requireNonNull(
                placements.get(rule.typeMembers().iterator().next()));
        if (placement instanceof Placement.Inline inline) {
            return new Guard.ByIndex(rule, inline.table(), inline.columns().get(0));
        }
        SideTable side = ((Placement.SideTables) placement).sides().get(0);
        return new Guard.ByIndex(rule, side.table(), side.member().get(0));
    }

    private Guard claimsGuard(UniqueConstraint rule) {
        String key = "claims." + rule.key();
        String name = names.table(
                key, schema.name(rule.owner()) + "_" + schema.name(rule.parts().get(0)) + "_claims");
        List<Column> digest = List.of(Guard.ByClaims.HIGH, Guard.ByClaims.LOW);
        List<Column> holder = List.of(Guard.ByClaims.HOLDER);
        return new Guard.ByClaims(
                rule,
                addTable(key, name, Columns.concat(digest, holder), digest, List.of(index(key, name, holder, false))));
    }

    private Map<TypeId, StoredTable> unownedTables() {
        Map<TypeId, StoredTable> unowned = new LinkedHashMap<>();
        for (TypeId attribute : schema.types(Kind.ATTRIBUTE)) {
            if (schema.isIndependent(attribute)
                    && !schema.annotations(attribute).hasMapping()
                    && schema.isStored(attribute)) {
                String key = "values." + attribute.value();
                String name = names.table(key, schema.name(attribute));
                List<Column> value = Columns.of("value", typeMembers.shape(attribute));
                unowned.put(attribute, addTable(key, name, value, List.of(), List.of(index(key, name, value, false))));
            }
        }
        return unowned;
    }

    private List<TypeMember> held(StorageSlot slot) {
        return contents.getOrDefault(slot, List.of());
    }

    private boolean isIndexed(StorageSlot slot) {
        return uniqueSlots.contains(slot) || held(slot).stream().anyMatch(typeMembers::isIndexed);
    }

    private Index index(String tableKey, String tableName, List<Column> columns, boolean unique) {
        return new Index(names.index(tableKey, tableName, columns, unique), columns, unique);
    }

    private StoredTable addTable(
            String key, String name, List<Column> columns, List<Column> primaryKey, List<Index> indexes) {
        StoredTable table = new StoredTable(key, sqlSchema, name, columns, primaryKey, indexes);
        tables.add(table);
        return table;
    }
}
