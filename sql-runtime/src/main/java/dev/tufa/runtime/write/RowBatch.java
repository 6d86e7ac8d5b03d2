package dev.tufa.runtime.write;

import dev.tufa.mapping.layout.Column;
import dev.tufa.mapping.tables.Guard;
import dev.tufa.mapping.tables.InstanceTable;
import dev.tufa.mapping.tables.StoragePlan;
import dev.tufa.mapping.tables.StoredTable;
import dev.tufa.runtime.constraint.UniqueIndexes;
import dev.tufa.runtime.constraint.Violations;
import dev.tufa.runtime.tables.TableAccess;
import dev.tufa.runtime.tables.Tuple;
import dev.tufa.translator.typed.Datum;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The row changes of one flush, grouped so that each group is one statement. */
final class RowBatch {
    private final TableAccess rows;
    private final StoragePlan plan;
    private final UniqueIndexes uniqueIndexes;
    private final Map<Shape, List<Tuple>> deletions = new LinkedHashMap<>();
    private final Map<Update, List<Updated>> updates = new LinkedHashMap<>();
    private final Map<Insertion, List<Tuple>> insertions = new LinkedHashMap<>();

    private record Shape(StoredTable table, List<Column> columns) {}

    private record Insertion(StoredTable table, List<Column> holder, List<Column> columns) {}

    private record Update(InstanceTable instanceTable, List<Column> columns) {}

    private record Updated(Datum.Instance instance, Tuple cells, boolean mustExist) {}

    RowBatch(TableAccess rows, StoragePlan plan) {
        this.rows = rows;
        this.plan = plan;
        this.uniqueIndexes = new UniqueIndexes(rows, plan);
    }

    void delete(StoredTable table, List<Column> key, Tuple values) {
        deletions
                .computeIfAbsent(new Shape(table, key), shape -> new ArrayList<>())
                .add(values);
    }

    /** Writes an instance's row; an instance that only loses facts may be gone already. */
    void update(Datum.Instance instance, List<Column> columns, Tuple values, boolean mustExist) {
        updates.computeIfAbsent(new Update(plan.instanceTable(instance.type()), columns), update -> new ArrayList<>())
                .add(new Updated(instance, values.concat(Tuple.of(instance)), mustExist));
    }

    /** The rows to insert into some columns, of which the first identify the holder. */
    List<Tuple> insertions(StoredTable table, List<Column> holder, List<Column> columns) {
        return insertions.computeIfAbsent(new Insertion(table, holder, columns), insertion -> new ArrayList<>());
    }

    /** Runs the statements, in an order that frees a unique value before it is taken again. */
    void run() {
        deletions.forEach((shape, keys) -> rows.delete(shape.table, shape.columns, keys));
        boolean several = updates.values().stream().mapToInt(List::size).sum() > 1;
        if (several) {
            updates.forEach(this::vacateUniqueColumns);
        }
        updates.forEach(this::update);
        insertions.forEach((insertion, values) ->
                uniqueIndexes.insert(insertion.table, insertion.holder, insertion.columns, values));
    }

    /** Only counts the rows, which have been changed by other means. */
    void count() {
        deletions.forEach((shape, keys) -> rows.count(shape.table, keys.size()));
        updates.forEach((update, updated) -> rows.count(update.instanceTable.table(), updated.size()));
        insertions.forEach((insertion, values) -> rows.count(insertion.table, values.size()));
    }

    /** Lets instances swap their keys in one stage. */
    private void vacateUniqueColumns(Update update, List<Updated> updated) {
        List<Column> unique = uniqueIndexes.guards(update.instanceTable.table(), update.columns).stream()
                .map(Guard.ByIndex::column)
                .toList();
        if (!unique.isEmpty()) {
            Tuple empty = new Tuple(unique.size());
            rows.update(
                    update.instanceTable,
                    unique,
                    updated.stream()
                            .map(row -> empty.concat(Tuple.of(row.instance)))
                            .toList());
        }
    }

    private void update(Update update, List<Updated> updated) {
        InstanceTable instanceTable = update.instanceTable;
        for (Guard.ByIndex guard : uniqueIndexes.guards(instanceTable.table(), update.columns)) {
            int at = update.columns.indexOf(guard.column());
            uniqueIndexes.check(
                    guard,
                    instanceTable.identity(),
                    updated.stream()
                            .map(row -> row.cells.slice(at, 1).concat(Tuple.of(row.instance)))
                            .toList());
        }
        int[] counts = rows.update(
                instanceTable,
                update.columns,
                updated.stream().map(Updated::cells).toList());
        List<Tuple> firstChanged = new ArrayList<>();
        for (int index = 0; index < counts.length; index++) {
            Updated row = updated.get(index);
            if (counts[index] == 0 && instanceTable.isMapped()) {
                firstChanged.add(row.cells);
            } else if (counts[index] == 0 && row.mustExist) {
                throw Violations.gone(plan.schema(), row.instance);
            }
        }
        if (!rows.insert(
                instanceTable.table(),
                instanceTable.identity(),
                firstChanged.stream().distinct().toList())) {
            throw Violations.raced("has changed the same mapped row's native facts");
        }
    }
}
