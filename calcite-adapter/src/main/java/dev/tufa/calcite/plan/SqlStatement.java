package dev.tufa.calcite.plan;

import java.util.List;
import java.util.function.Supplier;

/**
 * A {@code SELECT}, with what the runtime needs to bind its parameters and decode its rows.
 *
 * @param shapes the columns of the result, grouped by variable
 * @param nestsTables whether some table is read only by a subquery inside a derived table, which not every engine
 *     covers with the statement's snapshot
 * @param algebra prints the Calcite algebra that the text was written from
 */
public record SqlStatement(
        ParameterisedSql<Placeholder> sql,
        List<Feed> feeds,
        List<Shape> shapes,
        boolean nestsTables,
        Supplier<String> algebra) {}
