package dev.tufa.mapping.existing;

import dev.tufa.mapping.existing.catalog.SqlCatalog;
import dev.tufa.mapping.existing.catalog.SqlTable;
import dev.tufa.mapping.layout.Column;
import dev.tufa.mapping.layout.ColumnType;
import dev.tufa.mapping.layout.Identifiers;
import dev.tufa.mapping.layout.Table;
import dev.tufa.mapping.layout.Tag;
import dev.tufa.value.ValueType;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Tables with a row for each item of a list, and the item's position from 0. */
final class ListTables {
    private ListTables() {}

    /** The computed column of positions. */
    static Column position(SqlTable source) {
        return new Column(
                Tables.freeName(source, "tufa_position"), new ColumnType.Native(ValueType.Primitive.INTEGER), false);
    }

    /** The holder's table with a row for each element of an array. */
    static Table ofArray(SqlCatalog catalog, Reference holder, Column array, Column position) {
        List<Column> kept = new ArrayList<>(holder.place().columns());
        holder.place().required().stream()
                .filter(column -> !kept.contains(column))
                .forEach(kept::add);
        if (holder.place().tag() instanceof Tag.InColumn tag) {
            kept.add(tag.column());
        }
        String others = Tables.list("here.", kept);
        kept.add(array);
        String from = holder.table().sourceFor(kept).fromItem() + " AS here";
        kept.add(position);
        List<Column> key = new ArrayList<>(holder.place().columns());
        key.add(position);
        return new Table(
                new Table.Query(catalog.elements(
                        from, others, Identifiers.quote(array.name()), Identifiers.quote(position.name()))),
                kept,
                holder.table().isKey(holder.place().columns()) ? List.of(key) : List.of(),
                holder.table().indexed().stream()
                        .filter(holder.place().columns()::contains)
                        .collect(Collectors.toSet()));
    }

    /** A side table's rows, numbered for each holder in the order of a column that may have gaps and ties. */
    static Table ofSide(SqlTable source, Ownership.Side side, Column order, List<Column> item) {
        List<Column> holder = side.owner().columns();
        List<Column> kept = new ArrayList<>(
                Stream.concat(holder.stream(), item.stream()).distinct().toList());
        List<String> conditions = new ArrayList<>(side.filter());
        item.forEach(column -> conditions.add(Identifiers.quote(column.name()) + " IS NOT NULL"));
        Column position = position(source);
        String sql =
                "SELECT %s, CAST(ROW_NUMBER() OVER (PARTITION BY %s ORDER BY %s NULLS LAST, %s) - 1 AS BIGINT) AS %s FROM %s WHERE %s"
                        .formatted(
                                Tables.list("", kept),
                                Tables.list("", holder),
                                Identifiers.quote(order.name()),
                                Tables.list("", item),
                                Identifiers.quote(position.name()),
                                Tables.from(source),
                                String.join(" AND ", conditions));
        kept.add(position);
        return new Table(
                new Table.Query(sql),
                kept,
                List.of(Stream.concat(holder.stream(), Stream.of(position)).toList()),
                Set.of());
    }
}
