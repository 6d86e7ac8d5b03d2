package dev.tufa.value.operation;

import dev.tufa.error.ErrorCode;
import dev.tufa.error.TufaException;
import dev.tufa.value.Value;
import dev.tufa.value.Value.DecimalValue;
import dev.tufa.value.Value.DoubleValue;
import dev.tufa.value.Value.IntegerValue;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;

/** The built-ins on numbers. Both operands of a binary one have the same type. */
final class Arithmetic {
    static final int DECIMAL_SCALE = 19;

    private Arithmetic() {}

    static Value apply(Builtin builtin, List<Value> arguments) {
        Value left = arguments.get(0);
        Value right = arguments.get(arguments.size() - 1);
        if (builtin == Builtin.SIGN) {
            return Value.of(Casts.exact(left).signum());
        }
        if (left instanceof IntegerValue first && right instanceof IntegerValue second) {
            try {
                return Value.of(integers(builtin, first.value(), second.value()));
            } catch (ArithmeticException e) {
                throw integerOverflow();
            }
        }
        if (left instanceof DecimalValue first && right instanceof DecimalValue second) {
            return decimals(builtin, first.value(), second.value());
        }
        return doubles(builtin, ((DoubleValue) left).value(), ((DoubleValue) right).value());
    }

    static Value toInteger(BigDecimal number, RoundingMode rounding) {
        try {
            return Value.of(number.setScale(0, rounding).longValueExact());
        } catch (ArithmeticException e) {
            throw integerOverflow();
        }
    }

    static Value toDecimal(BigDecimal number) {
        return Value.of(number.setScale(DECIMAL_SCALE, RoundingMode.HALF_UP));
    }

    private static long integers(Builtin builtin, long left, long right) {
        return switch (builtin) {
            case ADD -> Math.addExact(left, right);
            case SUBTRACT -> Math.subtractExact(left, right);
            case MULTIPLY -> Math.multiplyExact(left, right);
            case MODULO -> remainder(left, right);
            case ABS -> Math.absExact(left);
            case MIN -> Math.min(left, right);
            case MAX -> Math.max(left, right);
            default -> throw undefined(builtin);
        };
    }

    private static Value decimals(Builtin builtin, BigDecimal left, BigDecimal right) {
        return switch (builtin) {
            case ADD -> Value.of(left.add(right));
            case SUBTRACT -> Value.of(left.subtract(right));
            case MULTIPLY -> toDecimal(left.multiply(right));
            case ABS -> Value.of(left.abs());
            case MIN -> Value.of(left.min(right));
            case MAX -> Value.of(left.max(right));
            case CEIL -> toInteger(left, RoundingMode.CEILING);
            case FLOOR -> toInteger(left, RoundingMode.FLOOR);
            case ROUND -> toInteger(left, RoundingMode.HALF_EVEN);
            default -> throw undefined(builtin);
        };
    }

    private static Value doubles(Builtin builtin, double left, double right) {
        return switch (builtin) {
            case ADD -> Value.of(left + right);
            case SUBTRACT -> Value.of(left - right);
            case MULTIPLY -> Value.of(left * right);
            case DIVIDE -> Value.of(left / divisor(right));
            case MODULO -> Value.of(remainder(left, divisor(right)));
            case POWER -> Value.of(Math.pow(left, right));
            case SQRT -> Value.of(Math.sqrt(inDomain(left, left >= 0, "A negative number has no square root.")));
            case LN -> Value.of(Math.log(positive(left)));
            case LOG10 -> Value.of(Math.log10(positive(left)));
            case EXP -> Value.of(Math.exp(left));
            case ABS -> Value.of(Math.abs(left));
            case MIN -> Value.of(Math.min(left, right));
            case MAX -> Value.of(Math.max(left, right));
            case CEIL, FLOOR, ROUND -> decimals(builtin, new BigDecimal(left), BigDecimal.ZERO);
            default -> throw undefined(builtin);
        };
    }

    /** The Euclidean remainder, which is never negative. */
    private static long remainder(long left, long right) {
        if (right == 0) {
            throw divisionByZero();
        }
        long remainder = left % right;
        if (remainder >= 0) {
            return remainder;
        }
        return right < 0 ? remainder - right : remainder + right;
    }

    private static double remainder(double left, double right) {
        double remainder = left % right;
        return remainder < 0 ? remainder + Math.abs(right) : remainder;
    }

    private static double divisor(double number) {
        if (number == 0) {
            throw divisionByZero();
        }
        return number;
    }

    private static double positive(double number) {
        return inDomain(number, number > 0, "Only a positive number has a logarithm.");
    }

    private static double inDomain(double number, boolean allowed, String complaint) {
        if (!allowed) {
            throw new TufaException(ErrorCode.VALUE_OUT_OF_RANGE, complaint);
        }
        return number;
    }

    private static TufaException divisionByZero() {
        return new TufaException(ErrorCode.DIVISION_BY_ZERO, "A number cannot be divided by zero.");
    }

    private static TufaException integerOverflow() {
        return new TufaException(ErrorCode.VALUE_OUT_OF_RANGE, "An integer must fit in 64 bits.");
    }

    static TufaException undefined(Builtin builtin) {
        return TufaException.internal("'" + builtin.label() + "' was applied to values of the wrong type.");
    }
}
