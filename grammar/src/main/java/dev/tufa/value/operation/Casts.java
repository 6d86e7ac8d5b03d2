package dev.tufa.value.operation;

import dev.tufa.error.ErrorCode;
import dev.tufa.error.TufaException;
import dev.tufa.value.Literals;
import dev.tufa.value.Value;
import dev.tufa.value.Value.DecimalValue;
import dev.tufa.value.Value.DoubleValue;
import dev.tufa.value.Value.IntegerValue;
import dev.tufa.value.Value.StringValue;
import dev.tufa.value.ValueType;
import dev.tufa.value.ValueType.Primitive;
import java.math.BigDecimal;
import java.math.RoundingMode;

/** Conversions between value types. */
final class Casts {
    private Casts() {}

    static Value cast(Value value, ValueType target) {
        if (value.type().equals(target)) {
            return value;
        }
        if (value instanceof StringValue string) {
            return parse(string.value(), (Primitive) target);
        }
        return switch ((Primitive) target) {
            case INTEGER -> Arithmetic.toInteger(exact(value), RoundingMode.DOWN);
            case DECIMAL -> Arithmetic.toDecimal(written(value));
            case DOUBLE -> Value.of(((Number) value.unwrap()).doubleValue());
            case DATE -> Value.of(Calendar.zoned(value).toLocalDate());
            case DATETIME -> Value.of(Calendar.zoned(value).toLocalDateTime());
            case STRING -> Value.of(text(value));
            default -> throw TufaException.internal("There is no cast to " + target + ".");
        };
    }

    /** The exact value of a number, so that the double 0.1 is slightly more than one tenth. */
    static BigDecimal exact(Value number) {
        return number instanceof DoubleValue floating ? new BigDecimal(floating.value()) : written(number);
    }

    /** A number as it is printed, so that the double 0.1 is one tenth. */
    private static BigDecimal written(Value number) {
        if (number instanceof IntegerValue integer) {
            return BigDecimal.valueOf(integer.value());
        }
        return number instanceof DecimalValue decimal
                ? decimal.value()
                : BigDecimal.valueOf(((DoubleValue) number).value());
    }

    private static String text(Value value) {
        if (value instanceof DoubleValue || value instanceof DecimalValue) {
            BigDecimal number = written(value).stripTrailingZeros();
            return number.setScale(Math.max(1, number.scale())).toPlainString();
        }
        return Literals.text(value);
    }

    private static Value parse(String text, Primitive target) {
        try {
            return Literals.parseText(target, text);
        } catch (TufaException e) {
            throw new TufaException(ErrorCode.INVALID_CAST, e.getMessage());
        }
    }
}
