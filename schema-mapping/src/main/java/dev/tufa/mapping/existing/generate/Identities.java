package dev.tufa.mapping.existing.generate;

import dev.tufa.error.ErrorCode;
import dev.tufa.error.TufaException;
import dev.tufa.mapping.existing.ColumnFit;
import dev.tufa.mapping.existing.catalog.NameSyntax;
import dev.tufa.mapping.existing.catalog.SqlCatalog;
import dev.tufa.mapping.existing.catalog.SqlColumn;
import dev.tufa.mapping.existing.catalog.SqlTable;
import dev.tufa.mapping.layout.Table;
import java.sql.SQLException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** Chooses the columns that identify the rows of each table and view. */
final class Identities {
    private Identities() {}

    /** The identities that the user has named, by their exact columns. */
    static Map<Table.Source, List<String>> given(
            SqlCatalog catalog, List<SqlTable> tables, Map<String, List<String>> given) {
        Map<Table.Source, List<String>> identities = new HashMap<>();
        given.forEach((name, columns) -> {
            SqlTable table = find(catalog.names(), tables, name);
            identities.put(
                    table.source(),
                    columns.stream()
                            .map(column -> find(catalog.names(), table, column))
                            .toList());
        });
        return identities;
    }

    /** The identity of each table that has one: the given columns, or else a key, or else a guess. */
    static Map<Table.Source, List<String>> choose(
            SqlCatalog catalog, List<SqlTable> tables, Map<Table.Source, List<String>> given) throws SQLException {
        Map<Table.Source, List<String>> identities = new HashMap<>(given);
        for (SqlTable table : tables) {
            if (!identities.containsKey(table.source())) {
                (table.isBaseTable() ? key(table) : guess(catalog, table))
                        .ifPresent(key -> identities.put(table.source(), key));
            }
        }
        return identities;
    }

    /** The primary key, or else a unique key, or else the whole row; in each case free of nulls. */
    private static Optional<List<String>> key(SqlTable table) {
        if (!table.primaryKey().isEmpty() && identify(table, table.primaryKey())) {
            return Optional.of(table.primaryKey());
        }
        List<String> wholeRow = table.columns().stream().map(SqlColumn::name).toList();
        return Stream.concat(table.keys().stream(), Stream.of(wholeRow))
                .filter(key -> !key.isEmpty() && identify(table, key) && areMandatory(table, key))
                .findFirst();
    }

    /** A materialised view's unique index, or else a column that is named like an id and that the first rows bear out. */
    private static Optional<List<String>> guess(SqlCatalog catalog, SqlTable view) throws SQLException {
        Optional<List<String>> key =
                view.keys().stream().filter(columns -> identify(view, columns)).findFirst();
        for (int index = 0; key.isEmpty() && index < view.columns().size(); index++) {
            SqlColumn column = view.columns().get(index);
            String words = Labels.words(column.name());
            if ((words.equals("id") || (index == 0 && words.endsWith("-id")))
                    && ColumnFit.identifies(column)
                    && catalog.seemsToIdentify((Table.Named) view.source(), column.name())) {
                key = Optional.of(List.of(column.name()));
            }
        }
        return key;
    }

    static boolean identify(SqlTable table, List<String> columns) {
        return columns.stream()
                .allMatch(
                        name -> table.column(name).filter(ColumnFit::identifies).isPresent());
    }

    static boolean areMandatory(SqlTable table, List<String> columns) {
        return columns.stream()
                .noneMatch(name -> table.column(name).orElseThrow().nullable());
    }

    private static SqlTable find(NameSyntax names, List<SqlTable> tables, String written) {
        List<String> parts = names.parse(written);
        List<SqlTable> found = tables.stream()
                .filter(table -> table.source() instanceof Table.Named name
                        && names.matches(name.name(), parts.get(parts.size() - 1))
                        && (parts.size() == 1 || names.matches(name.sqlSchema(), parts.get(0))))
                .toList();
        if (found.size() != 1) {
            throw new TufaException(
                    ErrorCode.INVALID_MAPPING,
                    "The SQL schemas to map have %s table or view '%s'."
                            .formatted(found.isEmpty() ? "no" : "more than one", written));
        }
        return found.get(0);
    }

    private static String find(NameSyntax names, SqlTable table, String written) {
        String wanted = String.join(".", names.parse(written));
        return table.columns().stream()
                .filter(column -> names.matches(column.name(), wanted) && ColumnFit.identifies(column))
                .map(SqlColumn::name)
                .findFirst()
                .orElseThrow(() -> new TufaException(
                        ErrorCode.INVALID_MAPPING,
                        "%s has no column '%s' that can identify a row."
                                .formatted(table.source().fromItem(), written)));
    }
}
