package dev.tufa.mapping.layout;

import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.stream.Stream;

/**
 * A user's table or query, filtered by the mapping's conditions and extended with computed columns.
 *
 * @param from {@code base} as it stands after {@code FROM}
 * @param filter SQL conditions that all hold
 * @param computed the SQL expression of each computed column
 */
public record Selection(
        Table.Source base, List<Column> baseColumns, String from, List<String> filter, Map<Column, String> computed) {
    public Selection {
        baseColumns = List.copyOf(baseColumns);
        filter = List.copyOf(filter);
        computed = Map.copyOf(computed);
    }

    Selection with(Map<Column, String> more) {
        Map<Column, String> all = new HashMap<>(computed);
        all.putAll(more);
        return new Selection(base, baseColumns, from, filter, all);
    }

    /** Whether the base is a table, and all the SQL over it is {@link PlainSql plain}. */
    public boolean isPlain() {
        return base instanceof Table.Named
                && Stream.concat(filter.stream(), computed.values().stream())
                        .allMatch(sql -> PlainSql.parse(sql, baseColumns).isPresent());
    }

    /** The plain source where it will do, and otherwise a query. */
    Table.Source of(Collection<Column> columns) {
        return filter.isEmpty() && Collections.disjoint(computed.keySet(), columns)
                ? base
                : new Table.Query(sql(columns));
    }

    /** The statement that selects these columns. */
    public String sql(Collection<Column> columns) {
        StringJoiner select = new StringJoiner(", ").setEmptyValue("1 AS one");
        for (Column column : columns) {
            String name = Identifiers.quote(column.name());
            select.add(computed.containsKey(column) ? computed.get(column) + " AS " + name : name);
        }
        return "SELECT " + select + " FROM " + from
                + (filter.isEmpty() ? "" : " WHERE " + String.join(" AND ", filter));
    }
}
