package dev.tufa.api;

import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/**
 * Why a query has its answers, or why it has none.
 *
 * @param answers a proof of least depth for each answer
 * @param failed where the rows ran out, if there is no answer
 * @param keys the attributes that identify the entities and relations in the steps, for those that have any
 */
public record Proofs(List<Proof> answers, @Nullable Step failed, Map<Concept.Instance, List<Concept.Attribute>> keys) {
    /** An answer, and the steps from which it follows. */
    public record Proof(Row answer, List<Step> because) {}

    /**
     * A part of the text, and the values for which it holds.
     *
     * @param function the stored function that holds the statement, or null if the query does
     * @param line counted from 1 in that function or query
     * @param values the variables by name, without the {@code $}; an empty one is null
     * @param rows how many rows an aggregate ranged over, or reached the step that failed
     * @param remark a few words for a reader, which may change between releases
     */
    public record Step(
            Kind kind,
            String statement,
            @Nullable String function,
            int line,
            Map<String, @Nullable Concept> values,
            OptionalLong rows,
            String remark,
            List<Step> because) {}

    /** What a step shows. */
    public enum Kind {
        /** A stored fact, a comparison or an assignment. */
        STATEMENT,
        /** A statement that calls functions, because of their bodies. */
        CALL,
        /** A call that an earlier step of the same proof has proved. */
        REPEATED,
        /** The branch of an {@code or} that was taken. */
        BRANCH,
        /** A {@code try} that found something. */
        OPTIONAL,
        /** A negation or a {@code try} that found nothing. */
        ABSENT,
        /** A {@code reduce}, or a {@code return} that aggregates. */
        AGGREGATE,
        /** One of the rows that an aggregate ranged over. */
        ROW,
        /** An {@code emit}. */
        EMIT,
        /** The statement or stage that no row passed. */
        FAILED
    }

    /** One line of JSON, as {@code tufa why --format json} prints it. */
    public String toJson() {
        return ProofJson.write(this);
    }

    /** A Mermaid flowchart. */
    public String toMermaid() {
        return new ProofText(this).mermaid();
    }

    /** The steps as TypeQL with line numbers, safe to show on a terminal. */
    @Override
    public String toString() {
        return new ProofText(this).text();
    }
}
