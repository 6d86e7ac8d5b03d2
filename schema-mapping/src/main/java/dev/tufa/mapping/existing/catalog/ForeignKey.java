package dev.tufa.mapping.existing.catalog;

import dev.tufa.mapping.layout.Table;
import java.util.List;

/**
 * A reference from columns of one table to a key of another.
 *
 * @param enforced whether every referenced row is sure to be there,  and visible
 * @param hasDeleteRule whether it says what to do when a referenced row is deleted, other than the default
 */
public record ForeignKey(
        List<String> columns, Table.Named target, List<String> targetColumns, boolean enforced, boolean hasDeleteRule) {
    public ForeignKey {
        columns = List.copyOf(columns);
        targetColumns = List.copyOf(targetColumns);
    }

    /** Whether it is on just these columns, in any order. */
    public boolean isOn(List<String> names) {
        return names.size() == columns.size() && names.containsAll(columns);
    }
}
