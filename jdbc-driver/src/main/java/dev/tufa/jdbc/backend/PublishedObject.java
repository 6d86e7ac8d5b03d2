package dev.tufa.jdbc.backend;

import dev.tufa.jdbc.bridge.text.SqlFlavour;
import dev.tufa.jdbc.result.JdbcType;
import dev.tufa.jdbc.result.ResultColumn;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;

/**
 * A view or a function to be published. Its names are spelled as the backend will store them.
 *
 * @param origin identifies the TypeQL type or function behind it; for a type it uses ids, which survive a rename
 * @param parameters empty for a view
 * @param source the {@code FROM} clause that its columns' expressions refer to, with any {@code WHERE}
 */
public record PublishedObject(
        String name,
        String origin,
        String remarks,
        List<ResultColumn> parameters,
        List<Output> columns,
        String source) {
    /** A column, with its expression. */
    public record Output(String name, JdbcType type, String remarks, String sql) {}

    public boolean isView() {
        return parameters.isEmpty();
    }

    /** The defining query. The columns named in {@code order} come first, and the marker is a subquery's alias. */
    public String query(SqlFlavour flavour, List<String> order, String mark) {
        List<Output> sorted = columns.stream()
                .sorted(Comparator.comparingInt(
                        column -> order.contains(column.name()) ? order.indexOf(column.name()) : order.size()))
                .toList();
        String items = sorted.stream()
                .map(column -> column.sql() + " AS " + flavour.quote(column.name()))
                .collect(Collectors.joining(", "));
        return "SELECT * FROM (SELECT " + items + " FROM " + source + ") AS " + flavour.quote(mark);
    }
}
