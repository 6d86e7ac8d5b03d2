package dev.tufa.jdbc.bridge.storage;

import dev.tufa.mapping.layout.Table;

/** An index on the expression with which a published view decodes a stored table's columns. */
public record ExpressionIndex(Table.Named table, String expression) {}
