package dev.tufa.mapping.tables;

import dev.tufa.mapping.layout.Column;

/** How the backend enforces a {@link UniqueConstraint}, against concurrent transactions too. */
public sealed interface Guard {
    UniqueConstraint rule();

    StoredTable table();

    /** All the values are in one column, which has a unique index. */
    record ByIndex(UniqueConstraint rule, StoredTable table, Column column) implements Guard {}

    /** The values are spread out, so each holder also claims their digests in a table of claims. */
    record ByClaims(UniqueConstraint rule, StoredTable table) implements Guard {
        public static final Column HIGH = new Column("digest_high", Columns.INTEGER, false);
        public static final Column LOW = new Column("digest_low", Columns.INTEGER, false);
        public static final Column HOLDER = new Column("holder", Columns.INTEGER, false);
    }
}
