package dev.tufa.jdbc.bridge.text;

import java.util.List;

/** An item of a {@code FROM} clause. Ask for its columns first: {@link #source} reads only those. */
public interface Relation {
    /** A column, counted from 0. It is null in a row that an outer join made up. */
    Term column(int index);

    /** The item's text, with its alias. */
    String source();

    /** The conditions that the enclosing query must put on the rows of {@link #source}. */
    default List<String> filters() {
        return List.of();
    }
}
