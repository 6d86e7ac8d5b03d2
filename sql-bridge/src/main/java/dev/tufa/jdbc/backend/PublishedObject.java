package dev.tufa.jdbc.backend;

import dev.tufa.jdbc.bridge.text.SqlFlavour;
import dev.tufa.jdbc.result.JdbcType;
import dev.tufa.jdbc.result.ResultColumn;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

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
    /**
     * A column, with its expression.
     *
     * @param asStored for text that a mapped table has in a type of its own, the stored column, which its index serves
     */
    public record Output(
            String name,
            JdbcType type,
            String remarks,
            String sql,
            @Nullable String asStored) {}

    /** A column that the view has already. */
    public record Present(String name, boolean isText) {}

    public boolean isView() {
        return parameters.isEmpty();
    }

    /**
     * The defining query. The marker is a subquery's alias. A type's columns that are present keep their order, and
     * stay text if they are, so that the view can be replaced in place.
     */
    public String query(SqlFlavour flavour, List<Present> present, String mark) {
        List<String> order =
                origin.startsWith("type") ? present.stream().map(Present::name).toList() : List.of();
        String items = columns.stream()
                .sorted(Comparator.comparingInt(
                        column -> order.contains(column.name()) ? order.indexOf(column.name()) : order.size()))
                .map(column -> (column.asStored() == null || present.contains(new Present(column.name(), true))
                                ? column.sql()
                                : column.asStored())
                        + " AS " + flavour.quote(column.name()))
                .collect(Collectors.joining(", "));
        return "SELECT * FROM (SELECT " + items + " FROM " + source + ") AS " + flavour.quote(mark);
    }
}
