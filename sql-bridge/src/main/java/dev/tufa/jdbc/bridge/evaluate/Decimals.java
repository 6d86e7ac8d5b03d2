package dev.tufa.jdbc.bridge.evaluate;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/** Functions of exact numbers. Each result has the number of decimal places that PostgreSQL chooses. */
public final class Decimals {
    /** PostgreSQL aims for so many significant digits in an inexact result. */
    static final int DIGITS = 16;

    private static final int MOST_PLACES = 1_000;
    private static final int MOST_WHOLE_DIGITS = 10_000;

    private Decimals() {}

    /** The position of a number's first digit in base 10,000, in which PostgreSQL stores it. */
    static int weight(BigDecimal number) {
        return number.signum() == 0 ? 0 : Math.floorDiv(number.precision() - number.scale() - 1, 4);
    }

    static int firstDigit(BigDecimal number) {
        return number.abs().movePointLeft(4 * weight(number)).intValue();
    }

    /** The decimal places of a result whose first digit is at about this power of ten. */
    static int places(int magnitude, BigDecimal... operands) {
        if (magnitude > MOST_WHOLE_DIGITS) {
            throw Refusals.beyondJava("a number of more than " + MOST_WHOLE_DIGITS + " digits");
        }
        int places = Math.max(DIGITS - magnitude, 0);
        for (BigDecimal operand : operands) {
            places = Math.max(places, operand.scale());
        }
        return Math.min(places, MOST_PLACES);
    }

    private static BigDecimal nonZero(BigDecimal divisor) {
        if (divisor.signum() == 0) {
            throw Refusals.divisionByZero();
        }
        return divisor;
    }

    public static BigDecimal quotient(BigDecimal dividend, BigDecimal divisor) {
        int weight = weight(dividend) - weight(divisor) - (firstDigit(dividend) <= firstDigit(divisor) ? 1 : 0);
        return dividend.divide(nonZero(divisor), places(4 * weight, dividend, divisor), RoundingMode.HALF_UP);
    }

    public static BigDecimal div(BigDecimal dividend, BigDecimal divisor) {
        return dividend.divide(nonZero(divisor), 0, RoundingMode.DOWN);
    }

    public static BigDecimal mod(BigDecimal dividend, BigDecimal divisor) {
        return dividend.subtract(div(dividend, divisor).multiply(divisor));
    }

    public static BigDecimal round(BigDecimal number, int places) {
        return rescaled(number, places, RoundingMode.HALF_UP);
    }

    public static BigDecimal trunc(BigDecimal number, int places) {
        return rescaled(number, places, RoundingMode.DOWN);
    }

    private static BigDecimal rescaled(BigDecimal number, int places, RoundingMode mode) {
        if (Math.abs((long) places) > MOST_PLACES) {
            throw Refusals.beyondJava("rounding to more than " + MOST_PLACES + " places");
        }
        return withoutExponent(number.setScale(places, mode));
    }

    static BigDecimal withoutExponent(BigDecimal number) {
        return number.scale() < 0 ? number.setScale(0) : number;
    }

    public static int scale(BigDecimal number) {
        return number.scale();
    }

    public static BigDecimal trimScale(BigDecimal number) {
        return withoutExponent(number.stripTrailingZeros());
    }

    /** A floating-point number as an exact one. */
    public static BigDecimal significant(double number, int digits) {
        return trimScale(new BigDecimal(number).round(new MathContext(digits, RoundingMode.HALF_EVEN)));
    }

    public static BigDecimal readNumber(String text) {
        if (!text.matches("\\s*[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d{1,4})?\\s*")) {
            throw Refusals.invalid("The text " + Refusals.quoted(text) + " is not a finite number");
        }
        return withoutExponent(new BigDecimal(text.strip()));
    }

    public static BigDecimal factorial(long number) {
        if (number < 0 || number > 3_000) {
            throw Refusals.beyondJava("the factorial of " + number);
        }
        return LongStream.rangeClosed(1, number)
                .mapToObj(BigDecimal::valueOf)
                .reduce(BigDecimal.ONE, BigDecimal::multiply);
    }

    public static int widthBucket(BigDecimal value, BigDecimal first, BigDecimal last, int count) {
        BigDecimal bucket = value.subtract(first)
                .multiply(BigDecimal.valueOf(count))
                .divide(nonZero(last.subtract(first)), 0, RoundingMode.FLOOR);
        return bucket.max(BigDecimal.ONE.negate())
                        .min(BigDecimal.valueOf(count))
                        .intValue()
                + 1;
    }

    /** The variance, or its root, from the count, the sum and the sum of squares. */
    public static @Nullable BigDecimal spread(
            long count, BigDecimal sum, BigDecimal squares, boolean sample, boolean root) {
        if (count <= (sample ? 1 : 0)) {
            return null;
        }
        BigDecimal size = BigDecimal.valueOf(count);
        BigDecimal numerator = size.multiply(squares).subtract(sum.multiply(sum));
        if (numerator.signum() <= 0) {
            return BigDecimal.ZERO;
        }
        BigDecimal variance = quotient(numerator, size.multiply(BigDecimal.valueOf(sample ? count - 1 : count)));
        return root ? Powers.root(variance, variance.scale()) : variance;
    }
}
