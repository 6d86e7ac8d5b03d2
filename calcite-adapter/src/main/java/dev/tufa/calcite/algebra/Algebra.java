package dev.tufa.calcite.algebra;

import dev.tufa.calcite.plan.Feed;
import dev.tufa.calcite.plan.Placeholder;
import dev.tufa.calcite.plan.Shape;
import java.util.List;
import java.util.stream.Stream;
import org.apache.calcite.plan.RelOptUtil;
import org.apache.calcite.rel.RelNode;

/**
 * The Calcite algebra of one statement: its {@code WITH} items and its main query, with descriptions of its parameters,
 * feeds and result columns.
 */
public record Algebra(
        List<Definition> definitions,
        RelNode root,
        List<Placeholder> placeholders,
        List<Feed> feeds,
        List<Shape> shapes) {
    public String print() {
        StringBuilder text = new StringBuilder();
        for (Definition definition : definitions) {
            text.append(definition.name()).append(definition.steps().isEmpty() ? " =\n" : " = the least fixpoint of\n");
            Stream.concat(Stream.of(definition.seed()), definition.steps().stream())
                    .forEach(part -> text.append(RelOptUtil.toString(part).indent(2)));
        }
        return text.append(RelOptUtil.toString(root)).toString().strip();
    }
}
