package dev.tufa.runtime.pipeline;

import dev.tufa.runtime.spi.Cursor;
import dev.tufa.runtime.tables.RowList;
import dev.tufa.runtime.write.WritePlan;
import dev.tufa.translator.typed.Datum;
import dev.tufa.translator.typed.RowType;
import dev.tufa.translator.typed.Stage;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** The stages of a query as steps. All but the last run to their end; the last streams. */
public final class Pipeline {
    private final List<Step> steps = new ArrayList<>();

    public Pipeline(RowType input, List<Stage> stages, Compilation compilation) {
        ReadSplitter splitter = new ReadSplitter(compilation);
        RowType row = input;
        int start = 0;
        while (start < stages.size()) {
            Stage stage = stages.get(start);
            int end = start + 1;
            if (stage instanceof Stage.Put put) {
                steps.add(new PutStep(put, row, compilation));
            } else if (stage.writes()) {
                Step.Write write = new Step.Write(WritePlan.compile(stage, row, compilation.schema()));
                if (steps.size() == 1 && steps.get(0) instanceof Step.Read read) {
                    steps.set(0, new SetWriteStep(read, write, stages.subList(0, end), compilation));
                } else {
                    steps.add(write);
                }
            } else {
                while (end < stages.size() && !stages.get(end).writes()) {
                    end++;
                }
                steps.addAll(splitter.split(row, stages.subList(start, end), start == 0, end == stages.size()));
            }
            row = stages.get(end - 1).output();
            start = end;
        }
    }

    /** Runs the steps over the input rows. */
    public Cursor<Datum[]> run(Execution execution, List<Datum[]> input) {
        Cursor<Datum[]> rows = Cursor.over(input);
        for (Step step : steps) {
            execution.session().checkCancelled();
            rows = step.run(execution, RowList.of(rows));
        }
        return rows;
    }

    /** Whether a run sends the backend at most one statement. */
    public boolean isSingleStatement(Execution execution) {
        return onlyRead()
                .filter(read -> read.plan(execution).isSingleStatement())
                .isPresent();
    }

    /** The read, if that is all there is. */
    public Optional<ReadStatement> onlyRead() {
        return steps.size() == 1 && steps.get(0) instanceof Step.Read read
                ? Optional.of(read.statement())
                : Optional.empty();
    }

    /** What the {@link #onlyRead} is sent of the input rows. */
    public List<Datum[]> sent(List<Datum[]> input) {
        return ((Step.Read) steps.get(0)).sent().apply(input);
    }

    /** How each write reaches the backend, for {@code explain}. */
    public List<String> writes(Execution execution) {
        return steps.stream()
                .flatMap(step -> step.explainWrite(execution).stream())
                .toList();
    }

    /** Every read, in the order of the steps. */
    public List<ReadStatement> reads() {
        return steps.stream().flatMap(step -> step.reads().stream()).distinct().toList();
    }
}
