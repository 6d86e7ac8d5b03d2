package dev.tufa.translator.schema;

import dev.tufa.value.ValueType;
import java.util.List;

/** A struct value type, with its fields in declaration order. */
public record StructDefinition(String name, List<Field> fields, Annotations annotations) {
    public StructDefinition {
        fields = List.copyOf(fields);
    }

    /** The value type that this defines. */
    public ValueType.Struct type() {
        return new ValueType.Struct(
                name,
                fields.stream()
                        .map(field -> new ValueType.Field(field.name(), field.type(), field.optional()))
                        .toList());
    }

    /** One field; its annotations may constrain its values. */
    public record Field(String name, ValueType type, boolean optional, Annotations annotations) {}
}
