package dev.tufa.calcite.algebra;

import java.util.List;
import org.apache.calcite.rel.RelNode;

/**
 * A named subquery of a statement's {@code WITH}.
 *
 * @param steps for a recursive one, the queries that read it; each reads it under the name {@code stepName}
 * @param materialised whether to compute it once, wherever it is read
 */
public record Definition(
        String name, List<String> columns, RelNode seed, List<RelNode> steps, String stepName, boolean materialised) {}
