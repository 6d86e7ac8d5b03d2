package dev.tufa.value;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** The type of a {@link Value}: one of the nine primitives, or a struct. */
public sealed interface ValueType {
    /** The name that TypeQL gives this type. */
    String label();

    /** Whether this is {@code integer}, {@code decimal} or {@code double}. */
    default boolean isNumeric() {
        return this == Primitive.INTEGER || this == Primitive.DECIMAL || this == Primitive.DOUBLE;
    }

    /** Whether values of this type have a less-than order; structs have none. */
    default boolean isOrdered() {
        return this instanceof Primitive;
    }

    /**
     * Whether a value of this type may stand where {@code target} is expected: an integer as a
     * decimal or double, a decimal as a double, and a date as a datetime.
     */
    default boolean widensTo(ValueType target) {
        return equals(target)
                || (this == Primitive.INTEGER && target.isNumeric())
                || (this == Primitive.DECIMAL && target == Primitive.DOUBLE)
                || (this == Primitive.DATE && target == Primitive.DATETIME);
    }

    /** The narrower of the types that both this and {@code other} widen to. */
    default Optional<ValueType> commonType(ValueType other) {
        if (widensTo(other)) {
            return Optional.of(other);
        }
        return other.widensTo(this) ? Optional.of(this) : Optional.empty();
    }

    /** The built-in value types. */
    enum Primitive implements ValueType {
        BOOLEAN("boolean"),
        INTEGER("integer"),
        DOUBLE("double"),
        DECIMAL("decimal"),
        DATE("date"),
        DATETIME("datetime"),
        DATETIME_TZ("datetime-tz"),
        DURATION("duration"),
        STRING("string");

        private final String label;

        Primitive(String label) {
            this.label = label;
        }

        /** The primitive that TypeQL calls {@code label}. */
        public static Optional<Primitive> named(String label) {
            return Arrays.stream(values())
                    .filter(type -> type.label.equals(label))
                    .findFirst();
        }

        @Override
        public String label() {
            return label;
        }

        @Override
        public String toString() {
            return label;
        }
    }

    /** A struct type, with its fields in the order they were defined. */
    record Struct(String label, List<Field> fields) implements ValueType {
        public Struct {
            fields = List.copyOf(fields);
        }

        /** The field called {@code name}. */
        public Optional<Field> field(String name) {
            return fields.stream().filter(field -> field.name().equals(name)).findFirst();
        }

        @Override
        public String toString() {
            return label;
        }
    }

    /** A field of a struct type. */
    record Field(String name, ValueType type, boolean optional) {}
}
