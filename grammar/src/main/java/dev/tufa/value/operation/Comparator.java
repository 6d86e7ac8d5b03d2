package dev.tufa.value.operation;

import dev.tufa.error.TufaException;
import dev.tufa.value.Value;
import dev.tufa.value.Value.BooleanValue;
import dev.tufa.value.Value.DateTimeTzValue;
import dev.tufa.value.Value.DateTimeValue;
import dev.tufa.value.Value.DateValue;
import dev.tufa.value.Value.DoubleValue;
import dev.tufa.value.Value.DurationValue;
import dev.tufa.value.ValueType;
import dev.tufa.value.ValueType.Primitive;
import java.util.Optional;

/** The comparisons between two values. Numbers compare across their types, and dates with datetimes. */
public enum Comparator {
    EQUAL("=="),
    NOT_EQUAL("!="),
    LESS("<"),
    LESS_OR_EQUAL("<="),
    GREATER(">"),
    GREATER_OR_EQUAL(">="),
    CONTAINS("contains");

    private final String symbol;

    Comparator(String symbol) {
        this.symbol = symbol;
    }

    public String symbol() {
        return symbol;
    }

    /** Whether this is defined on the two types. Where it is not, it does not hold, not even {@code !=}. */
    public boolean accepts(ValueType left, ValueType right) {
        Optional<ValueType> common = left.commonType(right);
        return switch (this) {
            case EQUAL, NOT_EQUAL -> common.isPresent();
            case CONTAINS -> left == Primitive.STRING && right == Primitive.STRING;
            default -> common.filter(ValueType::isOrdered).isPresent();
        };
    }

    public boolean test(Value left, Value right) {
        if (!accepts(left.type(), right.type())) {
            return false;
        }
        return switch (this) {
            case EQUAL -> equal(left, right);
            case NOT_EQUAL -> !equal(left, right);
            case LESS -> order(left, right) < 0;
            case LESS_OR_EQUAL -> order(left, right) <= 0;
            case GREATER -> order(left, right) > 0;
            case GREATER_OR_EQUAL -> order(left, right) >= 0;
            case CONTAINS -> Text.fold(Text.string(left)).contains(Text.fold(Text.string(right)));
        };
    }

    /** The order of two values that {@link #LESS} accepts, as negative, zero or positive. */
    public static int order(Value left, Value right) {
        ValueType common = left.type()
                .commonType(right.type())
                .filter(ValueType::isOrdered)
                .orElseThrow(() -> TufaException.internal(left.type() + " and " + right.type() + " have no order."));
        Value first = Casts.cast(left, common);
        Value second = Casts.cast(right, common);
        return switch ((Primitive) common) {
            case BOOLEAN -> Boolean.compare(((BooleanValue) first).value(), ((BooleanValue) second).value());
            case DOUBLE -> Double.compare(((DoubleValue) first).value(), ((DoubleValue) second).value());
            case INTEGER, DECIMAL -> Casts.exact(first).compareTo(Casts.exact(second));
            case DATE -> ((DateValue) first).value().compareTo(((DateValue) second).value());
            case DATETIME -> ((DateTimeValue) first).value().compareTo(((DateTimeValue) second).value());
            case DATETIME_TZ ->
                ((DateTimeTzValue) first)
                        .value()
                        .toInstant()
                        .compareTo(((DateTimeTzValue) second).value().toInstant());
            case STRING -> Text.compare(Text.string(first), Text.string(second));
            case DURATION -> Durations.ORDER.compare((DurationValue) first, (DurationValue) second);
        };
    }

    private static boolean equal(Value left, Value right) {
        return left.type().isOrdered() ? order(left, right) == 0 : left.equals(right);
    }
}
