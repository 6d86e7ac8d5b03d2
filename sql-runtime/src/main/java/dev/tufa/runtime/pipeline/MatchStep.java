package dev.tufa.runtime.pipeline;

import dev.tufa.runtime.spi.Cursor;
import dev.tufa.translator.typed.Datum;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A match that runs as one statement for each connected component. Each is sent only the input columns that it uses,
 * and its answers are appended to the input rows that they came from.
 */
final class MatchStep implements Step {
    private static final int BATCH = 10_000;

    private final List<Part> parts;
    private final Projection output;

    /**
     * A connected part of the pattern, which adds its statement's columns to the row.
     *
     * @param ordinals for a plan shared with parts of the same shape, the literal for each of its parameters
     */
    record Part(
            Projection sent,
            ReadStatement statement,
            @Nullable List<Integer> ordinals) {
        Execution numbered(Execution execution) {
            return ordinals == null
                    ? execution
                    : execution.withLiterals(
                            ordinals.stream().map(execution.literals()::get).toList());
        }
    }

    MatchStep(List<Part> parts, Projection output) {
        this.parts = List.copyOf(parts);
        this.output = output;
    }

    @Override
    public Cursor<Datum[]> run(Execution execution, List<Datum[]> input) {
        List<Datum[]> rows = input;
        for (Part part : parts.subList(0, parts.size() - 1)) {
            rows = extend(execution, part, rows).drain();
        }
        return extend(execution, parts.get(parts.size() - 1), rows).map(output::apply);
    }

    private static Cursor<Datum[]> extend(Execution whole, Part part, List<Datum[]> rows) {
        Execution execution = part.numbered(whole);
        if (rows.size() == 1) {
            Datum[] only = rows.get(0);
            return part.statement()
                    .open(execution, part.sent().apply(rows))
                    .map(found -> Projection.concat(only, found));
        }
        return Cursor.over(rows).mapBatches(BATCH, batch -> {
            List<List<Datum[]>> answers =
                    part.statement().forEach(execution, part.sent().apply(batch));
            List<Datum[]> extended = new ArrayList<>();
            for (int index = 0; index < batch.size(); index++) {
                execution.session().checkCancelled();
                for (Datum[] found : answers.get(index)) {
                    extended.add(Projection.concat(batch.get(index), found));
                }
            }
            return extended;
        });
    }

    @Override
    public List<ReadStatement> reads() {
        return parts.stream().map(Part::statement).toList();
    }
}
