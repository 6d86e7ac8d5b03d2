package dev.tufa.runtime.pipeline;

import dev.tufa.runtime.spi.Cursor;
import dev.tufa.runtime.write.WritePlan;
import dev.tufa.translator.typed.Datum;
import dev.tufa.translator.typed.RowType;
import dev.tufa.translator.typed.Stage;
import dev.tufa.translator.typed.Variable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;

/**
 * A {@code put}: every row is matched against the data as it was before the stage, and then the
 * rows without an answer are inserted. Rows that ask for the same thing share one insertion.
 */
final class PutStep implements Step {
    private final Projection sent;
    private final ReadStatement match;
    private final WritePlan insert;
    private final Projection inserted;
    private final Projection output;

    PutStep(Stage.Put put, RowType input, Compilation compilation) {
        Set<Variable> given = new HashSet<>(input.variables());
        Set<Variable> used = new HashSet<>(put.match().pattern().sorts().keySet());
        put.insert().steps().forEach(step -> used.addAll(Uses.of(step)));
        RowType needed = input.keeping(used::contains);
        RowType added = put.output().keeping(variable -> !given.contains(variable));
        Predicate<Variable> kept = variable -> used.contains(variable) || !given.contains(variable);
        RowType matched = put.match().output().keeping(kept);
        RowType made = put.insert().output().keeping(kept);

        sent = new Projection(input, needed);
        match = compilation.perRow(needed, List.of(new Stage.Match(put.match().pattern(), matched)), added);
        insert = WritePlan.compile(new Stage.Insert(put.insert().steps(), made), needed, compilation.schema(), true);
        inserted = new Projection(made, added);
        output = new Projection(input.plus(added.slots()), put.output());
    }

    @Override
    public Cursor<Datum[]> run(Execution execution, List<Datum[]> input) {
        execution.wrote(input.size());
        List<Datum[]> asked = sent.apply(input);
        List<List<Datum[]>> answers = match.forEach(execution, asked);
        insertMissing(execution, asked, answers);
        List<Datum[]> rows = new ArrayList<>(input.size());
        for (int index = 0; index < input.size(); index++) {
            for (Datum[] answer : answers.get(index)) {
                rows.add(output.apply(Projection.concat(input.get(index), answer)));
            }
        }
        return Cursor.over(rows);
    }

    /** Equal rows share their list of answers, so filling it once serves them all. */
    private void insertMissing(Execution execution, List<Datum[]> asked, List<List<Datum[]>> answers) {
        Set<List<Datum[]>> seen = Collections.newSetFromMap(new IdentityHashMap<>());
        List<Datum[]> missing = new ArrayList<>();
        List<List<Datum[]>> unanswered = new ArrayList<>();
        for (int index = 0; index < asked.size(); index++) {
            if (answers.get(index).isEmpty() && seen.add(answers.get(index))) {
                missing.add(asked.get(index));
                unanswered.add(answers.get(index));
            }
        }
        if (!missing.isEmpty()) {
            List<Datum[]> made = insert.run(execution.store(), execution.literals(), missing);
            execution.store().flushPut();
            made = execution.store().settle(made);
            for (int index = 0; index < made.size(); index++) {
                unanswered.get(index).add(inserted.apply(made.get(index)));
            }
        }
    }

    @Override
    public List<ReadStatement> reads() {
        return List.of(match);
    }
}
