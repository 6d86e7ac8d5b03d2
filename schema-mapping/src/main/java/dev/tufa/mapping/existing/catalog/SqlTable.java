package dev.tufa.mapping.existing.catalog;

import dev.tufa.mapping.layout.Table;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A user's table, view or query.
 *
 * @param isBaseTable whether it stores its own rows, unlike a view, a query or a foreign table
 * @param primaryKey as declared, on the table or on all its partitions, or empty
 * @param keys the column sets that the backend keeps unique in the rows that a {@code SELECT} returns
 * @param indexed the columns that lead an index
 */
public record SqlTable(
        Table.Source source,
        boolean isBaseTable,
        String comment,
        List<SqlColumn> columns,
        List<String> primaryKey,
        List<List<String>> keys,
        List<String> indexed,
        List<ForeignKey> foreignKeys) {

    public SqlTable {
        columns = List.copyOf(columns);
        primaryKey = List.copyOf(primaryKey);
        keys = keys.stream().distinct().toList();
        indexed = indexed.stream().distinct().toList();
        foreignKeys = foreignKeys.stream().distinct().toList();
    }

    /** A source about which only the columns are known. */
    public static SqlTable withoutKeys(Table.Source source, String comment, List<SqlColumn> columns) {
        return new SqlTable(source, false, comment, columns, List.of(), List.of(), List.of(), List.of());
    }

    /** This partitioned table, with the keys that only its partitions declare. They do not hold across partitions. */
    public SqlTable withKeysOf(List<SqlTable> partitions) {
        List<List<String>> primaryKeys = partitions.stream()
                .map(SqlTable::primaryKey)
                .filter(key -> !key.isEmpty())
                .distinct()
                .toList();
        List<ForeignKey> references = new ArrayList<>(foreignKeys);
        for (SqlTable partition : partitions) {
            for (ForeignKey key : partition.foreignKeys) {
                if (references.stream()
                        .noneMatch(known ->
                                known.isOn(key.columns()) && known.target().equals(key.target()))) {
                    references.add(new ForeignKey(
                            key.columns(), key.target(), key.targetColumns(), false, key.hasDeleteRule()));
                }
            }
        }
        return new SqlTable(
                source,
                isBaseTable,
                comment,
                columns,
                primaryKey.isEmpty() && primaryKeys.size() == 1 ? primaryKeys.get(0) : primaryKey,
                keys,
                indexed,
                references);
    }

    /** The table as if it declared this primary key. */
    public SqlTable withPrimaryKey(List<String> key) {
        List<SqlColumn> filled = columns.stream()
                .map(column -> column.declared(
                        column.nullable() && !key.contains(column.name()), column.generated(), column.comment()))
                .toList();
        return new SqlTable(
                source,
                isBaseTable,
                comment,
                filled,
                key,
                Stream.concat(Stream.of(key), keys.stream()).toList(),
                indexed,
                foreignKeys);
    }

    public SqlTable withForeignKeys(List<ForeignKey> references) {
        return new SqlTable(source, isBaseTable, comment, columns, primaryKey, keys, indexed, references);
    }

    /** The table as it is to an account that can read only some columns. */
    public SqlTable narrowedTo(List<SqlColumn> readable) {
        Set<String> names = readable.stream().map(SqlColumn::name).collect(Collectors.toSet());
        return new SqlTable(
                source,
                isBaseTable,
                comment,
                readable,
                names.containsAll(primaryKey) ? primaryKey : List.of(),
                keys.stream().filter(names::containsAll).toList(),
                indexed,
                foreignKeys.stream()
                        .filter(key -> names.containsAll(key.columns()))
                        .toList());
    }

    /** The column with this exact name. */
    public Optional<SqlColumn> column(String name) {
        return columns.stream().filter(column -> column.name().equals(name)).findFirst();
    }
}
