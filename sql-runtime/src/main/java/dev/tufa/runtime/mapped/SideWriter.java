package dev.tufa.runtime.mapped;

import dev.tufa.mapping.existing.Ownership;
import dev.tufa.mapping.layout.Column;
import dev.tufa.mapping.tables.TypeMember;
import dev.tufa.runtime.tables.Sql;
import dev.tufa.runtime.tables.Tuple;
import dev.tufa.translator.schema.TypeId;
import dev.tufa.translator.typed.Datum;
import dev.tufa.value.Value;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Changes the side tables of mapped instances. A row is deleted with its attribute only if it holds nothing else. */
final class SideWriter {
    private final MappedFacts facts;
    private final RowStatements statements;
    private final Refusals refusals;
    private final Map<TypeId, List<Datum.Instance>> deletedOwners = new LinkedHashMap<>();
    private final Map<TypeMember, List<Edit>> edits = new LinkedHashMap<>();

    /** @param replaces whether an {@code update} made it, so that a row keeps its other columns */
    private record Edit(Datum.Instance owner, List<Datum> lost, List<Datum> gained, boolean replaces) {}

    SideWriter(MappedFacts facts, Refusals refusals) {
        this.facts = facts;
        this.statements = facts.statements();
        this.refusals = refusals;
    }

    boolean isEmpty() {
        return edits.isEmpty() && deletedOwners.isEmpty();
    }

    void deleteOwner(MappedBuffer.Change change) {
        deletedOwners
                .computeIfAbsent(change.type.type(), type -> new ArrayList<>())
                .add(change.instance);
    }

    void edit(MappedBuffer.Change change, TypeId attribute, List<Datum> before, List<Datum> after, boolean replaces) {
        TypeId type = change.type.type();
        List<Datum> gained = without(after, before);
        if (after.size() > 1 && !gained.isEmpty()) {
            long most = change.type.ownership(attribute).extendsOwner()
                    ? 1
                    : facts.schema().owns().cardinality(type, attribute).max();
            if (after.size() > most) {
                throw refusals.tooMany(change.instance, attribute, after.size(), most);
            }
        }
        edits.computeIfAbsent(new TypeMember(type, attribute), key -> new ArrayList<>())
                .add(new Edit(change.instance, without(before, after), gained, replaces));
    }

    private static List<Datum> without(List<Datum> members, List<Datum> others) {
        Set<Datum> excluded = Set.copyOf(others);
        return members.stream().filter(member -> !excluded.contains(member)).toList();
    }

    /** Deletes the side rows of deleted instances, which must go before those do. */
    void deleteOwners() {
        deletedOwners.forEach((type, owners) -> {
            for (SideRows side : SideRows.of(facts.writable(type))) {
                List<Tuple> keys = facts.references(side.owner(), owners, false).stream()
                        .filter(Objects::nonNull)
                        .toList();
                refusals.attempt(side.table(), () -> statements.delete(side.rows(), keys));
            }
        });
    }

    /** Stores the edits, once their owners are stored. */
    void write() {
        Map<SideRows, Extension> extensions = new LinkedHashMap<>();
        edits.forEach((member, own) -> {
            Ownership ownership = facts.writable(member.holder()).ownership(member.target());
            SideRows side = SideRows.of(ownership);
            List<@Nullable Tuple> owners =
                    facts.references(side.owner(), own.stream().map(Edit::owner).toList(), true);
            Changes changes = ownership.extendsOwner()
                    ? extensions.computeIfAbsent(side, key -> new Extension(side, ownership))
                    : new ManyRows(side, ownership);
            for (int index = 0; index < own.size(); index++) {
                Tuple owner = owners.get(index);
                if (owner != null) {
                    changes.add(ownership, fitted(owner, side), own.get(index));
                } else if (!own.get(index).gained().isEmpty()) {
                    throw refusals.cannotReferTo(own.get(index).owner(), side.owner());
                }
            }
            if (changes instanceof ManyRows many) {
                refusals.attempt(side.table(), many::send);
            }
        });
        extensions.forEach((side, extension) -> refusals.attempt(side.table(), extension::send));
    }

    private Tuple fitted(Tuple owner, SideRows side) {
        List<Column> columns = side.owner().columns();
        Tuple cells = new Tuple(columns.size());
        IntStream.range(0, columns.size())
                .forEach(index ->
                        cells.set(index, refusals.fitted(owner.value(index), side.table(), columns.get(index))));
        return cells;
    }

    /** The changes to one side table. */
    private sealed interface Changes {
        void add(Ownership ownership, Tuple owner, Edit edit);
    }

    /** A side table with a row for each attribute. */
    private final class ManyRows implements Changes {
        private final SideRows side;
        private final Ownership stored;
        private final List<Tuple> lost = new ArrayList<>();
        private final List<Tuple> replaced = new ArrayList<>();
        private final List<Tuple> gained = new ArrayList<>();

