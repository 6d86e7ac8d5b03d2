package dev.tufa.jdbc.bridge.storage;

import dev.tufa.jdbc.bridge.text.SqlTerm;
import java.util.List;
import java.util.Optional;

/** The rows that one stored table contributes to a bridge table, which is the {@code UNION ALL} of its branches. */
interface UnionBranch {
    /** The stored table, with its alias. */
    String source();

    /** The conditions that select this branch's rows from the stored table. */
    List<String> filters();

    /** Whether a column is read directly from a stored column that is the first of an index. */
    boolean isIndexed(int index);

    /** The term for a column, or nothing if the column is always null in this branch. */
    Optional<SqlTerm> find(int index);

    /** Whether every column is a function of the stored row alone, with no subquery. */
    boolean isPlain();
}
