package dev.tufa.runtime.migration;

import dev.tufa.error.ErrorCode;
import dev.tufa.error.TufaException;
import dev.tufa.runtime.tables.Instances;
import dev.tufa.value.Value;
import dev.tufa.value.ValueType;
import java.util.LinkedHashMap;
import java.util.Map;

/** Carries stored values over to a redefined struct. */
final class Conversions {
    private Conversions() {}

    /** Whether values of one type can be offered to {@link #convert} for another. */
    static boolean isPossible(ValueType from, ValueType to) {
        return from.equals(to)
                || (from instanceof ValueType.Struct
                        && to instanceof ValueType.Struct
                        && from.label().equals(to.label()));
    }

    /** The value under the new definition. Fields are matched by name, and none may be lost. */
    static Value convert(Value value, ValueType type) {
        if (value.type().equals(type)) {
            return value;
        }
        Value.StructValue struct = (Value.StructValue) value;
        ValueType.Struct definition = (ValueType.Struct) type;
        Map<String, Value> fields = new LinkedHashMap<>();
        struct.fields().forEach((name, part) -> {
            ValueType wanted = definition.field(name).map(ValueType.Field::type).orElse(null);
            if (wanted == null || !isPossible(part.type(), wanted)) {
                throw misfit(struct, "its field '" + name + "' would be lost");
            }
            fields.put(name, convert(part, wanted));
        });
        for (ValueType.Field field : definition.fields()) {
            if (!field.optional() && !fields.containsKey(field.name())) {
                throw misfit(struct, "it lacks the field '" + field.name() + "'");
            }
        }
        return new Value.StructValue(definition, fields);
    }

    private static TufaException misfit(Value.StructValue value, String reason) {
        return new TufaException(
                ErrorCode.INSTANCES_EXIST,
                "The stored value " + Instances.abbreviate(value) + " does not fit the new struct '"
                        + value.type().label() + "': " + reason + ".");
    }
}
