package dev.tufa.translator.structure;

import dev.tufa.value.operation.Reducer;
import java.util.List;

/** A stage as it is written. Blocks and variables are given by their numbers. */
public sealed interface PipelineStage {
    /** The stages that are a block and nothing more. */
    enum Keyword {
        MATCH,
        INSERT,
        PUT,
        UPDATE
    }

    /** A {@code match}, {@code insert}, {@code put} or {@code update}. */
    record OfBlock(Keyword keyword, int block) implements PipelineStage {}

    /** A delete, whose block has the ownerships and links that it removes. */
    record Delete(int block, List<Integer> deleted) implements PipelineStage {}

    /** A {@code select}. */
    record Select(List<Integer> variables) implements PipelineStage {}

    /** A {@code require}. */
    record Require(List<Integer> variables) implements PipelineStage {}

    /** A {@code sort}. */
    record Order(List<Key> keys) implements PipelineStage {}

    /** One variable of a {@code sort}. */
    record Key(int variable, boolean descending) {}

    /** An {@code offset}. */
    record Offset(long count) implements PipelineStage {}

    /** A {@code limit}. */
    record Limit(long count) implements PipelineStage {}

    /** A {@code distinct}. */
    record Distinct() implements PipelineStage {}

    /** A {@code reduce}. */
    record Reduce(List<Reduction> reductions, List<Integer> groups) implements PipelineStage {}

    /** One assignment of a {@code reduce}. */
    record Reduction(int assigned, Aggregate aggregate) {}

    /** An aggregate, of one variable or of none. */
    record Aggregate(Reducer reducer, List<Integer> arguments) {}
}
