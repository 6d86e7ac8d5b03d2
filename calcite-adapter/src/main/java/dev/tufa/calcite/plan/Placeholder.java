package dev.tufa.calcite.plan;

import dev.tufa.value.ValueType;

/**
 * Says which value a {@code ?} of a compiled statement takes. A feed is named by its index in the statement's feeds.
 */
public sealed interface Placeholder {
    /** The nth literal of the TypeQL query. */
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

    /** The array of offsets at which a feed's hash buckets start, followed by its number of rows. */
    record Buckets(int feed) implements Placeholder {}

    /** The number of those buckets. */
    record BucketCount(int feed) implements Placeholder {}

    /** The number of a feed's rows. */
    record RowCount(int feed) implements Placeholder {}
}
