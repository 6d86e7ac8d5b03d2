package dev.tufa.value.text;

import dev.tufa.value.Literals;
import dev.tufa.value.Value;
import dev.tufa.value.Value.BooleanValue;
import dev.tufa.value.Value.DoubleValue;
import dev.tufa.value.Value.IntegerValue;
import dev.tufa.value.Value.StructValue;
import dev.tufa.value.ValueType;
import java.util.LinkedHashMap;
import java.util.Map;

/** Values as the trees that JSON is written from. */
public final class JsonForm {
    private JsonForm() {}

    /**
     * A value as {@code fetch} writes it in JSON: a {@code Boolean}, {@code Long}, {@code Double} or {@code String}, or
     * for a struct an ordered {@code Map} of these with null for an empty field.
     */
    public static Object of(Value value) {
        if (value instanceof StructValue struct) {
            Map<String, Object> object = new LinkedHashMap<>();
            for (ValueType.Field field : struct.type().fields()) {
                Value content = struct.fields().get(field.name());
                object.put(field.name(), content == null ? null : of(content));
            }
            return object;
        }
        boolean bare = value instanceof BooleanValue || value instanceof IntegerValue || value instanceof DoubleValue;
        return bare ? value.unwrap() : Literals.text(value);
    }
}
