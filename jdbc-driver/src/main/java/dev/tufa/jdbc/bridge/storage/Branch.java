package dev.tufa.jdbc.bridge.storage;

import dev.tufa.jdbc.bridge.text.Term;
import java.util.List;
import java.util.Optional;

/** One stored table's share of the rows of a bridge table. */
interface Branch {
    /** The stored table, with its alias. */
    String source();

    /** The conditions that pick this share from the stored table. */
    List<String> filters();

    /** Whether a column is one stored column that leads an index. */
    boolean isIndexed(int index);

    /** A column's term, or nothing where these rows never have a value. */
    Optional<Term> find(int index);

    /** Whether every column is a function of the stored row alone, with no subquery. */
    boolean isPlain();
}
