package dev.tufa.mapping.existing;

import dev.tufa.mapping.existing.catalog.SqlTable;
import dev.tufa.mapping.layout.Column;
import dev.tufa.translator.schema.TypeId;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Where a mapped relation keeps the players of one role.
 *
 * @param table the relation's own table, or a side table
 * @param side absent when the player is in the relation's row
 * @param candidates the hierarchies whose instances the columns name
 */
record RolePlayers(SqlTable table, List<Column> columns, Ownership.@Nullable Side side, List<Hierarchy> candidates) {
    /** How the columns name the rows of each hierarchy that they fit, by its root. */
    Map<TypeId, RowLink> links() {
        Map<TypeId, RowLink> links = new LinkedHashMap<>();
        for (Hierarchy player : candidates) {
            if (ColumnFit.agree(columns, player.identity())
                    || Reference.foreignKey(table, columns, player).isPresent()) {
                links.put(player.root(), RowLink.of(table, columns, player));
            }
        }
        return links;
    }
}
