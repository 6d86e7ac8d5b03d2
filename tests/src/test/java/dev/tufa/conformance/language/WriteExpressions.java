package dev.tufa.conformance.language;

import dev.tufa.syntax.QueryKind;
import dev.tufa.syntax.QueryParser;
import dev.tufa.syntax.tree.Clause;
import dev.tufa.syntax.tree.Deletable;
import dev.tufa.syntax.tree.Node;
import dev.tufa.syntax.tree.Pattern;
import dev.tufa.syntax.tree.Query;
import dev.tufa.syntax.tree.RolePlayer;
import dev.tufa.syntax.tree.Statement;
import dev.tufa.syntax.tree.Term;
import dev.tufa.syntax.tree.ThingConstraint;
import dev.tufa.syntax.tree.VariableName;
import java.util.List;

/** Finds expressions in write stages, which TypeDB refuses and Tufa computes. */
final class WriteExpressions {
    private WriteExpressions() {}

    /** Whether a query, which must parse, writes any value that is neither a literal nor a variable. */
    static boolean occurIn(String query) {
        return QueryKind.of(query) == QueryKind.WRITE
                && QueryParser.parse(query) instanceof Query.Pipeline pipeline
                && pipeline.clauses().stream().anyMatch(WriteExpressions::occurIn);
    }

    private static boolean occurIn(Node node) {
        return node instanceof Term
                ? !(node instanceof Term.Literal || node instanceof VariableName)
                : writtenParts(node).stream().anyMatch(WriteExpressions::occurIn);
    }

    private static List<? extends Node> writtenParts(Node node) {
        if (node instanceof Clause.Insert insert) {
            return insert.patterns();
        } else if (node instanceof Clause.Put put) {
            return put.patterns();
        } else if (node instanceof Clause.Update update) {
            return update.patterns();
        } else if (node instanceof Clause.Delete delete) {
            return delete.deletables();
        } else if (node instanceof Deletable.Try optional) {
            return optional.deletables();
        } else if (node instanceof Deletable.Links links) {
            return links.players();
        } else if (node instanceof Pattern.Try optional) {
            return optional.patterns();
        } else if (node instanceof Pattern.Block block) {
            return block.patterns();
        } else if (node instanceof Statement.Thing thing) {
            return thing.constraints();
        } else if (node instanceof Statement.Comparison comparison) {
            return List.of(comparison.left(), comparison.right());
        } else if (node instanceof ThingConstraint.Has has) {
            return List.of(has.value().term());
        } else if (node instanceof ThingConstraint.Isa isa && isa.value() != null) {
            return List.of(isa.value().term());
        } else if (node instanceof ThingConstraint.Links links) {
            return links.players();
        }
        return node instanceof RolePlayer player ? List.of(player.player()) : List.of();
    }
}
