package dev.tufa.jdbc.bridge.parse;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A query, with the clauses that can surround any body. */
public record Query(List<CommonTable> with, Body body, List<SortKey> order, Limit limit) {
    static Query of(Body body) {
        return new Query(List.of(), body, List.of(), Limit.NONE);
    }

    /**
     * An item of {@code WITH}.
     *
     * @param recursive whether the clause says {@code RECURSIVE}, so that the item may refer to itself
     * @param hint {@code MATERIALIZED}, {@code NOT MATERIALIZED} or empty
     */
    public record CommonTable(String name, List<String> columns, Query query, boolean recursive, String hint) {}

    public record Limit(
            @Nullable Expression count, @Nullable Expression offset, boolean withTies) {
        public static final Limit NONE = new Limit(null, null, false);
    }

    public sealed interface Body {}

    public record Select(
            boolean distinct,
            List<Expression> distinctOn,
            List<Item> items,
            List<FromItem> from,
            @Nullable Expression where,
            List<Expression> groupBy,
            @Nullable Expression having,
            Map<String, Window> windows)
            implements Body {}

    public record Item(Expression expression, @Nullable String alias) {}

    public enum SetOperator {
        UNION,
        INTERSECT,
        EXCEPT
    }

    public record SetOperation(SetOperator operator, boolean all, Query left, Query right) implements Body {}

    public record Values(List<List<Expression>> rows) implements Body {}

    /** A query in parentheses that has clauses of its own. */
    public record Nested(Query query) implements Body {}
}
