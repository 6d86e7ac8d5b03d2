package dev.tufa.mapping.existing;

import dev.tufa.mapping.existing.catalog.SqlTable;
import dev.tufa.mapping.layout.Column;
import dev.tufa.mapping.layout.Table;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The claims that reads rely on, as they rely on the backend's own constraints. */
final class Claims {
    private final Map<Table.Source, List<Claim>> bySource;

    /** @param written the tables that Tufa writes; it does not uphold claims, and so relies on none that involves one */
    Claims(List<Claim> claims, Set<Table.Source> written) {
        bySource = claims.stream()
                .filter(claim -> !written.contains(claim.rows().table().source())
                        && !(claim instanceof Claim.Refers refers
                                && written.contains(refers.link().target())))
                .collect(Collectors.groupingBy(claim -> claim.rows().table().source()));
    }

    private Stream<Claim> about(SqlTable source, List<String> filter) {
        return bySource.getOrDefault(source.source(), List.of()).stream()
                .filter(claim -> filter.containsAll(claim.rows().filter()));
    }

    /** The layout's table for the rows of a source that meet a filter, with their claimed keys and filled columns. */
    Table addTo(Table table, SqlTable source, List<String> filter) {
        Set<List<Column>> keys = new LinkedHashSet<>(table.keys());
        Set<Column> filled = new LinkedHashSet<>(table.filled());
        about(source, filter)
                .filter(claim -> table.columns().containsAll(claim.columns()))
                .forEach(claim -> {
                    if (claim instanceof Claim.Unique) {
                        keys.add(claim.columns());
                    } else if (claim instanceof Claim.NotNull) {
                        claim.columns().stream().filter(Column::nullable).forEach(filled::add);
                    }
                });
        return new Table(table.source(), table.columns(), List.copyOf(keys), table.indexed(), filled);
    }

    /** Whether each of those rows is claimed to find the row that a link names. */
    boolean finds(SqlTable source, List<String> filter, RowLink link) {
        return about(source, filter)
                .anyMatch(claim ->
                        claim instanceof Claim.Refers refers && refers.link().equals(link));
    }
}
