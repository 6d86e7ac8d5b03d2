package dev.tufa.runtime.fetch;

import dev.tufa.api.Answer;
import dev.tufa.api.Document;
import dev.tufa.runtime.answer.Concepts;
import dev.tufa.runtime.pipeline.Compilation;
import dev.tufa.runtime.pipeline.Execution;
import dev.tufa.runtime.pipeline.ReadStatement;
import dev.tufa.runtime.read.NestedRead;
import dev.tufa.runtime.read.ReadPlan;
import dev.tufa.runtime.spi.Cursor;
import dev.tufa.translator.typed.Fetch;
import dev.tufa.translator.typed.Stage;
import dev.tufa.translator.typed.TypedQuery;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The plan of a {@code fetch}: the pipeline's stages, extended with the single-valued look-ups, and the renderer of its
 * documents.
 */
public final class FetchPlan {
    /** Large enough that a batch's few statements cost little beside its rows. */
    private static final int BATCH = 2_000;

    private final List<Stage> stages;
    private final List<Subread> reads = new ArrayList<>();
    private final Renderer root;
    private final boolean folds;
    private volatile @Nullable Nesting nesting;

    private record Nesting(ReadPlan outer, Optional<NestedRead> read) {}

    /** Plans a fetch. {@code committed} says that it will only see data that has passed the commit checks. */
    public FetchPlan(TypedQuery query, Fetch fetch, Compilation compilation, Concepts concepts, boolean committed) {
        folds = committed && compilation.rewrites();
        Renderers renderers = new Renderers(compilation, concepts, folds, reads);
        FoldSingles.Folded folded = renderers.fold(query.stages(), query.output(), fetch.root());
        stages = folded.stages();
        root = renderers.of(folded.item(), folded.row());
    }

    public List<Stage> stages() {
        return stages;
    }

    /** The statements that each batch of rows costs, unless they are {@link #nestedIn nested}. */
    public List<ReadStatement> reads() {
        return Subread.statements(reads).toList();
    }

    /** Whether the documents need nothing but the rows. */
    public boolean readsNothing() {
        return reads.isEmpty();
    }

    /** One statement for the rows of {@link #stages} and all that is fetched for them, where that is better. */
    public Optional<NestedRead> nestedIn(ReadStatement outer, Execution execution) {
        if (!folds || reads.isEmpty()) {
            return Optional.empty();
        }
        ReadPlan plan = outer.plan(execution);
        Nesting known = nesting;
        if (known == null || !known.outer().equals(plan)) {
            known = new Nesting(plan, NestedRead.of(plan, Subread.parts(reads, execution)));
            nesting = known;
        }
        return known.read();
    }

    /** The documents for the rows that leave {@link #stages}. */
    public Cursor<Answer> documents(Execution execution, Cursor<NestedRead.Row> rows) {
        return rows.mapBatches(BATCH, batch -> {
            List<Answer> documents = new ArrayList<>(batch.size());
            for (Object fields : root.render(execution, batch)) {
                documents.add(new Document(fields instanceof Fields object ? object : Map.of()));
            }
            return documents;
        });
    }
}
