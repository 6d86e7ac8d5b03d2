package dev.tufa.mapping.existing;

import dev.tufa.mapping.existing.catalog.SqlTable;
import dev.tufa.mapping.layout.Column;
import dev.tufa.mapping.layout.Table;
import java.util.List;

/**
 * Columns that name an instance of a mapped hierarchy, by its identity or by another key of its table.
 *
 * @param targetColumns the columns of the target's row whose values they hold, in their order
 * @param enforced whether the backend refuses a reference to a row that is not there
 * @param hasDeleteRule whether the table says what becomes of its rows when their target is deleted
 */
public record RowLink(
        List<Column> columns,
        Table.Source target,
        List<Column> targetIdentity,
        List<Column> targetColumns,
        boolean enforced,
        boolean hasDeleteRule) {
    /** It is hashed for each written row, and its first column tells it from others well enough. */
    @Override
    public int hashCode() {
        return columns.get(0).name().hashCode();
    }

    static RowLink of(SqlTable source, List<Column> columns, Hierarchy target) {
        return Reference.foreignKey(source, columns, target)
                .map(key -> new RowLink(
                        Tables.columns(source, key.columns()),
                        key.target(),
                        target.identity(),
                        Tables.columns(target.table(), key.targetColumns()),
                        key.enforced(),
                        key.hasDeleteRule()))
                .orElseGet(() -> new RowLink(
                        columns, target.table().source(), target.identity(), target.identity(), false, false));
    }
}
