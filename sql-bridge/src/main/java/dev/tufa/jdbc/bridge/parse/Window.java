package dev.tufa.jdbc.bridge.parse;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The rows that a window function sees.
 *
 * @param base the named window that this one extends
 */
public record Window(
        @Nullable String base,
        List<Expression> partition,
        List<SortKey> order,
        @Nullable Frame frame) {
    public enum Unit {
        ROWS,
        RANGE,
        GROUPS
    }

    /** @param exclusion the keywords after {@code EXCLUDE} */
    public record Frame(
            Unit unit, Bound start, Bound end, @Nullable String exclusion) {}

    /** @param keywords those after the offset, such as {@code PRECEDING}, or the whole bound if it has none */
    public record Bound(@Nullable Expression offset, String keywords) {
        static final Bound CURRENT_ROW = new Bound(null, "CURRENT ROW");
    }

    /** The expressions that it partitions and sorts by. */
    public Stream<Expression> expressions() {
        return Stream.concat(partition.stream(), order.stream().map(SortKey::expression));
    }
}
