package dev.tufa.calcite.algebra;

import dev.tufa.calcite.dialect.Dialect;
import dev.tufa.mapping.layout.Layout;
import dev.tufa.mapping.layout.Sizes;
import dev.tufa.translator.schema.Schema;

/**
 * The database that a program is compiled for: its schema, the tables that store it, and its SQL dialect.
 *
 * @param optimise false turns off every optional rewrite, so that tests can compare answers with and without them
 */
public record Target(Schema schema, Layout layout, Sizes sizes, Dialect dialect, boolean optimise) {
    public Target with(Dialect other) {
        return new Target(schema, layout, sizes, other, optimise);
    }
}
