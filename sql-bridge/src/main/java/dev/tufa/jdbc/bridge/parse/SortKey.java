package dev.tufa.jdbc.bridge.parse;

/** An item of {@code ORDER BY}. */
public record SortKey(Expression expression, boolean descending, boolean nullsFirst) {}
