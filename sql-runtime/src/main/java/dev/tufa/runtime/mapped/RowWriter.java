package dev.tufa.runtime.mapped;

import dev.tufa.mapping.existing.WritableType;
import dev.tufa.mapping.layout.Column;
import dev.tufa.mapping.layout.Table;
import dev.tufa.runtime.constraint.Violations;
import dev.tufa.runtime.tables.Tuple;
import dev.tufa.translator.typed.Datum;
import dev.tufa.translator.typed.Identity;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;

/** Sends row changes in an order that the foreign keys allow, with one statement for all the rows of one shape. */
final class RowWriter {
    private final MappedFacts facts;
    private final RowStatements statements;
    private final Refusals refusals;
    private final RowLinker linker;
    private final boolean puts;

    RowWriter(MappedFacts facts, Refusals refusals, boolean puts) {
        this.facts = facts;
        this.statements = facts.statements();
        this.refusals = refusals;
        this.linker = new RowLinker(facts, refusals);
        this.puts = puts;
    }

    void write(Collection<RowChange> rows) {
        List<Table.Source> order = TableOrder.referencedFirst(rows);
        List<RowChange> deleted = rows.stream().filter(row -> row.deleted).toList();
        deleted.forEach(row -> keepUnlinks(row, order));
        update(referencedColumns(rows));
        List<RowChange> waiting = new ArrayList<>(rows);
        update(take(waiting, row -> !row.isNew() && !row.waitsForPlayer()));
        for (int index = order.size() - 1; index >= 0 && !deleted.isEmpty(); index--) {
            Table.Source table = order.get(index);
            groups(deleted.stream().filter(row -> isIn(row, table)).toList(), row -> row.type.identity())
                    .forEach(this::delete);
        }
        while (!waiting.isEmpty()) {
            List<RowChange> ready = take(waiting, row -> !row.isNew() && !row.waitsForPlayer());
            update(ready);
            if (ready.isEmpty() && !insertFirst(order, waiting, row -> !row.waitsForPlayer())) {
                breakCycle(order, waiting);
            }
        }
    }

    /** Sends one row's change with the commit, and says whether it could. */
    boolean writeAndCommit(RowChange row) {
        List<Column> identity = row.type.identity();
        if (row.deleted
                || row.waitsForPlayer()
                || identity.stream().anyMatch(Column::nullable)
                || row.hosted.stream()
                        .anyMatch(relation -> !relation.type.identity().equals(identity))
                || row.links.stream()
                        .anyMatch(link -> !link.columns()
                                .targetColumns()
                                .equals(link.columns().targetIdentity()))) {
            return false;
        }
        linker.link(List.of(row));
        RowChange.Shape shape = row.shape();
        if (row.isNew()) {
            List<Tuple> keys = refusals.attempt(
                    row.type.table(),
                    () -> statements
                            .committing()
                            .insert(
                                    row.type.table().source(),
                                    shape.columns(),
                                    shape.constants(),
                                    List.of(row.cells()),
                                    identity));
            settle(row.instance, keys.get(0), row.type);
        } else if (!row.values.isEmpty() || !row.constants.isEmpty()) {
            refusals.attempt(
                    row.type.table(),
                    () -> statements
                            .committing()
                            .update(
                                    row.rows(),
                                    shape.columns(),
                                    shape.constants(),
                                    List.of(row.cells().concat(row.key()))));
        }
        settleHosted(List.of(row));
        return true;
    }

    /** Takes out the changes to columns that new links refer to, which must be stored before those read them. */
    private static List<RowChange> referencedColumns(Collection<RowChange> rows) {
        Set<Column> referenced = rows.stream()
                .flatMap(row -> row.links.stream())
                .map(RowChange.Link::columns)
                .distinct()
                .flatMap(link -> link.targetColumns().stream()
                        .filter(column -> !link.targetIdentity().contains(column)))
                .collect(Collectors.toSet());
        List<RowChange> early = new ArrayList<>();
        for (RowChange row : rows) {
            if (!row.isNew() && !Collections.disjoint(referenced, row.values.keySet())) {
                RowChange part = new RowChange(row.instance, row.type);
                part.values.putAll(row.values);
                part.values.entrySet().removeIf(cell -> !referenced.contains(cell.getKey()));
                row.values.keySet().removeAll(part.values.keySet());
                early.add(part);
            }
        }
        return early;
    }

    /** Of the changes to a deleted row, keeps only the nulls in foreign keys whose targets may be deleted before it. */
    private void keepUnlinks(RowChange row, List<Table.Source> order) {
        if (!row.links.isEmpty() || !row.hosted.isEmpty()) {
            throw Violations.gone(facts.schema(), row.instance);
        }
        int place = order.indexOf(row.type.table().source());
        row.values
                .entrySet()
                .removeIf(cell -> cell.getValue() != null
                        || !cell.getKey().nullable()
                        || row.type.table().foreignKeys().stream()
                                .noneMatch(key ->
                                        key.columns().contains(cell.getKey().name())
                                                && order.indexOf(key.target()) >= place));
    }

    /** Inserts the new rows of the first table that has any that are ready. */
    private boolean insertFirst(List<Table.Source> order, List<RowChange> waiting, Predicate<RowChange> ready) {
        for (Table.Source table : order) {
            List<RowChange> rows = take(waiting, row -> row.isNew() && isIn(row, table) && ready.test(row));
            if (!rows.isEmpty()) {
                insert(rows, waiting);
                return true;
            }
        }
        return false;
    }

