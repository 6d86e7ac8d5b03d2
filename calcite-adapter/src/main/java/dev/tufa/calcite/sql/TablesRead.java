package dev.tufa.calcite.sql;

import java.util.HashSet;
import java.util.Set;
import java.util.function.Supplier;

/**
 * Finds out, while a statement is written, whether it reads some table only in a subquery of a derived table. H2 leaves
 * such a table out of the statement's snapshot.
 */
final class TablesRead {
    private final Set<String> plain = new HashSet<>();
    private final Set<String> nested = new HashSet<>();
    private boolean inDerivedTable;
    private boolean inItsSubquery;

    void add(String table) {
        // A stored table has a quoted name; a range of integers has none, and never changes.
        if (table.contains("\"")) {
            (inItsSubquery ? nested : plain).add(table);
        }
    }

    /** Writes a query that stands in {@code FROM} or {@code WITH}. */
    String derived(Supplier<String> query) {
        boolean before = inDerivedTable;
        inDerivedTable = true;
        String text = query.get();
        inDerivedTable = before;
        return text;
    }

    /** Writes a query that stands in an expression. */
    String subquery(Supplier<String> query) {
        boolean before = inItsSubquery;
        inItsSubquery |= inDerivedTable;
        String text = query.get();
        inItsSubquery = before;
        return text;
    }

    boolean anyOnlyNested() {
        return !plain.containsAll(nested);
    }
}
