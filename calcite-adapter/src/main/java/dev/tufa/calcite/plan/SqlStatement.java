package dev.tufa.calcite.plan;

import java.util.List;
import java.util.function.Supplier;

/**
 * A {@code SELECT} and how to run it.
 *
 * @param shapes what the result's columns hold, in order
 * @param nestsTables whether some table is read only by a subquery of a derived table
 * @param algebra prints the Calcite algebra that the text was written from
 */
public record SqlStatement(
        ParameterisedSql<Placeholder> sql,
        List<Feed> feeds,
        List<Shape> shapes,
        boolean nestsTables,
        Supplier<String> algebra) {}
