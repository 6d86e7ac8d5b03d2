package dev.tufa.mapping.existing;

import dev.tufa.mapping.existing.catalog.SqlColumn;
import dev.tufa.mapping.existing.catalog.SqlTable;
import dev.tufa.mapping.layout.Column;
import dev.tufa.mapping.layout.Identifiers;
import dev.tufa.mapping.layout.PlainSql;
import dev.tufa.mapping.layout.Selection;
import dev.tufa.mapping.layout.Table;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * Describes a user's table as a layout {@link Table}, wrapped in a query only if it is filtered or has computed
 * columns.
 */
final class Tables {
    private Tables() {}

    /** A column; for an array, the one that holds its elements once it is unnested. */
    static Column column(SqlColumn column) {
        return new Column(
                column.name(), Objects.requireNonNull(column.content()), column.nullable() || column.element() != null);
    }

    static List<Column> columns(SqlTable table, List<String> names) {
        return names.stream()
                .map(name -> column(table.column(name).orElseThrow()))
                .toList();
    }

    static List<String> names(Collection<Column> columns) {
        return columns.stream().map(Column::name).toList();
    }

    /** The table after {@code FROM}. A real one keeps its name, so that a {@code @where} can qualify columns with it. */
    static String from(SqlTable table) {
        return table.source().fromItem() + (table.source() instanceof Table.Query ? " AS source" : "");
    }

    static String list(String qualifier, Collection<Column> columns) {
        return columns.stream()
                .map(column -> qualifier + Identifiers.quote(column.name()))
                .collect(Collectors.joining(", "));
    }

    /** The columns that some conditions fix, with the SQL literal of each. */
    static Map<Column, String> constants(SqlTable table, List<String> conditions) {
        List<Column> own = table.columns().stream()
                .filter(column -> column.type() != null && !column.generated())
                .map(Tables::column)
                .toList();
        Map<Column, String> constants = new LinkedHashMap<>();
        conditions.forEach(condition -> constants.putAll(PlainSql.equalities(condition, own)));
        return constants;
    }

    /** A name for a computed column that none of the table's own has. */
    static String freeName(SqlTable table, String wanted) {
        return table.columns().stream().anyMatch(column -> column.name().equalsIgnoreCase(wanted))
                ? freeName(table, wanted + "_")
                : wanted;
    }

    /**
     * The rows that meet all of {@code filter}, with a column for each of {@code computed}. Filtering and computing
     * keep the table's keys.
     */
    static Table of(SqlTable table, Collection<Column> used, List<String> filter, Map<Column, String> computed) {
        List<Column> own = table.columns().stream()
                .filter(column -> column.type() != null)
                .map(Tables::column)
                .toList();
        if (filter.isEmpty() && computed.isEmpty()) {
            return withKeys(table, table.source(), own);
        }
        Selection selection = new Selection(table.source(), own, from(table), filter, computed);
        List<Column> columns = new ArrayList<>(used);
        columns.addAll(computed.keySet());
        return withKeys(table, new Table.Query(selection.sql(columns), selection), columns);
    }

    /** A source with at most one row for each of the table's, and so with those of its keys that it has columns for. */
    static Table withKeys(SqlTable table, Table.Source source, List<Column> columns) {
        Map<String, Column> byName = new HashMap<>();
        columns.forEach(column -> byName.put(column.name(), column));
        List<List<Column>> keys = table.keys().stream()
                .filter(byName.keySet()::containsAll)
                .map(key -> key.stream().map(byName::get).toList())
                .toList();
        Set<Column> indexed = new LinkedHashSet<>(columns);
        indexed.removeIf(column -> !table.indexed().contains(column.name()));
        return new Table(source, columns, keys, indexed);
    }
}
