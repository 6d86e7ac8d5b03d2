package dev.tufa.runtime.write;

import dev.tufa.translator.schema.Schema;
import dev.tufa.translator.typed.Datum;
import dev.tufa.translator.typed.RowType;
import dev.tufa.translator.typed.Stage;
import dev.tufa.value.Value;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;

/** An {@code insert}, {@code update} or {@code delete} stage, ready to run. Thread-safe. */
public final class WritePlan {
    private final Schema schema;
    private final Frame frame;
    private final Consumer<StageRun> action;
    private final int[] projection;
    private final boolean continued;
    private final boolean updates;

    private WritePlan(Schema schema, Frame frame, Consumer<StageRun> action, Stage stage, boolean continued) {
        this.continued = continued;
        this.updates = stage instanceof Stage.Update;
        this.schema = schema;
        this.frame = frame;
        this.action = action;
        this.projection = frame.projection(stage.output());
    }

    /**
     * Prepares a stage for rows of the given type.
     *
     * @param continued whether more writes follow before anything is read, so that its mapped rows should wait for those
     */
    public static WritePlan compile(Stage stage, RowType input, Schema schema, boolean continued) {
        Frame frame = new Frame(input);
        Steps steps = new Steps(schema, frame);
        Consumer<StageRun> action;
        if (stage instanceof Stage.Insert insert) {
            action = steps.writes(insert.steps(), Steps.Mode.ADD);
        } else if (stage instanceof Stage.Update update) {
            action = steps.writes(update.steps(), Steps.Mode.REPLACE);
        } else {
            action = steps.deletions(((Stage.Delete) stage).steps());
        }
        return new WritePlan(schema, frame, action, stage, continued);
    }

    /**
     * Checks, guards and counts what a {@link SetWrite} has stored, by applying the stage to the rows that its statement
     * returned without storing them again.
     */
    public List<Datum[]> account(Store store, List<Value> literals, List<Datum[]> rows) {
        return store.withoutStoring(() -> run(store, literals, rows));
    }

    /**
     * Applies the stage to each row, in order, and returns one output row for each. Those may hold new mapped instances
     * that have no key yet, until {@link Store#settle}.
     */
    public List<Datum[]> run(Store store, List<Value> literals, List<Datum[]> rows) {
        store.beginWrites();
        StageRun run = new StageRun(store, schema, frame, literals);
        MappedWrites mapped = store.mapped();
        // A mapped row that several stages write is complete only after the last of them.
        boolean spansStages = !mapped.buffer().isEmpty();
        WrittenRows results = new WrittenRows();
        for (Datum[] row : rows) {
            run.start(row);
            action.accept(run);
            Datum[] result = new Datum[projection.length];
            Arrays.setAll(result, column -> run.cell(projection[column]));
            if (!spansStages && (!continued || updates || mapped.buffer().isEmpty())) {
                store.flushIfFull();
            }
            if (mapped.buffer().hasNew()) {
                results.addWaiting(result);
            } else if (mapped.isUsed()) {
                results.addWaiting(result);
                results.settle();
            } else {
                results.addSettled(result);
            }
        }
        run.finish();
        if (mapped.endsWithStage) {
            mapped.buffer().markAsLast();
        }
        // An update leaves no row incomplete, and a later one may rely on the unique values that it frees.
        if (updates && !spansStages && !mapped.buffer().isEmpty()) {
            store.flush();
        }
        return mapped.buffer().hasNew() ? results : results.settle();
    }

    public boolean isContinued() {
        return continued;
    }
}
