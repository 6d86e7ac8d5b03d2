package dev.tufa.runtime.mapped;

import dev.tufa.mapping.existing.Ownership;
import dev.tufa.mapping.existing.RowLink;
import dev.tufa.mapping.existing.WritableType;
import dev.tufa.mapping.layout.Column;
import dev.tufa.mapping.layout.Table;
import dev.tufa.translator.schema.Schema;
import dev.tufa.translator.schema.TypeId;
import dev.tufa.translator.typed.Datum;
import dev.tufa.translator.typed.Identity;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;

/** Turns a {@link MappedBuffer} into changes to rows and to side tables, and has them sent. */
public final class MappedFlush {
    private final MappedFacts facts;
    private final Schema schema;
    private final MappedBuffer buffer;
    private final Refusals refusals;
    private final SideWriter sides;
    private final Map<RowId, RowChange> rows = new LinkedHashMap<>();
    private final Map<Members, List<Datum>> stored = new HashMap<>();
    private final Map<TypeId, List<Datum.Instance>> conditional = new LinkedHashMap<>();
    private final List<Datum> disowned = new ArrayList<>();

    /** Identifies a row. The identity of a new one is pending, and equals only itself. */
    private record RowId(Table.Source table, List<Column> key, Identity identity) {}

    public MappedFlush(MappedFacts facts, MappedBuffer buffer) {
        this.facts = facts;
        this.schema = facts.schema();
        this.buffer = buffer;
        this.refusals = new Refusals(facts);
        this.sides = new SideWriter(facts, refusals);
    }

    /** Stores the buffer, and returns the independent attributes that have lost an owner. */
    public List<Datum> run() {
        buffer.changes().stream()
                .filter(change -> !change.isNew())
                .collect(Collectors.groupingBy(change -> change.type.type(), LinkedHashMap::new, Collectors.toList()))
                .values()
                .forEach(this::load);
        // Deletions go first, so that a new relation can take the foreign key of a deleted one, in any order of stages.
        buffer.changes().stream().filter(change -> change.deleted).forEach(this::delete);
        buffer.changes().stream().filter(change -> !change.deleted).forEach(this::edit);
        HostTypes hosts = new HostTypes(facts, buffer.changes(), rows.values());
        sides.deleteOwners();
        RowWriter writer = new RowWriter(facts, refusals, buffer.putsRows());
        boolean alone =
                buffer.isLast() && rows.size() == 1 && sides.isEmpty() && conditional.isEmpty() && hosts.isEmpty();
        if (alone && writer.writeAndCommit(rows.values().iterator().next())) {
            return disowned;
        }
        writer.write(rows.values());
        sides.write();
        conditional.forEach((type, instances) -> facts.absent(type, instances).forEach(instance -> {
            throw refusals.outsideItsType(instance);
        }));
        hosts.changed().ifPresent(instance -> {
            throw refusals.outsideItsType(instance);
        });
        return disowned;
    }

    /** Reads the members that the changes to some instances of one type depend on. */
    private void load(List<MappedBuffer.Change> changes) {
        WritableType type = changes.get(0).type;
        if (!facts.statements().session().hasSnapshot()) {
            facts.lock(
                    type.type(), changes.stream().map(change -> change.instance).toList());
        }
        List<TypeId> independent = type.attributes().keySet().stream()
                .filter(schema::isIndependent)
                .toList();
        Map<TypeId, List<MappedBuffer.Change>> readers = new LinkedHashMap<>();
        for (MappedBuffer.Change change : changes) {
            if (change.deleted) {
                independent.forEach(attribute -> change.members
                        .computeIfAbsent(attribute, key -> new Members())
                        .clear());
            }
            change.members.forEach((target, members) -> {
                boolean inRow = !type.attributes().containsKey(target)
                        || type.ownership(target).side() == null;
                if (!members.isCleared() || !inRow || independent.contains(target)) {
                    readers.computeIfAbsent(target, key -> new ArrayList<>()).add(change);
                }
            });
        }
        readers.forEach((target, own) -> {
            List<List<Datum>> found = facts.members(
                    type.type(),
                    target,
                    own.stream().map(change -> change.instance).toList());
            for (int index = 0; index < own.size(); index++) {
                Members members = Objects.requireNonNull(own.get(index).members.get(target));
                List<Datum> before = found.get(index).stream().distinct().toList();
                stored.put(members, before);
                if (independent.contains(target)) {
                    List<Datum> after = members.after(before);
                    before.stream()
                            .filter(attribute -> !after.contains(attribute))
                            .forEach(disowned::add);
                }
            }
        });
    }

