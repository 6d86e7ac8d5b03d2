package dev.tufa.backend.duckdb;

import dev.tufa.mapping.existing.catalog.SqlColumn;
import dev.tufa.mapping.existing.catalog.SqlTable;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** The columns in which DuckDB numbers the rows of a table or a file, although no definition has them. */
final class RowPositions {
    private static final String COMMENT = "The position of the row, as DuckDB numbers it.";

    private RowPositions() {}

    /** The table with these columns as a further key, unless it has one of their names itself. */
    static SqlTable add(SqlTable table, List<String> names) {
        if (!areFree(table.columns(), names)) {
            return table;
        }
        Stream<SqlColumn> added = names.stream().map(RowPositions::column);
        return new SqlTable(
                table.source(),
                table.isBaseTable(),
                table.comment(),
                Stream.concat(table.columns().stream(), added).toList(),
                table.primaryKey(),
                Stream.concat(table.keys().stream(), Stream.of(names)).toList(),
                table.indexed(),
                table.foreignKeys());
    }

    /** A file goes by its name, since its number counts only the files that a filter leaves. */
    private static SqlColumn column(String name) {
        String type = name.equals("filename") ? "VARCHAR" : "BIGINT";
        return new SqlColumn(
                name, type.toLowerCase(Locale.ROOT), DuckDbTypes.of(type, false), null, false, true, COMMENT);
    }

    static boolean areFree(List<SqlColumn> columns, List<String> names) {
        return columns.stream().noneMatch(column -> names.contains(column.name().toLowerCase(Locale.ROOT)));
    }

    static List<String> of(SqlTable table) {
        return table.columns().stream()
                .filter(column -> column.generated() && column.comment().equals(COMMENT))
                .map(SqlColumn::name)
                .toList();
    }
}
