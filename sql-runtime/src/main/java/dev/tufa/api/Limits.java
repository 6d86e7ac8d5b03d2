package dev.tufa.api;

import java.time.Duration;
import java.util.List;

/**
 * Bounds on what one query may ask for. A refusal names the setting that caused it.
 *
 * @param maxQueryBytes the size of one query's text
 * @param maxNesting the levels of nesting in a query
 * @param maxRecursionRounds the rounds of a recursion that computes new values
 * @param maxRecursionRows the rows that such a recursion derives
 * @param lockTimeout how long to wait for another transaction before reporting a conflict
 */
public record Limits(
        long maxQueryBytes, int maxNesting, long maxRecursionRounds, long maxRecursionRows, Duration lockTimeout) {
    public static final Limits DEFAULT = new Limits(64L << 20, 200, 100_000, 10_000_000, Duration.ofSeconds(10));

    /** The names that {@link #with} takes. */
    public static final List<String> NAMES =
            List.of("maxQueryBytes", "maxNesting", "maxRecursionRounds", "maxRecursionRows", "lockTimeout");

    public Limits {
        if (maxQueryBytes < 1
                || maxNesting < 1
                || maxRecursionRounds < 1
                || maxRecursionRows < 1
                || lockTimeout.toMillis() < 1) {
            throw new IllegalArgumentException("A limit must be positive.");
        }
    }

    /** These limits with one of {@link #NAMES} changed; {@code lockTimeout} is in milliseconds. */
    public Limits with(String name, long value) {
        if (!NAMES.contains(name)) {
            throw new IllegalArgumentException("There is no limit '" + name + "', only " + NAMES + ".");
        }
        return new Limits(
                name.equals("maxQueryBytes") ? value : maxQueryBytes,
                name.equals("maxNesting") ? (int) Math.min(value, Integer.MAX_VALUE) : maxNesting,
                name.equals("maxRecursionRounds") ? value : maxRecursionRounds,
                name.equals("maxRecursionRows") ? value : maxRecursionRows,
                name.equals("lockTimeout") ? Duration.ofMillis(value) : lockTimeout);
    }
}
