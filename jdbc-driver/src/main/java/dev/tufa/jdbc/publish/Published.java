package dev.tufa.jdbc.publish;

import dev.tufa.jdbc.bridge.text.SqlFlavour;
import dev.tufa.jdbc.result.JdbcType;
import dev.tufa.jdbc.result.ResultColumn;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;

/**
 * A view or a function to be published. Its names are as the backend will hold them.
 *
 * @param origin what it shows, in words that a rename leaves alone
 * @param parameters none for a view
 * @param source the {@code FROM} clause that its columns' expressions refer to, with any {@code WHERE}
 */
record Published(
        String name,
        String origin,
        String remarks,
        List<ResultColumn> parameters,
        List<Output> columns,
        String source) {
    /** A column, with its expression. */
    record Output(String name, JdbcType type, String remarks, String sql) {}

    boolean isView() {
        return parameters.isEmpty();
    }

    /** Its query, with the columns of {@code order} first and in that order, and a mark as the name of a subquery. */
    String query(SqlFlavour flavour, List<String> order, String mark) {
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
