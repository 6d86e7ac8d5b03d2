package dev.tufa.mapping.existing;

import dev.tufa.mapping.existing.catalog.SqlColumn;
import dev.tufa.mapping.existing.catalog.SqlTable;
import dev.tufa.mapping.layout.Column;
import dev.tufa.mapping.layout.Table;
import dev.tufa.translator.schema.TypeId;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * How the instances of a {@code @writable} type are stored.
 *
 * @param constants the columns that its {@code @where} conditions fix, with the SQL literal of each
 * @param conditional whether a row's content decides if it is of this type
 * @param roles for each role, the link to each hierarchy of its players, by that hierarchy's root
 * @param hostRole for a relation that is a foreign key, the role of the player whose row it is in
 * @param sharedColumns the names of the columns of its table that other hierarchies map
 */
public record WritableType(
        TypeId type,
        SqlTable table,
        List<Column> identity,
        Map<Column, String> constants,
        boolean conditional,
        Map<TypeId, Ownership> attributes,
        Map<TypeId, Map<TypeId, RowLink>> roles,
        @Nullable TypeId hostRole,
        Set<String> sharedColumns) {
    public Table.Named name() {
        return (Table.Named) table.source();
    }

    /** The same type, for finding its row by the identity of the player whose row it is. */
    public WritableType identifiedBy(List<Column> key) {
        return key.equals(identity)
                ? this
                : new WritableType(
                        type, table, key, constants, conditional, attributes, roles, hostRole, sharedColumns);
    }

    public Ownership ownership(TypeId attribute) {
        return Objects.requireNonNull(attributes.get(attribute));
    }

    public Collection<RowLink> links(TypeId role) {
        return roles.getOrDefault(role, Map.of()).values();
    }

    /** The columns of its own row that hold an attribute type's values or a role's players. */
    public List<Column> columns(TypeId target) {
        Ownership ownership = attributes.get(target);
        if (ownership != null) {
            return ownership.side() == null ? List.of(ownership.value()) : List.of();
        }
        return links(target).stream()
                .flatMap(link -> link.columns().stream())
                .distinct()
                .toList();
    }

    /** Columns of its table, by their exact names. */
    public List<Column> named(List<String> names) {
        return Tables.columns(table, names);
    }

    /** The columns of an attribute type or a role that a stored instance can change, which are not those of its identity. */
    public List<Column> changeable(TypeId target) {
        List<Column> fixed = hostRole == null ? identity : columns(hostRole);
        return columns(target).stream()
                .filter(column -> !fixed.contains(column))
                .toList();
    }

    /** The columns that a change of a role's player may set: those that no other type maps, if there are any. */
    public List<Column> ownColumns(TypeId role) {
        return preferring(changeable(role), column -> !sharedColumns.contains(column.name()));
    }

    /** The columns to empty in order to end a link. One null is enough, so those that cannot be null are spared if others can. */
    public List<Column> unlinking(TypeId role) {
        return preferring(ownColumns(role), Column::nullable);
    }

    private static List<Column> preferring(List<Column> columns, Predicate<Column> preferred) {
        return columns.stream().anyMatch(preferred)
                ? columns.stream().filter(preferred).toList()
                : columns;
    }

    /** Whether an instance is a row that only links two players, so that nothing else is lost with it. */
    public boolean isPlainLink() {
        return hostRole == null
                && roles.size() == 2
                && sharedColumns.isEmpty()
                && attributes.values().stream().allMatch(owned -> owned.side() == null)
                && Tables.names(Stream.concat(
                                        Stream.of(identity, constants.keySet()),
                                        roles.keySet().stream().map(this::columns))
                                .flatMap(Collection::stream)
                                .toList())
                        .containsAll(
                                table.columns().stream().map(SqlColumn::name).toList());
    }
}
