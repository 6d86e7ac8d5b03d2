package dev.tufa.mapping.layout;

import dev.tufa.value.ValueType;

/** A column by its exact, unquoted name. */
public record Column(String name, ColumnType type, boolean nullable) {
    /** Whether it is one of Tufa's own columns that hold text of any length. */
    public boolean isUnbounded() {
        return type instanceof ColumnType.Native own
                && (own.valueType() == ValueType.Primitive.STRING || own.valueType() instanceof ValueType.Struct);
    }
}
