package dev.tufa.mapping.existing;

import dev.tufa.mapping.existing.catalog.SqlTable;
import dev.tufa.mapping.layout.Column;
import java.util.List;

/** A constraint that no backend enforces, and for which a {@code @trusted} type vouches. */
sealed interface Claim {
    Rows rows();

    List<Column> columns();

    /**
     * The rows of a table that a claim is about.
     *
     * @param filter the SQL conditions that they all meet
     * @param subject the declaration that makes the claim, for messages
     */
    record Rows(SqlTable table, List<String> filter, String subject) {}

    /** No two rows have the same values in the columns, unless one is null. */
    record Unique(Rows rows, List<Column> columns) implements Claim {}

    /** No row has a null in the columns. */
    record NotNull(Rows rows, List<Column> columns) implements Claim {}

    /** The target's table has a row with the values of the columns, unless one is null. */
    record Refers(Rows rows, RowLink link) implements Claim {
        @Override
        public List<Column> columns() {
            return link.columns();
        }
    }
}
