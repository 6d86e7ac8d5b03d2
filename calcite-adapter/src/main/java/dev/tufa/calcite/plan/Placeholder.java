package dev.tufa.calcite.plan;

import dev.tufa.value.ValueType;

/** What to bind to a {@code ?}. */
public sealed interface Placeholder {
    /** A literal of the query's text. */
    record Literal(int ordinal, ValueType type) implements Placeholder {}

    /** One SQL column of the value at one position of a single row. */
    sealed interface Column extends Placeholder {
        int position();

        Shape shape();

        int column();
    }

    /** One column of one position of the only input row. */
    record Input(int position, Shape shape, int column) implements Column {}

    /** One column of one position of a feed's only row. */
    record Cell(int feed, int position, Shape shape, int column) implements Column {}

    /** One column of one position of all the rows of a feed, as an array. */
    record Rows(int feed, int position, int column) implements Placeholder {}

    /** All the rows of a feed, as the text of a query. */
    record Values(int feed) implements Placeholder {}

    /** For each bucket of a feed, and once more for its end, the number of rows before it. */
    record Buckets(int feed) implements Placeholder {}

    /** The number of those buckets. */
    record BucketCount(int feed) implements Placeholder {}

    /** The number of a feed's rows. */
    record RowCount(int feed) implements Placeholder {}
}
