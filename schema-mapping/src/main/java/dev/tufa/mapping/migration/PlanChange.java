package dev.tufa.mapping.migration;

import dev.tufa.mapping.layout.Column;
import dev.tufa.mapping.layout.IdentityShape;
import dev.tufa.mapping.tables.Guard;
import dev.tufa.mapping.tables.InstanceTable;
import dev.tufa.mapping.tables.Placement;
import dev.tufa.mapping.tables.SideTable;
import dev.tufa.mapping.tables.StoragePlan;
import dev.tufa.mapping.tables.StoredTable;
import dev.tufa.mapping.tables.TypeMember;
import dev.tufa.translator.schema.TypeId;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Compares the tables of two plans. Tables are matched by key, and a table can be kept only if all
 * that it holds stays where it is.
 *
 * @param spilled the attribute types and roles that have members in the old plan's overflow
 */
public record PlanChange(StoragePlan before, StoragePlan after, Set<TypeId> spilled) {
    /** A table that stays, with more columns or other indexes. */
    public record Alteration(StoredTable before, StoredTable after) {}

    /** Rows that SQL can copy as they are, for holders of the given types or for all if none is. */
    public record Copy(
            StoredTable from,
            List<Column> fromColumns,
            StoredTable to,
            List<Column> toColumns,
            SortedSet<TypeId> types) {}

    /** The keys of the tables that both plans have, but that must be made anew. */
    public Set<String> unusable() {
        Set<String> keys = new TreeSet<>();
        Map<String, StoredTable> next = byKey(after);
        for (StoredTable old : before.tables()) {
            StoredTable table = next.get(old.key());
            if (table != null
                    && !(table.columns().containsAll(old.columns())
                            && table.primaryKey().equals(old.primaryKey()))) {
                keys.add(old.key());
            }
        }
        before.instanceTables().forEach((type, instanceTable) -> {
            InstanceTable nextTable = after.instanceTables().get(type);
            if (nextTable != null
                    && !nextTable.table().key().equals(instanceTable.table().key())) {
                keys.add(instanceTable.table().key());
                keys.add(nextTable.table().key());
            }
        });
        before.placements().forEach((typeMember, placement) -> {
            Placement moved = after.placements().get(typeMember);
            if (moved != null && !stays(typeMember, placement, moved)) {
                placement.tables().forEach(table -> keys.add(table.key()));
            }
        });
        after.guards().stream()
                .filter(this::needsFreshClaims)
                .forEach(guard -> keys.add(guard.table().key()));
        if (!spilled.isEmpty()) {
            keys.add(before.overflow().table().key());
        }
        keys.retainAll(next.keySet());
        keys.retainAll(byKey(before).keySet());
        return keys;
    }

    /** The tables that keep their name but not their definition. */
    public List<Alteration> alterations() {
        Map<String, StoredTable> old = byKey(before);
        List<Alteration> alterations = new ArrayList<>();
        for (StoredTable table : after.tables()) {
            StoredTable previous = old.get(table.key());
            if (previous != null && previous.name().equals(table.name()) && !isSameDefinition(previous, table)) {
                alterations.add(new Alteration(previous, table));
            }
        }
        return alterations;
    }

    /** The tables to create. */
    public List<StoredTable> created() {
        Set<String> names = before.tables().stream().map(StoredTable::name).collect(Collectors.toSet());
        return after.tables().stream()
                .filter(table -> !names.contains(table.name()))
                .toList();
    }

    /** What SQL alone can move into the new tables. */
    public List<Copy> copies() {
        Set<StoredTable> created = new HashSet<>(created());
        Map<List<Object>, Copy> copies = new LinkedHashMap<>();
        after.instanceTables().forEach((type, instanceTable) -> {
            InstanceTable old = before.instanceTables().get(type);
            if (old != null
                    && !old.isMapped()
                    && !instanceTable.isMapped()
                    && created.contains(instanceTable.table())) {
                copyRows(type, old, instanceTable, copies);
            }
        });
        after.placements().forEach((typeMember, placement) -> {
            Placement old = before.placements().get(typeMember);
            if (old instanceof Placement.SideTables from
                    && placement instanceof Placement.SideTables to
                    && fits(typeMember, from, to)) {
                from.sides()
                        .forEach(side -> counterpart(side, to)
                                .filter(next ->
                                        !next.table().name().equals(side.table().name()))
                                .ifPresent(next -> copySide(typeMember.holder(), side, next, copies)));
            }
        });
        return List.copyOf(copies.values());
    }

    /** The type members whose facts change shape, and so have to be read and written again. */
    public List<TypeMember> rewritten() {
        Set<StoredTable> created = new HashSet<>(created());
        List<TypeMember> typeMembers = new ArrayList<>();
        after.placements().forEach((typeMember, placement) -> {
            Placement old = before.placements().get(typeMember);
            if (old == null) {
                return;
            }
            boolean keptRow = placement instanceof Placement.Inline inline && !created.contains(inline.table());
            if (keptRow ? !stays(typeMember, old, placement) : !fits(typeMember, old, placement)) {
                typeMembers.add(typeMember);
            }
        });
        return typeMembers;
    }

