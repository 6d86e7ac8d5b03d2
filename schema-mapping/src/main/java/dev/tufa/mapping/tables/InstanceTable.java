package dev.tufa.mapping.tables;

import dev.tufa.mapping.layout.Column;
import dev.tufa.mapping.layout.ColumnType;
import dev.tufa.mapping.layout.IdentityShape;
import dev.tufa.translator.schema.TypeId;
import java.util.List;
import java.util.SortedSet;

/**
 * The table with a row for each instance of some types. Every change to an instance's attributes or players also
 * increments its {@link #VERSION}, so two transactions that change one instance conflict. For a mapped type the table
 * holds only the key and the version, and only for instances that have had native facts changed.
 *
 * @param types the direct types whose instances are here
 */
public record InstanceTable(StoredTable table, IdentityShape shape, SortedSet<TypeId> types) {
    public static final Column ID = new Column("id", ColumnType.ID, false);
    public static final Column VERSION = new Column("version", Columns.INTEGER, true);

    public List<Column> identity() {
        return table.primaryKey();
    }

    public boolean isMapped() {
        return shape instanceof IdentityShape.Key;
    }

    @Override
    public int hashCode() {
        return table.hashCode();
    }
}
