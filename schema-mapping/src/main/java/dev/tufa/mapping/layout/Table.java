package dev.tufa.mapping.layout;

import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/**
 * A table, a view or a query that holds facts.
 *
 * @param keys the column sets that the backend keeps unique among rows where they are non-null
 * @param indexed the columns that lead an index
 */
public record Table(Source source, List<Column> columns, List<List<Column>> keys, Set<Column> indexed) {

    /** How SQL refers to the rows. */
    public sealed interface Source {}

    /** A table or view by its exact, unquoted name parts, the SQL schema first. */
    public record Named(List<String> qualifiedName) implements Source {
        public Named {
            qualifiedName = List.copyOf(qualifiedName);
        }
    }

    /** A whole {@code SELECT} statement. */
    public record Query(String sql) implements Source {}

    public Table {
        columns = List.copyOf(columns);
        keys = List.copyOf(keys);
        indexed = Collections.unmodifiableSet(new LinkedHashSet<>(indexed));
    }

    /** A table can have hundreds of columns, and its source tells it from others well enough. */
    @Override
    public int hashCode() {
        return source.hashCode();
    }

    @Override
    public boolean equals(Object other) {
        return this == other
                || (other instanceof Table table
                        && source.equals(table.source)
                        && columns.equals(table.columns)
                        && keys.equals(table.keys)
                        && indexed.equals(table.indexed));
    }
}
