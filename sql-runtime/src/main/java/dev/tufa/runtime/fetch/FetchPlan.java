package dev.tufa.runtime.fetch;

import dev.tufa.api.Answer;
import dev.tufa.api.Document;
import dev.tufa.runtime.answer.Concepts;
import dev.tufa.runtime.pipeline.Compilation;
import dev.tufa.runtime.pipeline.Cursor;
import dev.tufa.runtime.pipeline.Execution;
import dev.tufa.runtime.pipeline.ReadStatement;
import dev.tufa.translator.typed.Datum;
import dev.tufa.translator.typed.Fetch;
import dev.tufa.translator.typed.Stage;
import dev.tufa.translator.typed.TypedQuery;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** A pipeline's stages, extended with what {@code fetch} can fold into them, and its documents. */
public final class FetchPlan {
    /** Large enough that a batch's few statements cost little beside its rows. */
    private static final int BATCH = 2_000;

    private final List<Stage> stages;
    private final Renderers renderers;
    private final Renderer root;

    /** Plans a fetch. {@code committed} says that it will only see data that has passed the commit checks. */
    public FetchPlan(TypedQuery query, Fetch fetch, Compilation compilation, Concepts concepts, boolean committed) {
        renderers = new Renderers(compilation, concepts, committed);
        FoldSingles.Folded folded = renderers.fold(query.stages(), query.output(), fetch.root());
        stages = folded.stages();
        root = renderers.of(folded.item(), folded.row());
    }

    public List<Stage> stages() {
        return stages;
    }

    /** The statements that each batch of rows costs. */
    public List<ReadStatement> reads() {
        return renderers.reads();
    }

    /** The documents for the rows that leave {@link #stages}. */
    public Cursor<Answer> documents(Execution execution, Cursor<Datum[]> rows) {
        return rows.mapBatches(BATCH, batch -> {
            List<Answer> documents = new ArrayList<>(batch.size());
            for (Object fields : root.render(execution, batch)) {
                documents.add(new Document(fields instanceof Fields object ? object : Map.of()));
            }
            return documents;
        });
    }
}
