package dev.tufa.benchmark;

import java.util.LinkedHashSet;
import java.util.Random;
import java.util.Set;
import java.util.function.LongSupplier;

/** Seeded random numbers, with the uneven distributions that real data has. */
final class Skew extends Random {
    private static final long serialVersionUID = 1;
    private static final int GREATEST_DEGREE = 500;

    Skew(long seed) {
        super(seed);
    }

    /** A number below the bound. The greater the power, the more often some come up; they are spread over the range. */
    long popular(long bound, double power) {
        long rank = (long) (bound * Math.pow(nextDouble(), power));
        return rank * 1_000_003 % bound;
    }

    /** The whole part of a Pareto variable of shape 2 with this mean. */
    int pareto(double mean) {
        return (int) Math.min(GREATEST_DEGREE, mean / 2 / Math.sqrt(1 - nextDouble()));
    }

    /** Up to {@code count} different numbers, none of them {@code excluded}. */
    static Set<Long> distinct(int count, long excluded, LongSupplier draw) {
        Set<Long> found = new LinkedHashSet<>();
        for (int tries = 0; found.size() < count && tries < 4 * count; tries++) {
            found.add(draw.getAsLong());
            found.remove(excluded);
        }
        return found;
    }
}
