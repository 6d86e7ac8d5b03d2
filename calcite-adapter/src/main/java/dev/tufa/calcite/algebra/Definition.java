package dev.tufa.calcite.algebra;

import java.util.List;
import org.apache.calcite.rel.RelNode;

/**
 * One item of a statement's {@code WITH} clause.
 *
 * @param seed the query, or the non-recursive branch of a recursive item
 * @param steps the recursive branches, if any; each reads the previous round's rows under {@code stepName}
 */
public record Definition(
        String name, List<String> columns, RelNode seed, List<RelNode> steps, String stepName, Kind kind) {
    /** How the database evaluates the item. */
    public enum Kind {
        /** Inlined or materialised, as the database chooses. */
        PLAIN,
        /** Computed once, however often it is read. */
        MATERIALISED,
        /** Recursive, with {@code UNION}: a row that was already derived is dropped. */
        UNION,
        /** Recursive, with {@code UNION ALL}: duplicates are kept. */
        UNION_ALL
    }
}
