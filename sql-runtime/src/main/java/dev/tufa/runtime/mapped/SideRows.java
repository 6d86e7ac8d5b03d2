package dev.tufa.runtime.mapped;

import dev.tufa.mapping.existing.Ownership;
import dev.tufa.mapping.existing.RowLink;
import dev.tufa.mapping.existing.WritableType;
import dev.tufa.mapping.existing.catalog.SqlTable;
import dev.tufa.runtime.tables.Sql;
import java.util.List;
import java.util.Objects;

/** The rows of a side table that belong to one owner. Several attribute types may share them. */
record SideRows(SqlTable table, RowLink owner, List<String> filter) {
    static SideRows of(Ownership ownership) {
        Ownership.Side side = Objects.requireNonNull(ownership.side());
        return new SideRows(ownership.table(), side.owner(), side.filter());
    }

    /** The side tables of a type that can be written. */
    static List<SideRows> of(WritableType type) {
        return type.attributes().values().stream()
                .filter(ownership -> ownership.side() != null
                        && !ownership.side().holdsInstances()
                        && ownership.table().isBaseTable())
                .map(SideRows::of)
                .distinct()
                .toList();
    }

    RowStatements.Rows rows() {
        return new RowStatements.Rows(table.source(), filter, RowStatements.Field.of(owner.columns()));
    }

    /** The owner's rows that hold a given value. */
    RowStatements.Rows rows(RowStatements.Field value) {
        return new RowStatements.Rows(
                table.source(), filter, Sql.concat(RowStatements.Field.of(owner.columns()), List.of(value)));
    }
}
