package dev.tufa.mapping.existing.generate;

import dev.tufa.mapping.existing.catalog.ForeignKey;
import dev.tufa.mapping.existing.catalog.SqlColumn;
import dev.tufa.mapping.existing.catalog.SqlTable;
import dev.tufa.mapping.layout.Table;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The entity or relation type that a generated mapping gives one table.
 *
 * @param shortName the table's name, with its SQL schema's in front if another table of the mapping has it too
 * @param roles for a join table, the foreign keys that are its roles; empty for an entity
 * @param references the other foreign keys, each of which becomes a relation
 * @param attributes the columns that become attributes
 */
record TablePlan(
        SqlTable table,
        String shortName,
        List<String> identity,
        List<ForeignKey> roles,
        List<ForeignKey> references,
        List<SqlColumn> attributes) {
    static List<TablePlan> of(List<SqlTable> tables, Map<Table.Source, List<String>> identities, Omissions omissions) {
        Map<Table.Source, SqlTable> mapped = new LinkedHashMap<>();
        for (SqlTable table : tables) {
            if (identities.containsKey(table.source())) {
                mapped.put(table.source(), table);
            } else {
                omissions.table(
                        nameOf(table),
                        "no key identifies its rows; name the columns that do with --id, or map it by hand with @id");
            }
        }
        Map<String, Long> uses = mapped.values().stream()
                .collect(Collectors.groupingBy(table -> nameOf(table).name(), Collectors.counting()));
        return mapped.values().stream()
                .map(table -> plan(
                        table,
                        uses.getOrDefault(nameOf(table).name(), 0L) > 1
                                ? String.join("_", nameOf(table).qualifiedName())
                                : nameOf(table).name(),
                        Objects.requireNonNull(identities.get(table.source())),
                        references(table, mapped, omissions),
                        omissions))
                .toList();
    }

    private static List<ForeignKey> references(
            SqlTable table, Map<Table.Source, SqlTable> mapped, Omissions omissions) {
        List<ForeignKey> references = new ArrayList<>();
        for (ForeignKey key : table.foreignKeys()) {
            SqlTable target = mapped.get(key.target());
            if (target == null) {
                // A key to a partition comes with a twin to the whole table.
                if (table.foreignKeys().stream()
                        .noneMatch(twin -> twin.isOn(key.columns()) && mapped.containsKey(twin.target()))) {
                    omissions.foreignKey(nameOf(table), key, "that table is not in this mapping");
                }
            } else if (!Identities.identify(table, key.columns())
                    || !Identities.identify(target, key.targetColumns())) {
                omissions.foreignKey(nameOf(table), key, "one of its columns cannot name a player");
            } else {
                references.add(key);
            }
        }
        return references;
    }

    private static TablePlan plan(
            SqlTable table, String name, List<String> identity, List<ForeignKey> keys, Omissions omissions) {
        List<ForeignKey> roles = linkColumns(table, identity)
                .map(columns -> rolesOver(columns, keys))
                .filter(found -> !found.isEmpty())
                .findFirst()
                .orElse(List.of());
        Set<String> referring = columnsOf(keys);
        identity.stream().filter(column -> !columnsOf(roles).contains(column)).forEach(referring::remove);
        List<SqlColumn> attributes = new ArrayList<>();
        for (SqlColumn column : table.columns()) {
            if (column.content() == null) {
                omissions.column(nameOf(table), column, "no value type holds " + column.declaredType());
            } else if (!referring.contains(column.name())) {
                attributes.add(column);
            }
        }
        return new TablePlan(
                table,
                name,
                identity,
                roles,
                keys.stream().filter(key -> !roles.contains(key)).toList(),
                attributes);
    }

    /** The columns that could make a table a join table: its identity or, beside a surrogate, another key or all the rest. */
    private static Stream<List<String>> linkColumns(SqlTable table, List<String> identity) {
        List<String> rest = table.columns().stream()
                .map(SqlColumn::name)
                .filter(name -> !identity.contains(name))
                .toList();
        Stream<List<String>> others =
                identity.size() == 1 && !columnsOf(table.foreignKeys()).containsAll(identity)
                        ? Stream.concat(table.keys().stream(), Stream.of(rest))
                        : Stream.empty();
        return Stream.concat(Stream.of(identity), others.filter(columns -> Identities.areMandatory(table, columns)));
    }

    private static List<ForeignKey> rolesOver(List<String> columns, List<ForeignKey> keys) {
        List<ForeignKey> roles =
                keys.stream().filter(key -> columns.containsAll(key.columns())).toList();
        // Foreign keys that are each the whole identity extend one row; they do not join two.
        return roles.stream().filter(key -> !key.isOn(columns)).count() >= 2
                        && columnsOf(roles).containsAll(columns)
                ? roles
                : List.of();
    }

    private static Set<String> columnsOf(List<ForeignKey> keys) {
        return keys.stream().flatMap(key -> key.columns().stream()).collect(Collectors.toCollection(HashSet::new));
    }

    private static Table.Named nameOf(SqlTable table) {
        return (Table.Named) table.source();
    }

    Table.Named name() {
        return nameOf(table);
    }

    boolean isMandatory(List<String> columns) {
        return Identities.areMandatory(table, columns);
    }

    boolean isUnique(List<String> columns) {
        return table.keys().stream().anyMatch(columns::containsAll);
    }
}
