package dev.tufa.mapping.layout;

import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * A table, a view or a query that holds facts.
 *
 * @param keys the column sets that the backend keeps unique among rows where they are non-null
 * @param indexed the columns that lead an index
 * @param filled the nullable columns that are known to be null in no row
 */
public record Table(
        Source source, List<Column> columns, List<List<Column>> keys, Set<Column> indexed, Set<Column> filled) {

    /** How SQL refers to the rows. */
    public sealed interface Source {
        /** The source as it goes after {@code FROM}; a query still needs an alias. */
        String fromItem();
    }

    /**
     * A table, a view or a file by its exact, unquoted name parts, the SQL schema first, unless a catalog precedes it.
     *
     * @param fromItem the quoted name, or for a file the call that reads it
     */
    public record Named(List<String> qualifiedName, String fromItem) implements Source {
        public Named(List<String> qualifiedName) {
            this(qualifiedName, qualifiedName.stream().map(Identifiers::quote).collect(Collectors.joining(".")));
        }

        public Named {
            qualifiedName = List.copyOf(qualifiedName);
        }

        public String sqlSchema() {
            return qualifiedName.get(Math.max(qualifiedName.size() - 2, 0));
        }

        public String name() {
            return qualifiedName.get(qualifiedName.size() - 1);
        }
    }

    /**
     * A whole {@code SELECT} statement.
     *
     * @param selection what the statement is made of, when Tufa wrote it around a user's table
     */
    public record Query(String sql, @Nullable Selection selection) implements Source {
        public Query(String sql) {
            this(sql, null);
        }

        @Override
        public String fromItem() {
            return "(" + sql + ")";
        }
    }

    /** The table or view that the rows come from, unless that is a user's query. */
    public Optional<Named> named() {
        Source base = source instanceof Query query && query.selection() != null
                ? query.selection().base()
                : source;
        return base instanceof Named named ? Optional.of(named) : Optional.empty();
    }

    /** Whether no two rows have the same values in these columns. */
    public boolean isKey(Collection<Column> candidate) {
        return keys.stream().anyMatch(candidate::containsAll);
    }

    /** Whether going through the table in the order of a column's index would fetch the other columns read at random. */
    public boolean scattersBy(Column column, Collection<Column> read) {
        return indexed.contains(column)
                && !column.type().equals(ColumnType.ID)
                && !isKey(List.of(column))
                && read.stream().anyMatch(other -> !other.equals(column) && !isKey(List.of(other)));
    }

    /** The cheapest source that has the given columns. */
    public Source sourceFor(Collection<Column> used) {
        return sourceFor(used, Map.of());
    }

    /** The same, where some of the columns are conditions that a {@link Tag.InColumn} of this table gave. */
    public Source sourceFor(Collection<Column> used, Map<Column, String> conditions) {
        return source instanceof Query query && query.selection() != null
                ? query.selection().with(conditions).of(used)
                : source;
    }

    public Table {
        columns = List.copyOf(columns);
        keys = List.copyOf(keys);
        indexed = Collections.unmodifiableSet(new LinkedHashSet<>(indexed));
        filled = Collections.unmodifiableSet(new LinkedHashSet<>(filled));
    }

    public Table(Source source, List<Column> columns, List<List<Column>> keys, Set<Column> indexed) {
        this(source, columns, keys, indexed, Set.of());
    }

    /** A table can have hundreds of columns, and its source tells it from others well enough. */
    @Override
    public int hashCode() {
        return source.hashCode();
    }
}
