package dev.tufa.runtime.mapped;

import dev.tufa.mapping.existing.ColumnFit;
import dev.tufa.mapping.existing.catalog.ForeignKey;
import dev.tufa.mapping.existing.catalog.SqlTable;
import dev.tufa.mapping.layout.Column;
import dev.tufa.mapping.layout.Table;
import dev.tufa.runtime.tables.Sql;
import dev.tufa.runtime.tables.Tuple;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Orders tables, and the rows of one table, by their foreign keys. */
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

    /**
     * Rows of one table, each before those that it refers to. Rows in a cycle come last.
     *
     * @param reader gives some columns of each of the rows
     */
    static List<RowChange> referringFirst(List<RowChange> rows, Function<List<Column>, List<List<Tuple>>> reader) {
        SqlTable table = rows.get(0).type.table();
        List<List<Integer>> targets =
                rows.stream().<List<Integer>>map(row -> new ArrayList<>(0)).toList();
        int[] referrers = new int[rows.size()];
        for (ForeignKey key : table.foreignKeys()) {
            if (rows.size() > 1
                    && key.target().equals(table.source())
                    && key.columns().stream()
                            .allMatch(name ->
                                    ColumnFit.identifies(table.column(name).orElseThrow()))) {
                int width = key.columns().size();
                List<List<Tuple>> found =
                        reader.apply(rows.get(0).type.named(Sql.concat(key.targetColumns(), key.columns())));
                Map<Tuple, Integer> byKey = new HashMap<>();
                IntStream.range(0, rows.size())
                        .forEach(index -> found.get(index).forEach(cells -> byKey.put(cells.slice(0, width), index)));
                IntStream.range(0, rows.size())
                        .forEach(index -> found.get(index).stream()
                                .map(cells -> byKey.get(cells.slice(width, width)))
                                .filter(target -> target != null && target != index)
                                .forEach(target -> {
                                    targets.get(index).add(target);
                                    referrers[target]++;
                                }));
            }
        }
        List<Integer> order = IntStream.range(0, rows.size())
                .filter(index -> referrers[index] == 0)
                .boxed()
                .collect(Collectors.toCollection(ArrayList::new));
        for (int next = 0; next < order.size(); next++) {
            targets.get(order.get(next)).stream()
                    .filter(target -> --referrers[target] == 0)
                    .forEach(order::add);
        }
        IntStream.range(0, rows.size()).filter(index -> referrers[index] > 0).forEach(order::add);
        return order.stream().map(rows::get).toList();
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
