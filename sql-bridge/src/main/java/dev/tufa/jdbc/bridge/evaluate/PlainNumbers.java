package dev.tufa.jdbc.bridge.evaluate;

import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Functions of integers and doubles. */
public final class PlainNumbers {
    private PlainNumbers() {}

    /** Rounds a tie to the even neighbour. */
    public static double rint(double number) {
        return Math.rint(number);
    }

    public static double cbrt(double number) {
        return Math.cbrt(number);
    }

    public static long gcd(long first, long second) {
        return second == 0 ? Math.absExact(first) : gcd(second, first % second);
    }

    public static long lcm(long first, long second) {
        return first == 0 || second == 0 ? 0 : Math.absExact(Math.multiplyExact(first / gcd(first, second), second));
    }

    public static String toHex(long number) {
        return Long.toHexString(number);
    }

    public static int floatingBucket(double value, double first, double last, int count) {
        if (first == last) {
            throw Refusals.invalid("The bounds of WIDTH_BUCKET must differ");
        } else if (first < last ? value < first : value > first) {
            return 0;
        }
        boolean beyond = first < last ? value >= last : value <= last;
        return beyond ? count + 1 : Math.min((int) (count * ((value - first) / (last - first))), count - 1) + 1;
    }

    /** Several continuous percentiles of sorted numbers. */
    public static @Nullable Double @Nullable [] percentiles(
            List<@Nullable Object> fractions, List<@Nullable Object> sorted) {
        double[] values = sorted.stream()
                .filter(Objects::nonNull)
                .mapToDouble(value -> ((Number) value).doubleValue())
                .toArray();
        @Nullable Double[] results = new Double[fractions.size()];
        for (int index = 0; index < results.length && values.length > 0; index++) {
            if (fractions.get(index) instanceof Number fraction) {
                double position = fraction.doubleValue() * (values.length - 1);
                double lower = values[(int) position];
                results[index] =
                        lower + (position - Math.floor(position)) * (values[(int) Math.ceil(position)] - lower);
            }
        }
        return values.length == 0 ? null : results;
    }
}
