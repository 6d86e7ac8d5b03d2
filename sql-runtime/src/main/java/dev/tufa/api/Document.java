package dev.tufa.api;

import dev.tufa.value.Value;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What {@code fetch} makes of one row.
 *
 * @param fields in the order written. Each is null, a {@link Value}, or a
 *     {@link List} or {@link Map} of such things.
 */
public record Document(Map<String, @Nullable Object> fields) implements Answer {
    @Override
    public String toJson() {
        return ConceptJson.write(fields);
    }

    @Override
    public String toString() {
        return toJson();
    }
}
