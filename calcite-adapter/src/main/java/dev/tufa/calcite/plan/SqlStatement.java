package dev.tufa.calcite.plan;

import java.util.List;
import java.util.function.Supplier;

/**
 * A {@code SELECT} and how to run it.
 *
 * @param pieces the text before, between and after the parameters
 * @param shapes what the result's columns hold, in order
 * @param nestsTables whether some table is read only by a subquery of a derived table
 * @param algebra prints the Calcite algebra that the text was written from
 */
public record SqlStatement(
        List<String> pieces,
        List<Hole> holes,
        List<Feed> feeds,
        List<Shape> shapes,
        boolean nestsTables,
        Supplier<String> algebra) {
    public String text() {
        return String.join("?", pieces);
    }
}
