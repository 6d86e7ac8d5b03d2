package dev.tufa.translator.check.describe;

import dev.tufa.translator.schema.Schema;
import dev.tufa.translator.structure.PipelineStage;
import dev.tufa.translator.structure.Structure;
import dev.tufa.translator.structure.Wording;
import dev.tufa.translator.typed.TypedQuery;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A query that is to be run with its structure. It holds nothing of one text that others of its shape lack.
 *
 * @param plain the query as it is run without structure
 * @param marked the same answers, with the unnamed columns that {@code involvement} reads; null if it needs none
 */
public record TracedQuery(TypedQuery plain, @Nullable TypedQuery marked, Structure structure, Involvement involvement) {
    /** For an insert that is too long to hold as a tree: its structure has its columns, but no constraints. */
    public static TracedQuery outline(TypedQuery insert, Schema schema) {
        Numbering numbering = new Numbering(List.of());
        List<Integer> outputs = numbering.of(insert.output().variables());
        Structure structure = new Structure(
                schema,
                Wording.NONE,
                List.of(new Structure.Block(List.of(), Map.of())),
                List.of(new PipelineStage.OfBlock(PipelineStage.Keyword.INSERT, 0)),
                numbering.names(),
                outputs);
        return new TracedQuery(insert, null, structure, new Involvement(List.of(), List.of(), Map.of(), List.of(0)));
    }
}
