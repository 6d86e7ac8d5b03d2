package dev.tufa.runtime.write;

import dev.tufa.mapping.layout.Column;
import dev.tufa.mapping.layout.IdentityShape;
import dev.tufa.mapping.tables.InstanceTable;
import dev.tufa.mapping.tables.Overflow;
import dev.tufa.mapping.tables.Placement;
import dev.tufa.mapping.tables.SideTable;
import dev.tufa.mapping.tables.StoragePlan;
import dev.tufa.mapping.tables.StoredTable;
import dev.tufa.mapping.tables.TypeMember;
import dev.tufa.runtime.constraint.Bound;
import dev.tufa.runtime.constraint.TypeRules;
import dev.tufa.runtime.constraint.Violations;
import dev.tufa.runtime.tables.Facts;
import dev.tufa.runtime.tables.Instances;
import dev.tufa.runtime.tables.Sql;
import dev.tufa.runtime.tables.TableAccess;
import dev.tufa.runtime.tables.Tuple;
import dev.tufa.translator.schema.CapabilityKind;
import dev.tufa.translator.schema.Cardinality;
import dev.tufa.translator.schema.TypeId;
import dev.tufa.translator.typed.Datum;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Turns a buffer into row changes, sends them, and records in the ledger what the commit must check. */
final class Flush {
    private static final List<Column> OVERFLOW_KEY = List.of(Overflow.HOLDER, Overflow.TARGET);

    private final Buffer buffer;
    private final Facts facts;
    private final Ledger ledger;
    private final StoragePlan plan;
    private final RowBatch batch;
    private final Map<TypeRules, List<Tuple>> newRows = new HashMap<>();
    private final Set<Datum> stillOwned = new HashSet<>();

    Flush(Buffer buffer, Facts facts, Ledger ledger) {
        this.buffer = buffer;
        this.facts = facts;
        this.ledger = ledger;
        this.plan = facts.plan();
        this.batch = new RowBatch(facts.rows(), plan);
    }

    /** @param stored whether a {@link SetWrite} has made the row changes, so that only the ledger is left to write */
    void run(boolean stored) {
        loadStoredMembers();
        for (Change change : buffer.changes()) {
            if (change.kind() == Change.Kind.CREATED) {
                create(change);
            } else if (change.kind() == Change.Kind.DELETED) {
                delete(change);
            } else {
                edit(change);
            }
        }
        if (stored) {
            batch.count();
        } else {
            batch.run();
        }
        keepIndependentAttributes();
    }

    private void loadStoredMembers() {
        Map<TypeMember, Map<Datum.Instance, Edit>> wanted = new LinkedHashMap<>();
        Map<TypeMember, Map<Datum.Instance, Edit>> appended = new LinkedHashMap<>();
        for (Change change : buffer.changes()) {
            if (change.kind() != Change.Kind.CREATED) {
                for (Edit edit : change.edits()) {
                    boolean read = edit.needsStoredMembers()
                            && !(change.kind() == Change.Kind.DELETED
                                    && !edit.target().watched());
                    if (read || edit.onlyAppends()) {
                        TypeMember typeMember = new TypeMember(
                                change.instance().type(), edit.target().type());
                        (read ? wanted : appended)
                                .computeIfAbsent(typeMember, key -> new LinkedHashMap<>())
                                .put(change.instance(), edit);
                    }
                }
            }
        }
        appended.forEach((typeMember, edits) ->
                edits.forEach((holder, edit) -> edit.appendAt(facts.length(typeMember, holder))));
        wanted.forEach((typeMember, edits) -> {
            Map<Datum.Instance, List<Datum>> stored = facts.members(typeMember, edits.keySet());
            edits.forEach((holder, edit) -> {
                edit.startFrom(stored.getOrDefault(holder, List.of()));
                if (edit.target().watched()) {
                    edit.lost(Objects.requireNonNull(edit.after())).forEach(member -> noteLost(edit.target(), member));
                }
            });
        });
    }

    private void noteLost(TypeRules.Target target, Datum member) {
        if (!target.isRole()) {
            buffer.independent().add(member);
        } else if (Instances.isNative(member)) {
            buffer.changedPlaying((Datum.Instance) member, target.type());
        }
    }

