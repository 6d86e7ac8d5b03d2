package dev.tufa.mapping.tables;

import dev.tufa.mapping.layout.Column;
import java.util.List;

/** Where the facts of a {@link TypeMember} are kept. */
public sealed interface Placement {
    /** The tables that hold the facts. */
    List<StoredTable> tables();

    /** Whether the members of one holder form a list. */
    boolean ordered();

    /**
     * In columns of the holder's own row, filled from the left. There are as many as the cardinality
     * allows members; a transaction that briefly has more puts the rest in the {@link Overflow}.
     */
    record Inline(StoredTable table, List<Column> columns) implements Placement {
        @Override
        public List<StoredTable> tables() {
            return List.of(table);
        }

        @Override
        public boolean ordered() {
            return false;
        }
    }

    /** In side tables, one for each identity shape that a member can have. */
    record SideTables(List<SideTable> sides) implements Placement {
        @Override
        public List<StoredTable> tables() {
            return sides.stream().map(SideTable::table).toList();
        }

        @Override
        public boolean ordered() {
            return sides.get(0).position() != null;
        }
    }
}
