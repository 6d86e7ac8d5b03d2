package dev.tufa.jdbc.bridge.storage;

import dev.tufa.jdbc.bridge.text.SqlTerm;
import dev.tufa.mapping.layout.Place;
import dev.tufa.mapping.layout.Table;
import java.util.List;
import java.util.Optional;

/** The rows that one stored table contributes to a bridge table, which is the {@code UNION ALL} of its branches. */
interface UnionBranch {
    /** The stored table, with its alias. */
    String source();

    /** The conditions that select this branch's rows from the stored table. */
    List<String> filters();

    /** The stored table. */
    Table table();

    /** Where the stored table has a column, if the column shows just what is there. */
    Optional<Place> place(int index);

    /** Whether several stored rows can be one row of the bridge's table, as in a mapped table without a key. */
    boolean mayRepeat();

    /** Whether such rows can differ in a column. */
    boolean varies(int index);

    /** The term for a column, or nothing if the column is always null in this branch. */
    Optional<SqlTerm> find(int index);

    /** Whether every column is a function of the stored row alone, with no subquery. */
    boolean isPlain();
}