    private void create(Change change) {
        Datum.Instance instance = change.instance();
        TypeRules rules = change.rules();
        Tuple row = new Tuple(rules.row().size());
        row.set(0, Instances.cell(instance));
        boolean linked = false;
        for (Edit edit : change.edits()) {
            List<Datum> members = edit.added();
            linked |= edit.target().isRole() && !members.isEmpty();
            store(
                    instance,
                    edit.target(),
                    members,
                    row,
                    edit.target().placement().ordered() ? 0 : edit.target().offset());
        }
        newRows.computeIfAbsent(
                        rules,
                        key -> batch.insertions(
                                plan.instanceTable(instance.type()).table(), List.of(InstanceTable.ID), key.row()))
                .add(row);
        for (Bound bound : rules.bounds()) {
            if (!bound.cardinality().allows(count(change, bound))) {
                ledger.checks().add(instance, bound);
            }
        }
        if (rules.isRelation() && !linked) {
            ledger.possiblyEmpty().add(Instances.id(instance));
        }
    }

    /** A new instance's count. Links to it are not among its edits, and schedule their own checks. */
    private static int count(Change change, Bound bound) {
        int count = 0;
        if (bound.declaration().kind() != CapabilityKind.PLAYS) {
            for (Edit edit : change.edits()) {
                if (bound.targets().contains(edit.target().type())) {
                    count += edit.added().size();
                }
            }
        }
        return count;
    }

    private void delete(Change change) {
        Datum.Instance instance = change.instance();
        ledger.forgetWrites();
        change.edits().forEach(edit -> erase(instance, edit.target()));
        InstanceTable home = plan.instanceTable(instance.type());
        batch.delete(home.table(), home.identity(), Tuple.of(instance));
        if (home.isMapped()) {
            return;
        }
        if (change.rules().isRelation()) {
            ledger.unlinked().add(Instances.id(instance));
        }
        if (!plan.schema().plays().targets(instance.type()).isEmpty()) {
            ledger.deletedPlayers().add(Instances.id(instance));
        }
    }

    private void edit(Change change) {
        Datum.Instance instance = change.instance();
        List<Column> columns = new ArrayList<>();
        Tuple values = new Tuple(change.rules().row().size());
        boolean changed = change.isUpdateForced();
        boolean gains = false;
        for (Edit edit : change.edits()) {
            List<Datum> after = edit.after();
            if (after != null && edit.startsFrom(after)) {
                continue;
            }
            changed = true;
            gains |= !edit.added().isEmpty();
            if (edit.target().placement().ordered()) {
                editList(instance, edit, after);
            } else if (after == null) {
                editSet(instance, edit);
            } else {
                erase(instance, edit.target());
                store(instance, edit.target(), after, values, columns.size());
                if (edit.target().placement() instanceof Placement.Inline inline) {
                    columns.addAll(inline.columns());
                }
            }
            noteEdited(instance, edit, after);
        }
        // Each needless version of a row slows every later look-up of it in the transaction.
        if (changed && !(columns.isEmpty() && ledger.hasWritten(instance))) {
            batch.update(instance, columns, values.slice(0, columns.size()), gains);
            if (gains && columns.isEmpty()) {
                ledger.wrote(instance);
            }
        }
    }

    private void noteEdited(Datum.Instance instance, Edit edit, @Nullable List<Datum> after) {
        for (Bound bound : edit.target().bounds()) {
            Cardinality allowed = bound.cardinality();
            boolean safe = (after != null && bound.targets().size() == 1)
                    ? allowed.allows(after.size())
                    : (allowed.min() == 0 || !edit.mayLoseMembers())
                            && (!allowed.isBounded() || edit.added().isEmpty());
            if (!safe) {
                ledger.checks().add(instance, bound);
            }
        }
        if (edit.target().isRole() && edit.mayLoseMembers()) {
            ledger.unlinked().add(Instances.id(instance));
            if (after == null ? edit.added().isEmpty() : after.isEmpty()) {
                ledger.possiblyEmpty().add(Instances.id(instance));
            }
        }
    }

    /** Changes a set in a side table without reading it: an added member is first deleted. */
    private void editSet(Datum.Instance holder, Edit edit) {
        List<Datum> added = edit.added();
        for (Datum member : Sql.concat(List.copyOf(edit.removed()), added)) {
            sideOf(edit.target(), member)
                    .ifPresent(side -> batch.delete(
                            side.table(),
                            Sql.concat(side.holder(), side.member()),
                            Tuple.of(holder).concat(Tuple.of(member))));
        }
        store(holder, edit.target(), added, new Tuple(0), 0);
    }

