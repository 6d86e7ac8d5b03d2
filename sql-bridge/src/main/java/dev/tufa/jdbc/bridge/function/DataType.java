package dev.tufa.jdbc.bridge.function;

import dev.tufa.jdbc.result.JdbcType;
import java.util.List;
import java.util.Objects;
import java.util.Optional;

/** The type that PostgreSQL gives an expression. */
public sealed interface DataType permits Scalar, DataType.ArrayOf {
    /** Its name in the function table and in errors. */
    String label();

    /** The type that JDBC reports for it. */
    JdbcType jdbc();

    record ArrayOf(DataType element) implements DataType {
        @Override
        public String label() {
            return element.label() + "[]";
        }

        @Override
        public JdbcType jdbc() {
            return element.jdbc().array();
        }
    }

    /** The type of a column that JDBC reports in this way. Durations and structs are text. */
    static DataType of(JdbcType type) {
        return switch (type.kind()) {
            case BOOLEAN -> Scalar.BOOLEAN;
            case SMALLINT, INTEGER -> Scalar.INTEGER;
            case BIGINT -> Scalar.BIGINT;
            case DECIMAL -> Scalar.NUMERIC;
            case DOUBLE -> Scalar.DOUBLE;
            case DATE -> Scalar.DATE;
            case TIME -> Scalar.TIME;
            case TIMESTAMP -> Scalar.TIMESTAMP;
            case TIMESTAMP_WITH_TIMEZONE -> Scalar.TIMESTAMPTZ;
            case ARRAY -> new ArrayOf(of(Objects.requireNonNull(type.element())));
            default -> Scalar.TEXT;
        };
    }

    /** Whether the context decides its type, as for a quoted literal or a parameter. */
    default boolean isUntyped() {
        return this == Scalar.UNKNOWN || this == Scalar.PARAMETER;
    }

    default boolean isInteger() {
        return this == Scalar.SMALLINT || this == Scalar.INTEGER || this == Scalar.BIGINT;
    }

    default boolean isNumber() {
        return Scalar.NUMBERS.contains(this);
    }

    /** Whether PostgreSQL converts it to another type without a cast. */
    default boolean widensTo(DataType target) {
        if (this instanceof ArrayOf array && target instanceof ArrayOf other) {
            return array.element.widensTo(other.element);
        }
        return equals(target)
                || isUntyped()
                || Scalar.WIDENINGS.stream()
                        .anyMatch(chain -> chain.contains(this) && chain.indexOf(this) < chain.indexOf(target));
    }

    /** The type that values of several types share in a {@code CASE} or a {@code UNION}, if there is one. */
    static Optional<DataType> common(List<DataType> types) {
        List<DataType> typed =
                types.stream().filter(type -> !type.isUntyped()).distinct().toList();
        if (typed.equals(List.of(Scalar.CHAR, Scalar.TEXT))) {
            // Each converts to the other, so the first stays.
            return Optional.of(Scalar.CHAR);
        }
        return typed.isEmpty()
                ? Optional.of(Scalar.TEXT)
                : typed.stream()
                        .filter(wide -> typed.stream().allMatch(type -> type.widensTo(wide)))
                        .findFirst();
    }
}
