package dev.tufa.translator.datalog;

import dev.tufa.translator.typed.Sort;
import dev.tufa.value.ValueType;

/**
 * How a cell differs when one row takes the place of another. A cell that is empty in one is empty in both.
 *
 * <p>Numbers, times and durations are ordered by value, and lists by length. A string is less than another only if a
 * character tells them apart: a prefix is not less, since appending to both could reverse their order.
 */
public enum Change {
    /** The cell is identical. */
    NONE,
    LESS,
    AT_MOST,
    GREATER,
    AT_LEAST,
    /** Nothing is known of the cell. */
    ANY;

    /** Whether the cells of this sort have an order in which they can be less or greater. */
    public static boolean orders(Sort sort) {
        return sort instanceof Sort.ListOf
                || (sort instanceof Sort.Values values
                        && values.valueType().isOrdered()
                        && values.valueType() != ValueType.Primitive.DATETIME_TZ);
    }

    public boolean isStrict() {
        return this == LESS || this == GREATER;
    }

    public boolean isOrdered() {
        return this != NONE && this != ANY;
    }

    /** Whether every pair of cells that differ in the other way also differ in this way. */
    public boolean covers(Change other) {
        return this == other || this == ANY || (!isStrict() && isOrdered() && (other == NONE || other.weak() == this));
    }

    /** The same direction, with ties allowed. */
    public Change weak() {
        return this == LESS ? AT_MOST : this == GREATER ? AT_LEAST : this;
    }

    /** The same direction, with no ties. */
    public Change strict() {
        return this == AT_MOST ? LESS : this == AT_LEAST ? GREATER : this;
    }

    public Change reversed() {
        return switch (this) {
            case LESS -> GREATER;
            case AT_MOST -> AT_LEAST;
            case GREATER -> LESS;
            case AT_LEAST -> AT_MOST;
            case NONE, ANY -> this;
        };
    }

    /** The change of an exact sum, whose terms change in these two ways. */
    public Change plus(Change other) {
        if (this == NONE || other == NONE) {
            return this == NONE ? other : this;
        }
        return weak() != other.weak() ? ANY : isStrict() ? this : other;
    }
}
