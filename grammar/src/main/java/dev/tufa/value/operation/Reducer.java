package dev.tufa.value.operation;

import dev.tufa.error.ErrorCode;
import dev.tufa.error.TufaException;
import dev.tufa.value.Value;
import dev.tufa.value.ValueType;
import dev.tufa.value.ValueType.Primitive;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** The aggregate functions. Each skips empty cells. {@code count} and {@code list} also take instances. */
public enum Reducer {
    COUNT,
    SUM,
    MAX,
    MIN,
    MEAN,
    MEDIAN,
    STD,
    LIST;

    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }

    /** Whether the result is empty when there are too few values. */
    public boolean mayBeEmpty() {
        return this != COUNT && this != SUM && this != LIST;
    }

    public boolean accepts(ValueType input) {
        return switch (this) {
            case COUNT, LIST -> true;
            case SUM -> input.isNumeric() || input == Primitive.DURATION;
            case MEAN, MEDIAN, STD -> input.isNumeric();
            case MAX, MIN -> input.isOrdered() && input != Primitive.BOOLEAN;
        };
    }

    /**
     * The type of the result; for {@link #LIST}, of its elements.
     *
     * @throws TufaException without a span, if this does not accept the input
     */
    public ValueType result(ValueType input) {
        if (!accepts(input)) {
            throw new TufaException(
                    ErrorCode.OPERATION_NOT_APPLICABLE,
                    "'" + label() + "' cannot be applied to values of type " + input + ".");
        }
        return switch (this) {
            case COUNT -> Primitive.INTEGER;
            case SUM, MAX, MIN, LIST -> input;
            case MEAN, MEDIAN -> input == Primitive.DECIMAL ? input : Primitive.DOUBLE;
            case STD -> Primitive.DOUBLE;
        };
    }

    /** Reduces values of type {@code input} to one value. Not for {@link #LIST}. */
    public Optional<Value> reduce(ValueType input, List<Value> values) {
        ValueType result = result(input);
        if (mayBeEmpty() && values.size() < (this == STD ? 2 : 1)) {
            return Optional.empty();
        }
        return switch (this) {
            case COUNT -> Optional.of(Value.of(values.size()));
            case SUM -> Optional.of(input == Primitive.DURATION ? Durations.sum(values) : number(sum(values), result));
            case MAX -> values.stream().max(Comparator::order);
            case MIN -> values.stream().min(Comparator::order);
            case MEAN -> Optional.of(number(mean(values), result));
            case MEDIAN -> Optional.of(number(mean(middle(values)), result));
            case STD -> Optional.of(number(sampleDeviation(values), result));
            case LIST -> throw TufaException.internal("'list' gives a list, not one value.");
        };
    }

    private static BigDecimal sum(List<Value> values) {
        return values.stream().map(Casts::exact).reduce(BigDecimal.ZERO, BigDecimal::add);
    }

    private static BigDecimal mean(List<Value> values) {
        return sum(values).divide(BigDecimal.valueOf(values.size()), new MathContext(60));
    }

    private static List<Value> middle(List<Value> values) {
        List<Value> sorted = values.stream().sorted(Comparator::order).toList();
        return List.of(sorted.get((sorted.size() - 1) / 2), sorted.get(sorted.size() / 2));
    }

    private static BigDecimal sampleDeviation(List<Value> values) {
        BigDecimal mean = mean(values);
        return values.stream()
                .map(value -> Casts.exact(value).subtract(mean).pow(2))
                .reduce(BigDecimal.ZERO, BigDecimal::add)
                .divide(BigDecimal.valueOf(values.size() - 1L), MathContext.DECIMAL128)
                .sqrt(MathContext.DECIMAL128);
    }

    private static Value number(BigDecimal number, ValueType type) {
        if (type == Primitive.INTEGER) {
            return Arithmetic.toInteger(number, RoundingMode.UNNECESSARY);
        }
        return type == Primitive.DECIMAL ? Arithmetic.toDecimal(number) : Value.of(number.doubleValue());
    }
}
