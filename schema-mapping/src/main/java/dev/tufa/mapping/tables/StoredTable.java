package dev.tufa.mapping.tables;

import dev.tufa.mapping.layout.Column;
import dev.tufa.mapping.layout.Identifiers;
import dev.tufa.mapping.layout.Table;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/**
 * A table that Tufa makes. Two are equal when their definitions in SQL are.
 *
 * @param key says what the table is for, in terms of type ids; it outlives renames and rebuilds
 * @param primaryKey empty when there is none
 */
public record StoredTable(
        String key, String sqlSchema, String name, List<Column> columns, List<Column> primaryKey, List<Index> indexes) {

    public StoredTable {
        columns = List.copyOf(columns);
        primaryKey = List.copyOf(primaryKey);
        indexes = List.copyOf(indexes);
    }

    /** The qualified name as SQL text. */
    public String sql() {
        return Identifiers.qualified(sqlSchema, name);
    }

    /** The table as the compiler sees it, with further keys that the writer upholds under a lock. */
    Table describe(List<List<Column>> upheldKeys) {
        List<List<Column>> keys = new ArrayList<>();
        Set<Column> indexed = new LinkedHashSet<>();
        if (!primaryKey.isEmpty()) {
            keys.add(primaryKey);
            indexed.add(primaryKey.get(0));
        }
        keys.addAll(upheldKeys);
        for (Index index : indexes) {
            indexed.add(index.first());
            if (index.unique()) {
                keys.add(List.of(index.first()));
            }
        }
        return new Table(new Table.Named(List.of(sqlSchema, name)), columns, keys, indexed);
    }

    @Override
    public int hashCode() {
        return name.hashCode();
    }
}
