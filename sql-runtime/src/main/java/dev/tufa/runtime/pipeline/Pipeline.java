package dev.tufa.runtime.pipeline;

import dev.tufa.runtime.spi.Cursor;
import dev.tufa.runtime.tables.RowList;
import dev.tufa.runtime.write.WritePlan;
import dev.tufa.translator.typed.Datum;
import dev.tufa.translator.typed.RowType;
import dev.tufa.translator.typed.Stage;
import dev.tufa.translator.typed.Variable;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** The stages of a query as steps. All but the last run to their end; the last streams. */
public final class Pipeline {
    private final List<Step> steps = new ArrayList<>();

    private boolean hasSplitRead;

    /** @param changedRows the variables whose stored mapped instances the stages may change */
    public Pipeline(RowType input, List<Stage> stages, Compilation compilation, Set<Variable> changedRows) {
        ReadSplitter splitter = new ReadSplitter(compilation);
        RowType row = input;
        int start = 0;
        while (start < stages.size()) {
            Stage stage = stages.get(start);
            int end = start + 1;
            if (stage instanceof Stage.Put put) {
                steps.add(new PutStep(put, row, compilation));
            } else if (stage.writes()) {
                boolean continued =
                        end < stages.size() && stages.get(end).writes() && !(stages.get(end) instanceof Stage.Put);
                Step.Write write = new Step.Write(WritePlan.compile(stage, row, compilation.schema(), continued));
                if (steps.size() == 1 && steps.get(0) instanceof Step.Read read) {
                    steps.set(0, new SetWriteStep(read, write, stages.subList(0, end), compilation));
                } else {
                    steps.add(write);
                }
            } else {
                while (end < stages.size() && !stages.get(end).writes()) {
                    end++;
                }
                List<Step> reading = splitter.split(row, stages.subList(start, end), start == 0, end == stages.size());
                hasSplitRead |=
                        reading.stream().mapToInt(step -> step.reads().size()).sum() > 1;
                RowType read = stages.get(end - 1).output();
                // A variable that a later stage binds may turn out to be any of the instances read here.
                boolean bindsLater = !read.variables().containsAll(changedRows);
                List<Integer> locked = read.variables().stream()
                        .filter(variable -> bindsLater || changedRows.contains(variable))
                        .map(read::indexOf)
                        .toList();
                steps.addAll(
                        end < stages.size() && !locked.isEmpty() ? List.of(new LockingRead(reading, locked)) : reading);
            }
            row = stages.get(end - 1).output();
            start = end;
        }
    }

    /** Runs the steps over the input rows. */
    public Cursor<Datum[]> run(Execution execution, List<Datum[]> input) {
        Cursor<Datum[]> rows = Cursor.over(input);
        for (int index = 0; index < steps.size(); index++) {
            execution.session().checkCancelled();
            if (index == steps.size() - 1) {
                execution.beginLastStep();
            }
            rows = steps.get(index).run(execution, RowList.of(rows));
        }
        return rows;
    }

    /** Whether a run sends the backend at most one statement. */
    public boolean isSingleStatement(Execution execution) {
        return onlyRead()
                .filter(read -> read.plan(execution).isSingleStatement())
                .isPresent();
    }

    /** Whether the stages between two writes, or all of them, take several statements. */
    public boolean splitsRead(Execution execution) {
        return hasSplitRead
                || reads().stream().anyMatch(read -> !read.plan(execution).isSingleStatement());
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
