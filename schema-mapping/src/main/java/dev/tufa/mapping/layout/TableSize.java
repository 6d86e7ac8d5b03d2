package dev.tufa.mapping.layout;

import java.util.Map;

/**
 * What a backend's statistics say of one table.
 *
 * @param columns by name; it lacks those of which nothing is known
 */
public record TableSize(double rows, Map<String, Spread> columns) {
    /**
     * A column's number of different values, and the share of the rows that have one.
     *
     * @param unbiased whether they come from the whole table or a random sample, and not just from its first rows
     */
    public record Spread(double distinct, double filled, boolean unbiased) {}

    /** Whether the two differ enough to call for other plans. */
    boolean differsFrom(TableSize other) {
        double ratio = Math.max(rows, Sizes.FEW_ROWS / 2) / Math.max(other.rows, Sizes.FEW_ROWS / 2);
        return ratio >= 2 || ratio <= 0.5 || !columns.keySet().equals(other.columns.keySet());
    }
}
