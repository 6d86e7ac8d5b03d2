package dev.tufa.jdbc.bridge.evaluate;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;

/** Roots, powers and logarithms of exact numbers, to the decimal places that PostgreSQL chooses. */
public final class Powers {
    private static final int GUARD_DIGITS = 25;
    private static final double LOG10_E = 0.434294481903252;
    private static final BigDecimal TWO = BigDecimal.valueOf(2);

    private Powers() {}

    public static BigDecimal sqrt(BigDecimal number) {
        return root(number, Decimals.places(Decimals.weight(number) * 2 + 1, number));
    }

    static BigDecimal root(BigDecimal number, int places) {
        return number.sqrt(precision(places + number.precision())).setScale(places, RoundingMode.HALF_UP);
    }

    public static BigDecimal exp(BigDecimal number) {
        int magnitude = (int) (number.doubleValue() * LOG10_E);
        return exponential(number, magnitude, Decimals.places(magnitude, number));
    }

    public static BigDecimal ln(BigDecimal number) {
        int places = Decimals.places(magnitudeOfLogarithm(number), number);
        return logarithm(number, precision(places)).setScale(places, RoundingMode.HALF_UP);
    }

    public static BigDecimal log(BigDecimal base, BigDecimal number) {
        int places = Decimals.places(magnitudeOfLogarithm(number) - magnitudeOfLogarithm(base), base, number);
        MathContext precision = precision(2 * places);
        return Decimals.round(logarithm(number, precision).divide(logarithm(base, precision), precision), places);
    }

    public static BigDecimal power(BigDecimal base, BigDecimal exponent) {
        boolean whole = exponent.stripTrailingZeros().scale() <= 0;
        if (base.signum() == 0 && exponent.signum() >= 0) {
            return (exponent.signum() == 0 ? BigDecimal.ONE : BigDecimal.ZERO)
                    .setScale(whole ? Decimals.places(0, base, exponent) : Decimals.DIGITS);
        }
        int magnitude = (int) (exponent.doubleValue() * Math.log10(Math.abs(base.doubleValue())));
        int places = Decimals.places(Math.max(magnitude, Short.MIN_VALUE), base, exponent);
        MathContext precision = precision(places + Math.max(magnitude, 0));
        return whole
                ? base.pow(exponent.intValueExact(), precision).setScale(places, RoundingMode.HALF_UP)
                : exponential(logarithm(base, precision).multiply(exponent), magnitude, places);
    }

    private static MathContext precision(int digits) {
        return new MathContext(digits + GUARD_DIGITS);
    }

    private static int magnitudeOfLogarithm(BigDecimal number) {
        if (number.compareTo(new BigDecimal("0.9")) >= 0 && number.compareTo(new BigDecimal("1.1")) <= 0) {
            BigDecimal excess = number.subtract(BigDecimal.ONE);
            return excess.signum() == 0 ? 0 : excess.precision() - excess.scale() - 1;
        }
        return number.signum() <= 0 ? 0 : (int) Math.log10(Math.abs(Math.log(number.doubleValue())));
    }

    /** Halves the exponent until Taylor's series converges quickly, and then squares the sum as often. */
    private static BigDecimal exponential(BigDecimal exponent, int magnitude, int places) {
        if (magnitude < -places - 2) {
            return BigDecimal.ZERO.setScale(places);
        }
        MathContext precision = precision(places + Math.max(magnitude, 0));
        int halvings = exponent.abs().toBigInteger().bitLength() + 4;
        BigDecimal small = exponent.divide(TWO.pow(halvings), precision);
        BigDecimal sum = BigDecimal.ONE;
        BigDecimal term = BigDecimal.ONE;
        for (int index = 1; matters(term, precision); index++) {
            term = term.multiply(small).divide(BigDecimal.valueOf(index), precision);
            sum = sum.add(term, precision);
        }
        return sum.pow(1 << halvings, precision).setScale(places, RoundingMode.HALF_UP);
    }

    /** Takes square roots until the number is near one, and then sums the series of the inverse hyperbolic tangent. */
    private static BigDecimal logarithm(BigDecimal number, MathContext precision) {
        if (number.signum() <= 0) {
            throw Refusals.invalid("Only a positive number has a logarithm");
        }
        BigDecimal near = number;
        BigDecimal factor = TWO;
        while (Math.abs(near.doubleValue() - 1) > 0.25) {
            near = near.sqrt(precision);
            factor = factor.multiply(TWO);
        }
        BigDecimal power = near.subtract(BigDecimal.ONE).divide(near.add(BigDecimal.ONE), precision);
        BigDecimal square = power.multiply(power, precision);
        BigDecimal sum = BigDecimal.ZERO;
        for (int index = 1; matters(power, precision); index += 2) {
            sum = sum.add(power.divide(BigDecimal.valueOf(index), precision), precision);
            power = power.multiply(square, precision);
        }
        return sum.multiply(factor);
    }

    private static boolean matters(BigDecimal term, MathContext precision) {
        return term.signum() != 0 && term.scale() - term.precision() < precision.getPrecision();
    }
}
