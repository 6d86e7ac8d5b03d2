package dev.tufa.mapping.existing.generate;

import dev.tufa.mapping.existing.ColumnFit;
import dev.tufa.mapping.existing.catalog.ForeignKey;
import dev.tufa.mapping.existing.catalog.SqlColumn;
import dev.tufa.mapping.existing.catalog.SqlTable;
import dev.tufa.mapping.layout.Table;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The entity or relation type that a generated mapping gives one table.
 *
 * @param roles for a join table, the foreign keys that are its roles; empty for an entity
 * @param references the other foreign keys, each of which becomes a relation
 * @param attributes the columns that become attributes
 */
record TablePlan(
        SqlTable table,
        List<String> identity,
        List<ForeignKey> roles,
        List<ForeignKey> references,
        List<SqlColumn> attributes) {

    static List<TablePlan> of(List<SqlTable> tables, Omissions omissions) {
        Map<Table.Source, List<String>> identities = new HashMap<>();
        for (SqlTable table : tables) {
            identity(table)
                    .ifPresentOrElse(
                            identity -> identities.put(table.source(), identity),
                            () -> omissions.table(
                                    nameOf(table), "no key identifies its rows; map it by hand with @id"));
        }
        return tables.stream()
                .filter(table -> identities.containsKey(table.source()))
                .map(table -> plan(table, identities, omissions))
                .toList();
    }

    /** The primary key, or else a unique key, or else the whole row; in each case free of nulls. */
    private static Optional<List<String>> identity(SqlTable table) {
        if (!table.primaryKey().isEmpty() && identifies(table, table.primaryKey())) {
            return Optional.of(table.primaryKey());
        }
        List<String> wholeRow = table.columns().stream().map(SqlColumn::name).toList();
        return Stream.concat(table.keys().stream(), Stream.of(wholeRow))
                .filter(key -> !key.isEmpty() && identifies(table, key) && isMandatory(table, key))
                .findFirst();
    }

    private static TablePlan plan(SqlTable table, Map<Table.Source, List<String>> identities, Omissions omissions) {
        List<String> identity = Objects.requireNonNull(identities.get(table.source()));
        List<ForeignKey> references = new ArrayList<>();
        for (ForeignKey key : table.foreignKeys()) {
            if (!identities.containsKey(key.target())) {
                omissions.foreignKey(nameOf(table), key, "that table is not in this mapping");
            } else if (!identifies(table, key.columns())) {
                omissions.foreignKey(nameOf(table), key, "a column of its type cannot name a player");
            } else {
                references.add(key);
            }
        }
        Set<String> referring = columnsOf(references);
        List<ForeignKey> roles = references.stream()
                .filter(key -> identity.containsAll(key.columns()))
                .toList();
        // Foreign keys that are each the whole identity extend one row; they do not join two.
        if (roles.stream().filter(key -> !key.isOn(identity)).count() < 2
                || !columnsOf(roles).containsAll(identity)) {
            roles = List.of();
        }
        references.removeAll(roles);
        if (roles.isEmpty()) {
            identity.forEach(referring::remove);
        }
        List<SqlColumn> attributes = new ArrayList<>();
        for (SqlColumn column : table.columns()) {
            if (column.type() == null) {
                omissions.column(nameOf(table), column);
            } else if (!referring.contains(column.name())) {
                attributes.add(column);
            }
        }
        return new TablePlan(table, identity, roles, references, attributes);
    }

    private static Set<String> columnsOf(List<ForeignKey> keys) {
        return keys.stream().flatMap(key -> key.columns().stream()).collect(Collectors.toCollection(HashSet::new));
    }

    private static boolean identifies(SqlTable table, List<String> columns) {
        return columns.stream()
                .allMatch(name -> ColumnFit.identifies(table.column(name).orElseThrow()));
    }

    private static boolean isMandatory(SqlTable table, List<String> columns) {
        return columns.stream()
                .noneMatch(name -> table.column(name).orElseThrow().nullable());
    }

    private static Table.Named nameOf(SqlTable table) {
        return (Table.Named) table.source();
    }

    Table.Named name() {
        return nameOf(table);
    }

    /** The table's name without its SQL schema. */
    String shortName() {
        return name().qualifiedName().get(1);
    }

    boolean isMandatory(List<String> columns) {
        return isMandatory(table, columns);
    }

    boolean isUnique(List<String> columns) {
        return table.keys().stream().anyMatch(columns::containsAll);
    }
}
