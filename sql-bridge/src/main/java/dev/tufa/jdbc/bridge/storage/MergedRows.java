package dev.tufa.jdbc.bridge.storage;

import dev.tufa.jdbc.bridge.catalog.BridgeTable;
import dev.tufa.jdbc.bridge.text.SqlFlavour;
import dev.tufa.jdbc.bridge.text.SqlTerm;
import dev.tufa.jdbc.bridge.text.StoredForm;
import dev.tufa.jdbc.result.JdbcType;
import dev.tufa.mapping.layout.ColumnType;
import java.util.LinkedHashSet;
import java.util.Optional;
import java.util.Set;

/** Makes one row of a branch's rows with the same identity. Where they differ, it has the least value of each column. */
final class MergedRows {
    private static final int MICROSECOND_DIGITS = 6;

    private final SqlFlavour flavour;
    private final BridgeTable table;
    private final UnionBranch branch;
    private final String alias;
    private final Set<String> keys = new LinkedHashSet<>();

    MergedRows(SqlFlavour flavour, BridgeTable table, UnionBranch branch, String alias) {
        this.flavour = flavour;
        this.table = table;
        this.branch = branch;
        this.alias = alias;
    }

    /** A column of the merged row, given its term in the branch. */
    SqlTerm column(int index, SqlTerm unmerged) {
        SqlTerm term = SqlTerm.selectedFrom(alias, "c" + index, unmerged.form());
        if (branch.varies(index)) {
            return least(index, term, SqlTerm.isColumn(unmerged.sql()));
        }
        keys.addAll(term.stored());
        if (term.form() instanceof StoredForm.MappedIid iid) {
            for (int part = 0; part < iid.width(); part++) {
                // Keys that a case-insensitive column takes for equal are different instances.
                if (iid.key().columns().get(part) instanceof ColumnType.Mapped mapped && !mapped.exactEquality()) {
                    keys.add(flavour.values().text(term.stored().get(part), mapped));
                }
            }
        }
        return term;
    }

    /** What follows the select list, given the query for the branch's rows. Call {@link #column} first. */
    String from(String rows) {
        return " FROM (" + rows + ") AS " + alias + " GROUP BY " + String.join(", ", keys);
    }

    /** An aggregate loses a column's declared size, which a published view is to keep. */
    private SqlTerm least(int index, SqlTerm term, boolean shownAsStored) {
        String aggregate = table.columns().get(index).type().equals(JdbcType.BOOLEAN) ? "BOOL_AND" : "MIN";
        SqlTerm least = term.map(column -> aggregate + "(" + column + ")");
        return branch.place(index)
                .filter(place -> shownAsStored)
                .flatMap(place -> sizedType(place.columns().get(0).type()))
                .map(type -> least.map(value -> "CAST(" + value + " AS " + type + ")"))
                .orElse(least);
    }

    private Optional<String> sizedType(ColumnType type) {
        if (!(type instanceof ColumnType.Mapped mapped) || !mapped.exactEquality()) {
            return Optional.empty();
        }
        boolean bounded = mapped.precision() > 0;
        boolean coarse = mapped.scale() < MICROSECOND_DIGITS;
        return Optional.ofNullable(
                switch (mapped.sqlType()) {
                    case VARCHAR -> bounded ? "VARCHAR(" + mapped.precision() + ")" : null;
                    case NUMERIC ->
                        bounded ? flavour.decimalName() + "(" + mapped.precision() + ", " + mapped.scale() + ")" : null;
                    case TIMESTAMP -> coarse ? "TIMESTAMP(" + mapped.scale() + ")" : null;
                    case TIMESTAMP_WITH_TIME_ZONE -> coarse ? "TIMESTAMP(" + mapped.scale() + ") WITH TIME ZONE" : null;
                    default -> null;
                });
    }
}
