package dev.tufa.calcite.algebra;

import dev.tufa.calcite.dialect.Dialect;
import dev.tufa.mapping.layout.Layout;
import dev.tufa.translator.schema.Schema;

/**
 * What a program is compiled for.
 *
 * @param optimise false turns off every rewrite that evaluation can do without
 */
public record Target(Schema schema, Layout layout, Dialect dialect, boolean optimise) {}
