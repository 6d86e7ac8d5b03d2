package dev.tufa.translator.structure;

import dev.tufa.syntax.tree.Return;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * All that the checker knows of a query that has not been run.
 *
 * @param preamble the functions introduced by {@code with}
 * @param given the variables of {@code query} that its {@code given} declares, in order; empty without one
 */
public record Analysis(
        Structure query,
        List<Function> preamble,
        Map<Integer, Inferred> given,
        @Nullable FetchShape fetch) {
    /**
     * A function, whose variables are those of its body.
     *
     * @param parameters in order
     * @param results what each returned column can hold
     */
    public record Function(
            Structure body, Map<Integer, Inferred> parameters, Returned returned, List<Inferred> results) {}

    /** The {@code return} of a function. */
    public sealed interface Returned {}

    /** Every row. */
    public record AllRows(List<Integer> variables) implements Returned {}

    /** One row. */
    public record OneRow(Return.Selector selector, List<Integer> variables) implements Returned {}

    /** Whether there is a row. */
    public record Check() implements Returned {}

    /** Aggregates of the rows. */
    public record Reduced(List<PipelineStage.Aggregate> aggregates) implements Returned {}
}
