package dev.tufa.jdbc.bridge.evaluate;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.StringJoiner;
import java.util.function.DoubleUnaryOperator;

/** PostgreSQL's interval, whose three parts do not convert into each other. */
public record Interval(int months, int days, long microseconds) {
    public static final long SECOND = 1_000_000;
    static final long MINUTE = 60 * SECOND;
    static final long HOUR = 60 * MINUTE;
    static final long DAY = 24 * HOUR;
    static final int DAYS_PER_MONTH = 30;

    private static final int PART_DIGITS = 11;

    /**
     * The interval as one number, for a backend without such a type. The nearest integer is its length in microseconds, by
     * which intervals compare, and the fraction holds its months and days. Such numbers can be added and negated.
     */
    public BigDecimal packed() {
        return length().add(BigDecimal.valueOf(months, PART_DIGITS)).add(BigDecimal.valueOf(days, 2 * PART_DIGITS));
    }

    public static Interval unpack(BigDecimal packed) {
        BigDecimal length = packed.setScale(0, RoundingMode.HALF_UP);
        BigDecimal parts = packed.subtract(length).movePointRight(PART_DIGITS);
        BigDecimal months = parts.setScale(0, RoundingMode.HALF_UP);
        Interval whole = new Interval(
                months.intValueExact(),
                parts.subtract(months).movePointRight(PART_DIGITS).intValueExact(),
                0);
        return new Interval(
                whole.months, whole.days, length.subtract(whole.length()).longValueExact());
    }

    private BigDecimal length() {
        return BigDecimal.valueOf((long) months * DAYS_PER_MONTH + days)
                .multiply(BigDecimal.valueOf(DAY))
                .add(BigDecimal.valueOf(microseconds));
    }

    int signum() {
        return length().signum();
    }

    Duration time() {
        return Duration.of(microseconds, ChronoUnit.MICROS);
    }

    Interval plus(Interval other) {
        return new Interval(
                Math.addExact(months, other.months),
                Math.addExact(days, other.days),
                Math.addExact(microseconds, other.microseconds));
    }

    public Interval negated() {
        return new Interval(Math.negateExact(months), Math.negateExact(days), Math.negateExact(microseconds));
    }

    /** Scales each part. A fraction of a month spills into days, and one of a day into the time. */
    Interval scaled(DoubleUnaryOperator scale) {
        int wholeMonths = Math.toIntExact((long) scale.applyAsDouble(months));
        int wholeDays = Math.toIntExact((long) scale.applyAsDouble(days));
        double spiltDays = toMicros((scale.applyAsDouble(months) - wholeMonths) * DAYS_PER_MONTH);
        double seconds = toMicros((scale.applyAsDouble(days) - wholeDays + spiltDays - (int) spiltDays) * 86_400);
        int carried = (int) (seconds / 86_400);
        double time = Math.rint(scale.applyAsDouble((double) microseconds) + (seconds - carried * 86_400.0) * SECOND);
        return new Interval(
                wholeMonths,
                Math.addExact(wholeDays, carried + (int) spiltDays),
                new BigDecimal(time).longValueExact());
    }

    private static double toMicros(double number) {
        return Math.rint(number * SECOND) / SECOND;
    }

    /** PostgreSQL's text for it, such as {@code 1 year 2 mons -3 days +04:05:06}. */
    public String text() {
        StringJoiner text = new StringJoiner(" ");
        List<String> units = List.of("year", "mon", "day");
        int[] counts = {months / 12, months % 12, days};
        boolean afterNegative = false;
        for (int index = 0; index < counts.length; index++) {
            int count = counts[index];
            if (count != 0) {
                text.add((afterNegative && count > 0 ? "+" : "") + count + " " + units.get(index)
                        + (count == 1 ? "" : "s"));
                afterNegative = count < 0;
            }
        }
        if (microseconds != 0 || text.length() == 0) {
            text.add((microseconds < 0 ? "-" : afterNegative ? "+" : "") + TimeText.clock(Math.abs(microseconds)));
        }
        return text.toString();
    }
}