    /** Stores a list from the first position at which it changes. One that only grows is not even read. */
    private void editList(Datum.Instance holder, Edit edit, @Nullable List<Datum> after) {
        List<Datum> before = edit.before();
        int kept = 0;
        if (after == null) {
            kept = edit.storedLength();
        } else if (before != null) {
            checkDistinct(edit.target(), after);
            while (kept < Math.min(before.size(), after.size())
                    && before.get(kept).equals(after.get(kept))) {
                kept++;
            }
            for (int index = kept; index < before.size(); index++) {
                SideTable side = sideOf(edit.target(), before.get(index)).orElseThrow();
                batch.delete(
                        side.table(),
                        Sql.concat(side.holder(), List.of(Objects.requireNonNull(side.position()))),
                        Tuple.of(holder).concat(Tuple.ofId(index)));
            }
        }
        store(
                holder,
                edit.target(),
                after == null ? edit.added() : after.subList(kept, after.size()),
                new Tuple(0),
                kept);
    }

    /** Deletes the members that are outside the holder's row. */
    private void erase(Datum.Instance holder, TypeRules.Target target) {
        if (target.placement() instanceof Placement.SideTables aside) {
            aside.sides().forEach(side -> batch.delete(side.table(), side.holder(), Tuple.of(holder)));
        } else if (ledger.spilled().contains(target.type())) {
            batch.delete(plan.overflow().table(), OVERFLOW_KEY, overflowKey(holder, target));
        }
    }

    /** Stores members: inline ones in the row and the others by insertion. The offset is the first column or position. */
    private void store(Datum.Instance holder, TypeRules.Target target, List<Datum> members, Tuple row, int offset) {
        checkDistinct(target, members);
        if (target.watched() && !target.isRole()) {
            stillOwned.addAll(members);
        }
        for (int index = 0; index < members.size(); index++) {
            Datum member = members.get(index);
            if (!(target.placement() instanceof Placement.Inline inline)) {
                SideTable side = sideOf(target, member).orElseThrow();
                Tuple start = side.position() == null
                        ? Tuple.of(holder)
                        : Tuple.of(holder).concat(Tuple.ofId((long) offset + index));
                batch.insertions(side.table(), side.holder(), side.table().columns())
                        .add(start.concat(Tuple.of(member)));
            } else if (index < inline.columns().size()) {
                row.set(offset + index, Instances.cell(member));
            } else {
                ledger.spill(target.type());
                List<Column> columns = Sql.concat(
                        OVERFLOW_KEY,
                        List.of(Overflow.member(inline.columns().get(0).type())));
                batch.insertions(plan.overflow().table(), List.of(Overflow.HOLDER), columns)
                        .add(overflowKey(holder, target).concat(Tuple.of(member)));
            }
        }
    }

    private void checkDistinct(TypeRules.Target target, List<Datum> members) {
        if (target.distinct()) {
            Set<Datum> seen = new HashSet<>();
            for (Datum member : members) {
                if (!seen.add(member)) {
                    throw Violations.repeated(plan.schema(), target.type(), member);
                }
            }
        }
    }

    private Optional<SideTable> sideOf(TypeRules.Target target, Datum member) {
        List<SideTable> sides = ((Placement.SideTables) target.placement()).sides();
        if (!(member instanceof Datum.Instance player)) {
            return Optional.of(sides.get(0));
        }
        IdentityShape shape = plan.shape(player.type());
        return sides.stream().filter(side -> side.memberShape().equals(shape)).findFirst();
    }

    private static Tuple overflowKey(Datum.Instance holder, TypeRules.Target target) {
        return Tuple.of(holder).concat(Tuple.ofId(target.type().value()));
    }

    /** An owned value exists by being owned, so only the others go to their type's table. */
    private void keepIndependentAttributes() {
        SortedMap<TypeId, Set<Tuple>> byType = new TreeMap<>();
        for (Datum attribute : buffer.independent()) {
            if (!stillOwned.contains(attribute)) {
                byType.computeIfAbsent(((Datum.Attribute) attribute).type(), type -> new LinkedHashSet<>())
                        .add(Tuple.of(attribute));
            }
        }
        byType.forEach((type, values) -> {
            StoredTable table = Objects.requireNonNull(plan.unowned().get(type));
            TableAccess.Search search = TableAccess.Search.of(table.sql(), table.columns(), table.columns());
            facts.rows().find(search, List.copyOf(values)).forEach(values::remove);
            facts.rows().insert(table, table.columns(), List.copyOf(values));
        });
    }
}
