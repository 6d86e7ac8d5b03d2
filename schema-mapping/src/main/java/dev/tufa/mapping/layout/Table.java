package dev.tufa.mapping.layout;

import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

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

    /**
     * A whole {@code SELECT} statement.
     *
     * @param base a cheaper source of the same rows, which lacks the {@code computed} columns
     */
    public record Query(String sql, @Nullable Source base, List<Column> computed) implements Source {
        public Query {
            computed = List.copyOf(computed);
        }

        public Query(String sql) {
            this(sql, null, List.of());
        }
    }

    /** The cheapest source that has the given columns. */
    public Source sourceFor(Collection<Column> used) {
        return source instanceof Query query && query.base() != null && Collections.disjoint(query.computed(), used)
                ? query.base()
                : source;
    }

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
