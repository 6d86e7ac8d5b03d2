package dev.tufa.mapping.existing;

import dev.tufa.mapping.existing.catalog.SqlTable;
import dev.tufa.mapping.layout.Column;
import dev.tufa.mapping.layout.ColumnType;
import dev.tufa.mapping.layout.IdentityShape;
import dev.tufa.mapping.layout.Place;
import dev.tufa.mapping.layout.Tag;
import dev.tufa.mapping.layout.TypeCases;
import dev.tufa.translator.schema.TypeId;
import dev.tufa.value.ValueType;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;

/**
 * The rows that are the instances of one mapped hierarchy: a type with a {@code @table} or {@code @query}, and the
 * subtypes that take their rows from it.
 *
 * @param filter the SQL conditions that every instance meets
 * @param required the role columns that are non-null in every instance, and may be null in other rows
 * @param types each concrete type with the conditions on its rows; a row belongs to the first that it fits
 * @param used the columns that the hierarchy's annotations name
 */
record Hierarchy(
        TypeId root,
        SqlTable table,
        List<Column> identity,
        List<String> filter,
        List<Column> required,
        Map<TypeId, List<String>> types,
        Set<Column> used) {

    IdentityShape.Key shape() {
        return new IdentityShape.Key(root, identity.stream().map(Column::type).toList());
    }

    /** Whether every row of the table is an instance. */
    boolean coversTable() {
        return coversIdentifiedRows() && identity.stream().noneMatch(Column::nullable);
    }

    /** Whether every row of the table is an instance, unless it has a null in its identity. */
    boolean coversIdentifiedRows() {
        return filter.isEmpty() && identity.containsAll(required) && !types.isEmpty();
    }

    SortedSet<TypeId> directTypes() {
        return Collections.unmodifiableSortedSet(new TreeSet<>(types.keySet()));
    }

    /** The computed column that tells the types apart, when there are several. */
    Optional<Column> tagColumn() {
        return types.size() < 2
                ? Optional.empty()
                : Optional.of(new Column(
                        Tables.freeName(table, "tufa_type_" + root.value()),
                        new ColumnType.Native(ValueType.Primitive.INTEGER),
                        false));
    }

    TypeCases cases() {
        return new TypeCases(types);
    }

    /** An instance in its own row. */
    Place place() {
        Tag tag = tagColumn()
                .<Tag>map(column -> new Tag.InColumn(column, cases()))
                .orElseGet(this::tagOfReference);
        return new Place(shape(), identity, tag, true, required);
    }

    /** What another table's row says about the type of the instance that it refers to. */
    Tag tagOfReference() {
        return types.size() == 1 ? new Tag.Fixed(directTypes().first()) : Tag.UNKNOWN;
    }
}
