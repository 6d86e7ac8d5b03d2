package dev.tufa.mapping.existing;

import dev.tufa.mapping.existing.catalog.ForeignKey;
import dev.tufa.mapping.existing.catalog.SqlTable;
import dev.tufa.mapping.layout.Column;
import dev.tufa.mapping.layout.ColumnType;
import dev.tufa.mapping.layout.Identifiers;
import dev.tufa.mapping.layout.Place;
import dev.tufa.mapping.layout.SqlType;
import dev.tufa.mapping.layout.Table;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * A foreign key, declared or implied by the mapping, to an instance of a mapped hierarchy, and the table to read it
 * from.
 */
record Reference(Table table, Place place) {

    /**
     * Follows {@code columns} of {@code source} to {@code target}. They hold the target's identity, unless a foreign key
     * on them leads to another of its keys; a join then finds the identity.
     *
     * @param table the rows of {@code source} that count
     * @param kept the other columns that the caller reads
     * @param vouched whether the mapping vouches that the row is there
     * @return nothing if the columns cannot name the target's instances
     */
    static Optional<Reference> follow(
            SqlTable source, Table table, List<Column> columns, List<Column> kept, Hierarchy target, boolean vouched) {
        Optional<ForeignKey> declared = foreignKey(source, columns, target);
        if (declared.isEmpty()) {
            boolean sameRow = source.equals(target.table()) && columns.equals(target.identity());
            if (!ColumnFit.agree(columns, target.identity())) {
                return Optional.empty();
            }
            return Optional.of(
                    mayBePadded(columns, target.identity())
                            ? join(source, table, RowLink.of(source, columns, target), kept, target)
                            : new Reference(
                                    table,
                                    vouched && isExact(target)
                                            ? vouchedPlace(target, columns)
                                            : place(target, columns, sameRow)));
        }
        ForeignKey key = declared.get();
        List<String> identity = Tables.names(target.identity());
        if (identity.size() == columns.size() && key.targetColumns().containsAll(identity)) {
            List<Column> ordered = identity.stream()
                    .map(name -> key.columns().get(key.targetColumns().indexOf(name)))
                    .map(name -> Tables.column(source.column(name).orElseThrow()))
                    .toList();
            if (ColumnFit.agree(ordered, target.identity())
                    && !mayBePadded(ordered, target.identity())
                    && isExact(target)) {
                return Optional.of(new Reference(
                        table, vouched ? vouchedPlace(target, ordered) : place(target, ordered, key.enforced())));
            }
        }
        return Optional.of(join(source, table, RowLink.of(source, columns, target), kept, target));
    }

    private static boolean isExact(Hierarchy target) {
        return target.identity().stream().allMatch(column -> typeOf(column).exactEquality());
    }

    private static Place vouchedPlace(Hierarchy target, List<Column> columns) {
        return new Place(target.shape(), columns, target.tagOfReference(), target.coversIdentifiedRows());
    }

    /** Whether several texts, which differ in their trailing spaces, name one row. */
    private static boolean mayBePadded(List<Column> columns, List<Column> targets) {
        return IntStream.range(0, columns.size())
                .anyMatch(index -> typeOf(targets.get(index)).sqlType() == SqlType.CHAR
                        && typeOf(columns.get(index)).sqlType() != SqlType.CHAR);
    }

    private static String equality(Column here, Column there) {
        String value = "here." + Identifiers.quote(here.name());
        String name = "there." + Identifiers.quote(there.name());
        // The cast is for the index; alone, it could cut a longer text to fit.
        return mayBePadded(List.of(here), List.of(there))
                ? "%1$s = CAST(%2$s AS %3$s) AND RTRIM(%1$s) = RTRIM(%2$s)"
                        .formatted(name, value, typeOf(there).typeName())
                : name + " = " + value;
    }

    /** The foreign key on just these columns that leads to the target's table. */
    static Optional<ForeignKey> foreignKey(SqlTable source, List<Column> columns, Hierarchy target) {
        return source.foreignKeys().stream()
                .filter(key -> key.isOn(Tables.names(columns))
                        && key.target().equals(target.table().source()))
                .findFirst();
    }

    private static Reference join(SqlTable source, Table table, RowLink key, List<Column> kept, Hierarchy target) {
        List<Column> columns = new ArrayList<>(new LinkedHashSet<>(kept));
        StringBuilder sql = new StringBuilder("SELECT ").append(Tables.list("here.", columns));
        List<Column> identity = new ArrayList<>();
        for (Column column : target.identity()) {
            String name = Tables.freeName(source, "tufa_key_" + (identity.size() + 1));
            // A side table's rows may have been joined with their holder already.
            while (Tables.names(kept).contains(name)) {
                name = Tables.freeName(source, name + "_");
            }
            identity.add(new Column(name, column.type(), column.nullable()));
            sql.append(", there.")
                    .append(Identifiers.quote(column.name()))
                    .append(" AS ")
                    .append(Identifiers.quote(name));
        }
        sql.append(" FROM ").append(table.sourceFor(columns).fromItem()).append(" AS here JOIN ");
        sql.append(target.table().source().fromItem()).append(" AS there ON ");
        sql.append(IntStream.range(0, key.columns().size())
                .mapToObj(index ->
                        equality(key.columns().get(index), key.targetColumns().get(index)))
                .collect(Collectors.joining(" AND ")));
        columns.addAll(identity);
        Table.Query query = new Table.Query(sql.toString());
        boolean oneMatch = target.table().keys().stream().anyMatch(Tables.names(key.targetColumns())::containsAll);
        return new Reference(
                oneMatch ? Tables.withKeys(source, query, columns) : new Table(query, columns, List.of(), Set.of()),
                place(target, identity, true));
    }

    private static Place place(Hierarchy target, List<Column> columns, boolean rowExists) {
        return new Place(target.shape(), columns, target.tagOfReference(), rowExists && target.coversTable());
    }

    private static ColumnType.Mapped typeOf(Column column) {
        return (ColumnType.Mapped) column.type();
    }
}
