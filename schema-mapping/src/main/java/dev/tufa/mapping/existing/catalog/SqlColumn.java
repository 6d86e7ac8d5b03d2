package dev.tufa.mapping.existing.catalog;

import dev.tufa.mapping.layout.ColumnType;
import org.jspecify.annotations.Nullable;

/**
 * A column of a user's table or query.
 *
 * @param declaredType the backend's name for its type, with the unit of an interval and the digits of a decimal float
 * @param type absent when no TypeQL value type can hold its content
 * @param element the type of its elements, if it is an array of such a type
 * @param generated whether the backend always computes it, so that it cannot be written
 */
public record SqlColumn(
        String name,
        String declaredType,
        ColumnType.@Nullable Mapped type,
        ColumnType.@Nullable Mapped element,
        boolean nullable,
        boolean generated,
        String comment) {
    /** The type of its value, or of each of its elements. */
    public ColumnType.@Nullable Mapped content() {
        return type != null ? type : element;
    }

    /** The same type, as a table's definition has the column. */
    public SqlColumn declared(boolean mayBeNull, boolean isGenerated, String remark) {
        return new SqlColumn(name, declaredType, type, element, mayBeNull, isGenerated, remark);
    }
}
