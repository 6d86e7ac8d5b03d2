package dev.tufa.benchmark;

import java.math.BigDecimal;
import java.math.MathContext;
import java.time.Duration;
import java.util.List;
import java.util.Locale;

/** The quartiles of some times, in milliseconds; or, if a call was cut off, the time that it had been given. */
record Timing(double lower, double median, double upper, boolean cutOff) {
    static Timing cutOffAt(Duration timeout) {
        double millis = timeout.toNanos() / 1e6;
        return new Timing(millis, millis, millis, true);
    }

    static Timing of(List<Long> nanoseconds) {
        List<Long> sorted = nanoseconds.stream().sorted().toList();
        return new Timing(quantile(sorted, 0.25), quantile(sorted, 0.5), quantile(sorted, 0.75), false);
    }

    private static double quantile(List<Long> sorted, double fraction) {
        double position = fraction * (sorted.size() - 1);
        long below = sorted.get((int) Math.floor(position));
        long above = sorted.get((int) Math.ceil(position));
        return (below + (above - below) * (position % 1)) / 1e6;
    }

    /** The median, and half the distance between the quartiles as a share of it. */
    @Override
    public String toString() {
        String digits = new BigDecimal(median, new MathContext(3)).toPlainString();
        return cutOff
                ? "over " + digits
                : String.format(Locale.ROOT, "%s ±%.0f%%", digits, 50 * (upper - lower) / median);
    }
}
