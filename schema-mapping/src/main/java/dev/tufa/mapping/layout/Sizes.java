package dev.tufa.mapping.layout;

import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/** The sizes of a layout's tables at one moment. Views and queries have none. */
public record Sizes(Map<Table.Named, TableSize> tables) {
    /** With no sizes at all, plans are made for tables of typical sizes. */
    public static final Sizes UNKNOWN = new Sizes(Map.of());

    /** While every table is smaller, any plan is quick, and their sizes say nothing of what they will hold. */
    public static final double FEW_ROWS = 50;

    public Optional<TableSize> of(Table table) {
        return table.named().map(tables::get);
    }

    public boolean differsFrom(Sizes other) {
        return !tables.keySet().equals(other.tables.keySet())
                || tables.entrySet().stream()
                        .anyMatch(entry ->
                                entry.getValue().differsFrom(Objects.requireNonNull(other.tables.get(entry.getKey()))));
    }
}
