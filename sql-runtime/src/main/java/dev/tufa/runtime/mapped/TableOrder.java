package dev.tufa.runtime.mapped;

import dev.tufa.mapping.existing.catalog.ForeignKey;
import dev.tufa.mapping.existing.catalog.SqlTable;
import dev.tufa.mapping.layout.Table;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiPredicate;

/** Orders tables by their foreign keys. */
final class TableOrder {
    private TableOrder() {}

    /** Each table after those that it refers to. In a cycle, a key that may be null gives way. */
    static List<Table.Source> referencedFirst(Collection<RowChange> rows) {
        Map<Table.Source, SqlTable> left = new LinkedHashMap<>();
        rows.forEach(row -> left.putIfAbsent(row.type.table().source(), row.type.table()));
        List<Table.Source> order = new ArrayList<>();
        while (!left.isEmpty()) {
            SqlTable next = first(left, (table, key) -> true)
                    .or(() -> first(left, TableOrder::isMandatory))
                    .orElse(left.values().iterator().next());
            order.add(next.source());
            left.remove(next.source());
        }
        return order;
    }

    private static Optional<SqlTable> first(
            Map<Table.Source, SqlTable> left, BiPredicate<SqlTable, ForeignKey> counts) {
        return left.values().stream()
                .filter(table -> table.foreignKeys().stream()
                        .noneMatch(key -> left.containsKey(key.target())
                                && !key.target().equals(table.source())
                                && counts.test(table, key)))
                .findFirst();
    }

    private static boolean isMandatory(SqlTable table, ForeignKey key) {
        return key.columns().stream()
                .noneMatch(name -> table.column(name).orElseThrow().nullable());
    }
}