    private void copyRows(TypeId type, InstanceTable from, InstanceTable to, Map<List<Object>, Copy> copies) {
        List<Column> source = new ArrayList<>(from.identity());
        List<Column> destination = new ArrayList<>(to.identity());
        after.placements(type).forEach((target, placement) -> {
            if (before.placements(type).get(target) instanceof Placement.Inline old
                    && placement instanceof Placement.Inline inline
                    && fits(new TypeMember(type, target), old, inline)) {
                source.addAll(old.columns());
                destination.addAll(inline.columns().subList(0, old.columns().size()));
            }
        });
        copy(from.table(), source, to.table(), destination, copies).types().add(type);
    }

    private static void copySide(TypeId holder, SideTable from, SideTable to, Map<List<Object>, Copy> copies) {
        Copy copy = copy(
                from.table(), from.table().columns(), to.table(), to.table().columns(), copies);
        if (from.holderShape() instanceof IdentityShape.Native) {
            copy.types().add(holder);
        }
    }

    private static Copy copy(
            StoredTable from,
            List<Column> source,
            StoredTable to,
            List<Column> destination,
            Map<List<Object>, Copy> copies) {
        return copies.computeIfAbsent(
                List.of(from, source, to, destination),
                key -> new Copy(from, source, to, destination, new TreeSet<>()));
    }

    /** Whether the stored cells mean the same in the new placement. */
    private boolean fits(TypeMember typeMember, Placement old, Placement next) {
        if (old instanceof Placement.Inline from && next instanceof Placement.Inline to) {
            return !spilled.contains(typeMember.target())
                    && from.columns().size() <= to.columns().size()
                    && from.columns().get(0).type().equals(to.columns().get(0).type());
        }
        return old instanceof Placement.SideTables from
                && next instanceof Placement.SideTables to
                && from.sides().stream().allMatch(side -> counterpart(side, to).isPresent());
    }

    private boolean stays(TypeMember typeMember, Placement old, Placement next) {
        if (!fits(typeMember, old, next)) {
            return false;
        }
        if (old instanceof Placement.Inline from && next instanceof Placement.Inline to) {
            return from.table().key().equals(to.table().key())
                    && from.columns()
                            .equals(to.columns().subList(0, from.columns().size()));
        }
        List<String> keys = next.tables().stream().map(StoredTable::key).toList();
        return old.tables().stream().allMatch(table -> keys.contains(table.key()));
    }

    private static Optional<SideTable> counterpart(SideTable side, Placement.SideTables placement) {
        return placement.sides().stream()
                .filter(other -> other.memberShape().equals(side.memberShape())
                        && other.table().columns().equals(side.table().columns()))
                .findFirst();
    }

    /** Whether the rule now covers other facts, or its values are written differently. */
    private boolean needsFreshClaims(Guard guard) {
        if (!(guard instanceof Guard.ByClaims)) {
            return false;
        }
        Set<TypeMember> covered = new HashSet<>(guard.rule().typeMembers());
        covered.retainAll(before.placements().keySet());
        Set<TypeMember> claimed = new HashSet<>();
        before.guards().stream()
                .filter(old -> old.table().key().equals(guard.table().key()))
                .forEach(old -> claimed.addAll(old.rule().typeMembers()));
        claimed.retainAll(after.placements().keySet());
        return !covered.equals(claimed)
                || covered.stream()
                        .map(TypeMember::target)
                        .anyMatch(type -> !before.shape(type).equals(after.shape(type)));
    }

    private static boolean isSameDefinition(StoredTable first, StoredTable second) {
        return Set.copyOf(first.columns()).equals(Set.copyOf(second.columns()))
                && Set.copyOf(first.indexes()).equals(Set.copyOf(second.indexes()));
    }

    private static Map<String, StoredTable> byKey(StoragePlan plan) {
        Map<String, StoredTable> tables = new HashMap<>();
        plan.tables().forEach(table -> tables.put(table.key(), table));
        return tables;
    }

    /** The earlier table that a new one takes its facts from, if there is just one. */
    public Optional<StoredTable> predecessor(StoredTable created) {
        List<StoredTable> sources = before.tables().stream()
                .filter(table -> table.key().equals(created.key()))
                .toList();
        if (sources.isEmpty()) {
            sources = after.placements().entrySet().stream()
                    .filter(entry -> entry.getValue().tables().contains(created))
                    .flatMap(entry -> Stream.ofNullable(before.placements().get(entry.getKey())))
                    .flatMap(placement -> placement.tables().stream())
                    .distinct()
                    .toList();
        }
        return sources.size() == 1 ? Optional.of(sources.get(0)) : Optional.empty();
    }
}
