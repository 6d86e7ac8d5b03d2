package dev.tufa.mapping.tables;

import dev.tufa.translator.schema.TypeId;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The physical design for one schema: its tables, and where each kind of fact is stored.
 *
 * @param unowned for each independent attribute type, the table of values that may have no owner
 */
record Design(
        List<StoredTable> tables,
        Map<TypeId, InstanceTable> instanceTables,
        Map<TypeMember, Placement> placements,
        Map<TypeId, StoredTable> unowned,
        List<Guard> guards,
        @Nullable Overflow overflow,
        FunctionTables functions) {
    static final Design NOTHING =
            new Design(List.of(), Map.of(), Map.of(), Map.of(), List.of(), null, FunctionTables.NONE);
}
