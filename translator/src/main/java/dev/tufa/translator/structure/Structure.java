package dev.tufa.translator.structure;

import dev.tufa.translator.schema.Schema;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * The stages of a query or of a function, without its {@code given}, {@code fetch} or {@code return}.
 *
 * @param schema the one that its types belong to
 * @param blocks first the {@code or} branches and {@code try} blocks, in the order of the text, and then the others
 * @param variables the name of each variable, by its number; an anonymous one has none
 * @param outputs the named variables that leave the last stage
 */
public record Structure(
        Schema schema,
        Wording wording,
        List<Block> blocks,
        List<PipelineStage> stages,
        List<Optional<String>> variables,
        List<Integer> outputs) {
    /**
     * Constraints that hold together.
     *
     * @param inferred what each of its variables can hold there. Only an {@link Analysis} has these
     */
    public record Block(List<BlockConstraint> constraints, Map<Integer, Inferred> inferred) {}

    /** The structure of another text of the same shape. */
    public Structure worded(Wording other) {
        return new Structure(schema, other, blocks, stages, variables, outputs);
    }
}