        ManyRows(SideRows side, Ownership stored) {
            this.side = side;
            this.stored = stored;
        }

        @Override
        public void add(Ownership ownership, Tuple owner, Edit edit) {
            List<Tuple> old = edit.lost().stream()
                    .flatMap(attribute -> facts.operand(ownership, attribute).stream())
                    .map(owner::concat)
                    .toList();
            List<Tuple> values = edit.gained().stream()
                    .map(attribute -> Tuple.of(refusals.fitted(attribute, ownership)))
                    .toList();
            if (edit.replaces() && old.size() == 1 && values.size() == 1) {
                replaced.add(values.get(0).concat(old.get(0)));
            } else {
                lost.addAll(old);
                values.forEach(value -> gained.add(owner.concat(value)));
            }
        }

        long send() {
            List<Column> value = List.of(stored.value());
            long changed = 0;
            if (!lost.isEmpty() || !replaced.isEmpty()) {
                RowStatements.Rows rows = side.rows(facts.comparable(stored));
                if (isShared()) {
                    lost.forEach(key -> replaced.add(new Tuple(1).concat(key)));
                } else {
                    changed += statements.delete(rows, lost);
                }
                changed += statements.update(rows, value, Map.of(), replaced);
                if (changed < replaced.size() + (isShared() ? 0 : lost.size())) {
                    throw refusals.skipped(side.table());
                }
            }
            Map<Column, String> constants = new LinkedHashMap<>(stored.constants());
            List<Column> columns = Sql.concat(side.owner().columns(), value);
            columns.forEach(constants::remove);
            statements.insert(side.table().source(), columns, constants, gained, List.of());
            return changed;
        }

        private boolean isShared() {
            return Objects.requireNonNull(stored.side()).shared();
        }
    }

    /** A side table with at most one row for each owner, whose attributes are columns of that row. */
    private final class Extension implements Changes {
        private final SideRows side;
        private final Ownership first;
        private final Map<Tuple, Map<Column, @Nullable Value>> cells = new LinkedHashMap<>();

        Extension(SideRows side, Ownership first) {
            this.side = side;
            this.first = first;
        }

        @Override
        public void add(Ownership ownership, Tuple owner, Edit edit) {
            cells.computeIfAbsent(owner, key -> new LinkedHashMap<>())
                    .put(
                            ownership.value(),
                            edit.gained().isEmpty()
                                    ? null
                                    : refusals.fitted(edit.gained().get(0), ownership));
        }

        long send() {
            List<Tuple> owners = List.copyOf(cells.keySet());
            List<List<Tuple>> found = statements.find(side.rows(), owners, List.of());
            Set<Tuple> present = IntStream.range(0, owners.size())
                    .filter(index -> !found.get(index).isEmpty())
                    .mapToObj(owners::get)
                    .collect(Collectors.toSet());
            for (List<Tuple> group : RowWriter.groups(
                    owners, owner -> List.of(present.contains(owner), isEmptied(owner), columns(owner)))) {
                Tuple sample = group.get(0);
                List<Tuple> rows =
                        group.stream().map(owner -> values(owner).concat(owner)).toList();
                if (!present.contains(sample) && !isEmptied(sample)) {
                    statements.insert(
                            side.table().source(),
                            Sql.concat(columns(sample), side.owner().columns()),
                            first.constants(),
                            rows,
                            List.of());
                } else if (present.contains(sample)) {
                    long changed = isEmptied(sample) && holdsNothingElse()
                            ? statements.delete(side.rows(), group)
                            : statements.update(side.rows(), columns(sample), Map.of(), rows);
                    if (changed < group.size()) {
                        throw refusals.skipped(side.table());
                    }
                }
            }
            return owners.size();
        }

        /** A surrogate key keeps the row only if the attribute can be null in it. */
        private boolean holdsNothingElse() {
            Set<String> known = Stream.of(
                            side.owner().columns(), first.constants().keySet(), List.of(first.value()))
                    .flatMap(Collection::stream)
                    .map(Column::name)
                    .collect(Collectors.toSet());
            return side.table().columns().stream()
                    .allMatch(column -> known.contains(column.name())
                            || column.generated()
                            || (!first.column().nullable()
                                    && side.table().primaryKey().contains(column.name())));
        }

        private Map<Column, @Nullable Value> of(Tuple owner) {
            return Objects.requireNonNull(cells.get(owner));
        }

        private boolean isEmptied(Tuple owner) {
            return of(owner).values().stream().allMatch(Objects::isNull);
        }

        private List<Column> columns(Tuple owner) {
            return List.copyOf(of(owner).keySet());
        }

        private Tuple values(Tuple owner) {
            List<Column> columns = columns(owner);
            Tuple values = new Tuple(columns.size());
            IntStream.range(0, columns.size())
                    .forEach(index -> values.set(index, of(owner).get(columns.get(index))));
            return values;
        }
    }
}
