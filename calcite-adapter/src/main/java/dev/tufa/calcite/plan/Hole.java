package dev.tufa.calcite.plan;

import dev.tufa.value.ValueType;

/** What to bind to a {@code ?}. */
public sealed interface Hole {
    /** A literal of the query's text. */
    record Literal(int ordinal, ValueType type) implements Hole {}

    /** One column of one position of the only input row. */
    record Input(int position, Shape shape, int column) implements Hole {}

    /** One column of one position of a feed's only row. */
    record Cell(int feed, int position, Shape shape, int column) implements Hole {}

    /** One column of one position of all the rows of a feed, as an array. */
    record Rows(int feed, int position, int column) implements Hole {}

    /** For each bucket of a feed, and once more for its end, the number of rows before it. */
    record Buckets(int feed) implements Hole {}

    /** The number of those buckets. */
    record BucketCount(int feed) implements Hole {}

    /** The number of a feed's rows. */
    record RowCount(int feed) implements Hole {}
}
