package dev.tufa.api;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * What {@link Database#proposeMappingFor} is to map. Names are as SQL would give them, quoted or not.
 *
 * @param sqlSchemas where the tables are; if none is named, the connection's current one
 * @param identities for a view or a table, the columns that identify its rows
 * @param writable whether to mark every type that can be {@code @writable}
 */
public record MappingRequest(List<String> sqlSchemas, Map<String, List<String>> identities, boolean writable) {
    public static final MappingRequest DEFAULT = new MappingRequest(List.of(), Map.of(), false);

    public MappingRequest {
        sqlSchemas = List.copyOf(sqlSchemas);
        identities = Collections.unmodifiableMap(new TreeMap<>(identities));
    }

    public MappingRequest withSqlSchemas(List<String> names) {
        return new MappingRequest(names, identities, writable);
    }

    public MappingRequest withIdentity(String table, List<String> columns) {
        Map<String, List<String>> more = new TreeMap<>(identities);
        more.put(table, List.copyOf(columns));
        return new MappingRequest(sqlSchemas, more, writable);
    }

    public MappingRequest withWritable(boolean marked) {
        return new MappingRequest(sqlSchemas, identities, marked);
    }
}