    private void delete(MappedBuffer.Change change) {
        WritableType type = change.type;
        RowChange row = rowOf(change.instance, type);
        sides.deleteOwner(change);
        if (type.hostRole() == null) {
            row.deleted = true;
            return;
        }
        type.roles().keySet().stream()
                .filter(role -> !role.equals(type.hostRole()))
                .forEach(role -> type.unlinking(role).forEach(row::clear));
        type.attributes().values().stream()
                .filter(owned -> owned.side() == null
                        && owned.obstacle().isEmpty()
                        && owned.column().nullable())
                .filter(owned -> !type.sharedColumns().contains(owned.column().name())
                        && !type.identity().contains(owned.value()))
                .forEach(owned -> row.clear(owned.value()));
    }

    private void edit(MappedBuffer.Change change) {
        WritableType type = change.type;
        RowChange row = rowOf(change);
        if (change.isNew()) {
            row.fix(type.constants());
            type.roles().keySet().forEach(role -> onlyPlayer(change, role));
            if (type.hostRole() != null) {
                row.hosted.add(change);
            }
        }
        boolean remains = true;
        for (Map.Entry<TypeId, Members> edit : change.members.entrySet()) {
            TypeId target = edit.getKey();
            List<Datum> before = stored.get(edit.getValue());
            List<Datum> after = edit.getValue().after(before == null ? List.of() : before);
            if (after.equals(before) || target.equals(type.hostRole())) {
                continue;
            }
            Ownership ownership = type.attributes().get(target);
            if (ownership != null && ownership.side() != null) {
                sides.edit(
                        change,
                        target,
                        before == null ? List.of() : before,
                        after,
                        edit.getValue().isCleared());
                continue;
            } else if (after.size() > 1) {
                throw refusals.tooMany(change.instance, target, after.size(), 1);
            } else if (!change.isNew()) {
                WriteEffects.checkNotIdentity(schema, type, target);
            }
            if (ownership != null) {
                own(row, change, target, after);
            } else if (after.isEmpty()) {
                type.unlinking(target).forEach(row::clear);
                remains = false;
            } else {
                Datum.Instance player = (Datum.Instance) after.get(0);
                row.links.add(new RowChange.Link(
                        link(type, target, player),
                        player,
                        target,
                        change.isNew() ? List.of() : type.ownColumns(target)));
            }
        }
        if (type.conditional() && remains) {
            conditional.computeIfAbsent(type.type(), key -> new ArrayList<>()).add(change.instance);
        }
    }

    private void own(RowChange row, MappedBuffer.Change change, TypeId attribute, List<Datum> after) {
        Ownership ownership = change.type.ownership(attribute);
        if (after.isEmpty()) {
            row.clear(ownership.value());
        } else if (!row.set(ownership.value(), refusals.fitted(after.get(0), ownership))) {
            throw refusals.twoValues(row, ownership.value());
        }
    }

    private RowLink link(WritableType type, TypeId role, Datum.Instance player) {
        RowLink link = type.roles().getOrDefault(role, Map.of()).get(facts.root(player.type()));
        if (link == null) {
            throw refusals.cannotName(role, player);
        }
        return link;
    }

    private Datum.Instance onlyPlayer(MappedBuffer.Change change, TypeId role) {
        Members members = change.members.get(role);
        List<Datum> players = members == null ? List.of() : members.after(List.of());
        if (players.size() != 1) {
            throw refusals.notOnePlayer(change.instance, role, players.size());
        }
        return (Datum.Instance) players.get(0);
    }

    /** A new relation that is a foreign key goes into the row of one of its players. */
    private RowChange rowOf(MappedBuffer.Change change) {
        TypeId hostRole = change.type.hostRole();
        if (!change.isNew() || hostRole == null) {
            return rowOf(change.instance, change.type);
        }
        Datum.Instance host = onlyPlayer(change, hostRole);
        RowLink link = link(change.type, hostRole, host);
        if (MappedBuffer.isPending(host)) {
            return rowOf(buffer.of(host));
        } else if (!link.target().equals(change.type.table().source())) {
            throw refusals.cannotName(hostRole, host);
        }
        return rowOf(host, change.type.identifiedBy(link.targetIdentity()));
    }

    private RowChange rowOf(Datum.Instance instance, WritableType type) {
        RowId id = new RowId(type.table().source(), type.identity(), instance.identity());
        return rows.computeIfAbsent(id, key -> new RowChange(instance, type));
    }
}
