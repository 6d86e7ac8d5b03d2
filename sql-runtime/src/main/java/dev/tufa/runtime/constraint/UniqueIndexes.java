package dev.tufa.runtime.constraint;

import dev.tufa.mapping.layout.Column;
import dev.tufa.mapping.tables.Guard;
import dev.tufa.mapping.tables.StoragePlan;
import dev.tufa.mapping.tables.StoredTable;
import dev.tufa.runtime.tables.Sql;
import dev.tufa.runtime.tables.TableAccess;
import dev.tufa.runtime.tables.Tuple;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/**
 * Classifies a failure of a unique index. If this transaction can see the value with another owner, it is a constraint
 * violation; otherwise a concurrent transaction has just taken the value, and it is a conflict.
 */
public record UniqueIndexes(TableAccess rows, StoragePlan plan) {
    /** Inserts rows that start with the columns that identify their holder. */
    public void insert(StoredTable table, List<Column> holder, List<Column> columns, List<Tuple> inserted) {
        if (rows.insert(table, columns, inserted)) {
            return;
        }
        for (Guard.ByIndex guard : guards(table, columns)) {
            int at = columns.indexOf(guard.column());
            check(
                    guard,
                    holder,
                    inserted.stream()
                            .map(row -> row.slice(at, 1).concat(row.slice(0, holder.size())))
                            .toList());
        }
        throw Violations.raced("has taken the same key");
    }

    /** The unique indexes on any of some columns. */
    public List<Guard.ByIndex> guards(StoredTable table, List<Column> columns) {
        List<Guard.ByIndex> guards = new ArrayList<>();
        for (Guard guard : plan.guards()) {
            if (guard instanceof Guard.ByIndex index
                    && index.table().equals(table)
                    && columns.contains(index.column())) {
                guards.add(index);
            }
        }
        return guards;
    }

    /** Fails if two holders, stored or given, have one value. A given row is a value, then its holder. */
    public void check(Guard.ByIndex guard, List<Column> holder, List<Tuple> wanted) {
        Map<Tuple, Tuple> holders = new LinkedHashMap<>();
        Consumer<Tuple> claim = row -> {
            Tuple owner = row.slice(1, holder.size());
            if (row.get(0) != null
                    && !holders.computeIfAbsent(row.slice(0, 1), value -> owner).equals(owner)) {
                throw Violations.shared(plan.schema(), guard.rule(), List.of(row.value(0)));
            }
        };
        wanted.forEach(claim);
        List<Column> value = List.of(guard.column());
        TableAccess.Search search = TableAccess.Search.of(guard.table().sql(), value, Sql.concat(value, holder));
        rows.find(search, List.copyOf(holders.keySet())).forEach(claim);
    }
}
