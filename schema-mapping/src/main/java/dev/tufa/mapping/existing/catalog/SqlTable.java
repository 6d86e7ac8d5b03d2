package dev.tufa.mapping.existing.catalog;

import dev.tufa.mapping.layout.Table;
import java.util.List;
import java.util.Optional;

/**
 * A user's table, view or query.
 *
 * @param primaryKey as declared, or empty
 * @param keys the column sets that the backend keeps unique in the rows that a {@code SELECT} returns
 * @param indexed the columns that lead an index
 */
public record SqlTable(
        Table.Source source,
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
        return new SqlTable(source, comment, columns, List.of(), List.of(), List.of(), List.of());
    }

    /** The column with this exact name. */
    public Optional<SqlColumn> column(String name) {
        return columns.stream().filter(column -> column.name().equals(name)).findFirst();
    }
}
