package dev.tufa.mapping.tables;

import dev.tufa.mapping.layout.Column;
import dev.tufa.mapping.layout.IdentityShape;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A table with a row for each ownership of one attribute type, or each link of one role.
 *
 * @param position the index in the holder's list, when there is an order
 */
public record SideTable(
        StoredTable table,
        IdentityShape holderShape,
        List<Column> holder,
        IdentityShape memberShape,
        List<Column> member,
        @Nullable Column position) {}
