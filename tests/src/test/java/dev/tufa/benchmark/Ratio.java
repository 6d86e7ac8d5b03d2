package dev.tufa.benchmark;

import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.Locale;
import java.util.Optional;

/** One time over another. Where a time was cut off, the true ratio can be higher or lower than the value. */
record Ratio(double value, boolean canBeHigher, boolean canBeLower) {
    static Optional<Ratio> of(Optional<Timing> over, Optional<Timing> under) {
        return over.flatMap(
                top -> under.map(bottom -> new Ratio(top.median() / bottom.median(), top.cutOff(), bottom.cutOff())));
    }

    static Ratio geometricMean(Collection<Ratio> ratios) {
        double logarithm = ratios.stream()
                .mapToDouble(ratio -> Math.log(ratio.value))
                .average()
                .orElseThrow();
        return new Ratio(
                Math.exp(logarithm),
                ratios.stream().anyMatch(Ratio::canBeHigher),
                ratios.stream().anyMatch(Ratio::canBeLower));
    }

    static Ratio greatest(Collection<Ratio> ratios) {
        Ratio greatest = Collections.max(ratios, Comparator.comparingDouble(Ratio::value));
        return new Ratio(greatest.value, ratios.stream().anyMatch(Ratio::canBeHigher), greatest.canBeLower);
    }

    static Ratio least(Collection<Ratio> ratios) {
        Ratio least = Collections.min(ratios, Comparator.comparingDouble(Ratio::value));
        return new Ratio(least.value, least.canBeHigher, ratios.stream().anyMatch(Ratio::canBeLower));
    }

    boolean isAtMost(double limit) {
        return value <= limit && !canBeHigher;
    }

    boolean isAtLeast(double limit) {
        return value >= limit && !canBeLower;
    }

    @Override
    public String toString() {
        if (canBeHigher && canBeLower) {
            return "unknown";
        }
        String digits = String.format(Locale.ROOT, value < 100 ? "%.2f" : "%,.0f", value);
        return (canBeHigher ? "over " : canBeLower ? "under " : "") + digits;
    }
}
