package dev.tufa.mapping.existing;

import dev.tufa.mapping.existing.catalog.SqlColumn;
import dev.tufa.mapping.existing.catalog.SqlTable;
import dev.tufa.mapping.layout.Column;
import dev.tufa.translator.schema.Annotation;
import dev.tufa.value.ValueType;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Where a mapped type keeps the attributes of one type.
 *
 * @param table the owner's own table, or a side table
 * @param side absent when the value is in the owner's row
 * @param constraints the {@code @regex}, {@code @range} and {@code @values} of the ownership
 */
public record Ownership(
        SqlTable table,
        SqlColumn column,
        ValueType valueType,
        @Nullable Side side,
        List<Annotation> constraints) {
    /**
     * How a side table's rows belong to their owner.
     *
     * @param filter the SQL conditions of the rows that count
     * @param holdsInstances whether its rows are also the instances of a mapped type
     * @param shared whether another attribute type has another column of the same rows
     * @param position the column that orders the items of a list
     */
    public record Side(
            RowLink owner,
            List<String> filter,
            boolean holdsInstances,
            boolean shared,
            @Nullable Column position) {}

    public Column value() {
        return Tables.column(column);
    }

    /** Why no query can write the column, if none can. */
    public Optional<String> obstacle() {
        if (!table.isBaseTable()) {
            return Optional.of("comes from a view or a @query");
        } else if (side != null && side.holdsInstances()) {
            return Optional.of("comes from the rows of a mapped type");
        } else if (column.generated()) {
            return Optional.of("is a column that the backend generates");
        }
        return column.element() == null ? Optional.empty() : Optional.of("is an array column");
    }

    /** The columns that a side table's {@code @where} fixes, with the SQL literal of each. */
    public Map<Column, String> constants() {
        return side == null ? Map.of() : Tables.constants(table, side.filter());
    }

    /** Whether a side table has at most one row for each owner. */
    public boolean extendsOwner() {
        List<String> fixed = new ArrayList<>(Tables.names(constants().keySet()));
        fixed.addAll(side == null ? List.of() : Tables.names(side.owner().columns()));
        return table.keys().stream().anyMatch(fixed::containsAll);
    }
}
