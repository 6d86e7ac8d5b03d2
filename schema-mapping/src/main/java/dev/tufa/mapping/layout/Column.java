package dev.tufa.mapping.layout;

/** A column by its exact, unquoted name. */
public record Column(String name, ColumnType type, boolean nullable) {}
