package dev.tufa.jdbc.bridge.text;

import java.util.List;

/** An item of a {@code FROM} clause. Call {@link #column} before {@link #source}, which selects only those columns. */
public interface TableExpression {
    /** A column, counted from 0. It is null in the null-extended rows of an outer join. */
    SqlTerm column(int index);

    /** The item's text, with its alias. */
    String source();

    /** The conditions that the enclosing query must apply to the rows of {@link #source}. */
    default List<String> filters() {
        return List.of();
    }
}
