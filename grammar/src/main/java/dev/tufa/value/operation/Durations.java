package dev.tufa.value.operation;

import dev.tufa.error.ErrorCode;
import dev.tufa.error.TufaException;
import dev.tufa.value.Value;
import dev.tufa.value.Value.DurationValue;
import java.time.Duration;
import java.util.Comparator;
import java.util.List;

/** The order of durations, and the arithmetic that involves no date. */
public final class Durations {
    /** The length of a month, for ordering only. */
    public static final int DAYS_IN_MONTH = 30;

    /** By length, and then by months and days, so that only equal durations tie. */
    static final Comparator<DurationValue> ORDER = Comparator.comparing(Durations::length)
            .thenComparingLong(DurationValue::months)
            .thenComparingLong(DurationValue::days);

    private Durations() {}

    static DurationValue add(DurationValue left, DurationValue right, int sign) {
        return new DurationValue(
                left.months() + sign * right.months(),
                left.days() + sign * right.days(),
                left.time().plus(right.time().multipliedBy(sign)));
    }

    static DurationValue sum(List<Value> durations) {
        return durations.stream()
                .map(DurationValue.class::cast)
                .reduce(new DurationValue(0, 0, Duration.ZERO), (sum, next) -> add(sum, next, 1));
    }

    static DurationValue times(DurationValue duration, long factor) {
        try {
            return new DurationValue(
                    Math.multiplyExact(duration.months(), factor),
                    Math.multiplyExact(duration.days(), factor),
                    duration.time().multipliedBy(factor));
        } catch (ArithmeticException e) {
            throw new TufaException(
                    ErrorCode.VALUE_OUT_OF_RANGE, "A part of a duration would be negative or too large.");
        }
    }

    private static Duration length(DurationValue duration) {
        return duration.time().plusDays(duration.months() * DAYS_IN_MONTH + duration.days());
    }
}