    /** New rows that refer to each other go in without the keys that may be null, or else by the keys that the query gives. */
    private void breakCycle(List<Table.Source> order, List<RowChange> waiting) {
        if (!insertFirst(
                        order,
                        waiting,
                        row -> row.links.stream()
                                .allMatch(link -> !MappedBuffer.isPending(link.player()) || link.canWait()))
                && !linker.linkByGivenKeys(waiting)) {
            throw refusals.cycle(waiting.get(0));
        }
    }

    private void insert(List<RowChange> rows, List<RowChange> waiting) {
        linker.link(rows);
        for (List<RowChange> group : groups(rows, RowChange::shape)) {
            WritableType type = group.get(0).type;
            RowChange.Shape shape = group.get(0).shape();
            List<Tuple> cells = group.stream().map(RowChange::cells).toList();
            Supplier<List<Tuple>> insert = () -> refusals.attempt(
                    type.table(),
                    () -> statements.insert(
                            type.table().source(), shape.columns(), shape.constants(), cells, type.identity()));
            List<Tuple> keys = puts
                    ? new PutRace(facts, refusals, type.table(), shape.columns(), cells).run(insert)
                    : insert.get();
            if (keys.size() != group.size()) {
                throw refusals.skipped(group.get(0));
            }
            for (int index = 0; index < keys.size(); index++) {
                settle(group.get(index).instance, keys.get(index), type);
            }
        }
        for (RowChange row : rows) {
            row.values.clear();
            row.constants = Map.of();
        }
        rows.stream().filter(row -> !row.links.isEmpty()).forEach(waiting::add);
        settleHosted(rows.stream().filter(row -> row.links.isEmpty()).toList());
    }

    private void update(List<RowChange> rows) {
        linker.link(rows);
        List<RowChange> changed = rows.stream()
                .filter(row -> !row.values.isEmpty() || !row.constants.isEmpty())
                .toList();
        for (List<RowChange> group : groups(changed, row -> List.of(row.shape(), row.type.identity()))) {
            RowChange first = group.get(0);
            RowChange.Shape shape = first.shape();
            List<Tuple> changes =
                    group.stream().map(row -> row.cells().concat(row.key())).toList();
            long count = refusals.attempt(
                    first.type.table(),
                    () -> statements.update(first.rows(), shape.columns(), shape.constants(), changes));
            if (count < group.size()) {
                explainMissing(group, count);
            }
        }
        settleHosted(rows);
    }

    /** Fails if a missing row was to gain a fact, or if a trigger or a policy skipped a row that exists. */
    private void explainMissing(List<RowChange> group, long changed) {
        List<List<Tuple>> found = find(group, List.of());
        for (int index = 0; index < group.size(); index++) {
            RowChange row = group.get(index);
            if (found.get(index).isEmpty() && row.values.values().stream().anyMatch(Objects::nonNull)) {
                throw Violations.gone(facts.schema(), (Datum.Instance) MappedBuffer.settled(row.instance));
            }
        }
        if (found.stream().filter(rows -> !rows.isEmpty()).count() > changed) {
            throw refusals.skipped(group.get(0));
        }
    }

    private void delete(List<RowChange> unordered) {
        RowChange first = unordered.get(0);
        List<RowChange> group = TableOrder.referringFirst(unordered, columns -> find(unordered, columns));
        long count = refusals.attempt(
                first.type.table(),
                () -> statements.delete(
                        first.rows(), group.stream().map(RowChange::key).toList()));
        if (count < group.size() && find(group, List.of()).stream().anyMatch(rows -> !rows.isEmpty())) {
            throw refusals.skipped(first);
        }
    }

    private List<List<Tuple>> find(List<RowChange> group, List<Column> results) {
        return statements.find(
                group.get(0).rows(), group.stream().map(RowChange::key).toList(), RowStatements.Field.of(results));
    }

    /** Gives the new relations that are foreign keys of these rows their identities. */
    private void settleHosted(List<RowChange> rows) {
        for (RowChange row : rows) {
            for (MappedBuffer.Change relation : row.hosted) {
                List<Column> identity = relation.type.identity();
                Tuple key = identity.equals(row.type.identity())
                        ? row.key()
                        : find(List.of(row), identity).get(0).get(0);
                settle(relation.instance, key, relation.type);
            }
        }
    }

    private void settle(Datum.Instance instance, Tuple key, WritableType type) {
        for (int index = 0; index < type.identity().size(); index++) {
            if (key.get(index) == null) {
                throw refusals.needs(type.table(), type.identity().get(index).name());
            }
        }
        ((Identity.Pending) instance.identity()).settle(new Identity.Key(key.values()));
    }

    private static boolean isIn(RowChange row, Table.Source table) {
        return row.type.table().source().equals(table);
    }

    private static List<RowChange> take(List<RowChange> from, Predicate<RowChange> wanted) {
        List<RowChange> taken = new ArrayList<>();
        from.removeIf(row -> wanted.test(row) && taken.add(row));
        return taken;
    }

    static <T> Collection<List<T>> groups(List<T> items, Function<T, Object> key) {
        return items.stream()
                .collect(Collectors.groupingBy(key, LinkedHashMap::new, Collectors.toList()))
                .values();
    }
}
