package dev.tufa.calcite.algebra;

import java.util.List;
import org.apache.calcite.rel.RelNode;

/**
 * A named subquery of a statement's {@code WITH}.
 *
 * @param steps for a recursive one, the queries that read it; each reads it under the name {@code stepName}
 */
public record Definition(
        String name, List<String> columns, RelNode seed, List<RelNode> steps, String stepName, Kind kind) {
    /** How it is computed. */
    public enum Kind {
        /** As the backend likes. */
        PLAIN,
        /** Once, wherever it is read. */
        MATERIALISED,
        /** By a recursion that drops the rows that it has seen. */
        UNION,
        /** By a recursion that keeps them. */
        UNION_ALL
    }
}
