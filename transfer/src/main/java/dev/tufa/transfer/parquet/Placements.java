package dev.tufa.transfer.parquet;

import dev.tufa.runtime.spi.ParquetWriter.Field;
import dev.tufa.translator.schema.Capability;
import dev.tufa.translator.schema.TypeId;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Which file and column hold what.
 *
 * @param tables each file's columns, by the name of its folder
 * @param roots the table of each hierarchy's instances
 * @param members the place of each declaration's facts
 * @param values the place of each independent attribute type's values
 */
record Placements(
        Map<String, List<Field>> tables,
        Map<TypeId, String> roots,
        Map<Capability, Place> members,
        Map<TypeId, Place> values) {
    static final String ID = "id";
    static final String TYPE = "type";
    static final String POSITION = "position";

    /** @param table absent for a column of the holder's own row */
    record Place(@Nullable String table, String column, boolean encoded) {}

    Placements() {
        this(new LinkedHashMap<>(), new HashMap<>(), new HashMap<>(), new HashMap<>());
    }

    /** Each table has a folder of its own, as warehouses expect. */
    static String file(String table) {
        return table + "/data.parquet";
    }
}
