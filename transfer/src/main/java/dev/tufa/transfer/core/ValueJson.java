package dev.tufa.transfer.core;

import dev.tufa.error.ErrorCode;
import dev.tufa.error.TufaException;
import dev.tufa.value.Literals;
import dev.tufa.value.Value;
import dev.tufa.value.ValueType;
import dev.tufa.value.ValueType.Primitive;
import dev.tufa.value.text.JsonForm;
import java.time.DateTimeException;
import java.time.ZonedDateTime;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Converts values to and from an export's JSON. It is that of {@code fetch}, except for zoned times. */
public final class ValueJson {
    private ValueJson() {}

    /** A zoned time keeps its offset too, since a local time is ambiguous when daylight saving ends. */
    public static Object write(Value value) {
        if (value instanceof Value.DateTimeTzValue zoned) {
            return zoned.value().toString();
        }
        if (value instanceof Value.StructValue struct) {
            Map<String, Object> fields = new LinkedHashMap<>();
            struct.fields().forEach((name, field) -> fields.put(name, write(field)));
            return fields;
        }
        return JsonForm.of(value);
    }

    public static Value read(@Nullable Object json, ValueType type) {
        if (json instanceof Long number && type == Primitive.INTEGER) {
            return Value.of(number.longValue());
        }
        if (type instanceof ValueType.Struct struct && json instanceof Map<?, ?> object) {
            Map<String, Value> fields = new LinkedHashMap<>();
            for (ValueType.Field field : struct.fields()) {
                if (object.containsKey(field.name()) || !field.optional()) {
                    fields.put(field.name(), read(object.get(field.name()), field.type()));
                }
            }
            return new Value.StructValue(struct, fields);
        }
        if (!(type instanceof Primitive primitive) || json == null || json instanceof Map || json instanceof List) {
            throw notA(type);
        }
        try {
            return primitive == Primitive.DATETIME_TZ
                    ? Value.of(ZonedDateTime.parse(json.toString()))
                    : Literals.parseText(primitive, json.toString());
        } catch (DateTimeException | TufaException malformed) {
            throw notA(type);
        }
    }

    private static TufaException notA(ValueType type) {
        return new TufaException(ErrorCode.BAD_EXPORT_FILE, "a value is not of type " + type.label());
    }
}
