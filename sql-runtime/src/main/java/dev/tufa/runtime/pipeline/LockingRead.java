package dev.tufa.runtime.pipeline;

import dev.tufa.runtime.spi.Cursor;
import dev.tufa.runtime.tables.RowList;
import dev.tufa.translator.typed.Datum;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * A read of mapped instances that the query goes on to change. Under a snapshot the backend refuses to change a row that
 * another transaction has changed since. Without one, the rows are locked and the read is run again, until it gives only
 * rows that were locked before it began; so no update is made from a value that has since been replaced.
 *
 * @param columns where the read's rows have those instances
 */
record LockingRead(List<Step> steps, List<Integer> columns) implements Step {
    @Override
    public Cursor<Datum[]> run(Execution execution, List<Datum[]> input) {
        Set<Datum.Instance> locked = new HashSet<>();
        while (true) {
            List<Datum[]> rows = input;
            for (Step step : steps) {
                rows = RowList.of(step.run(execution, rows));
            }
            List<Datum.Instance> unlocked = execution.session().hasSnapshot()
                    ? List.of()
                    : rows.stream()
                            .flatMap(row -> columns.stream().map(column -> row[column]))
                            .filter(Datum.Instance.class::isInstance)
                            .map(Datum.Instance.class::cast)
                            .filter(locked::add)
                            .toList();
            if (unlocked.isEmpty()) {
                return Cursor.over(rows);
            }
            execution.store().lock(unlocked);
        }
    }

    @Override
    public List<ReadStatement> reads() {
        return steps.stream().flatMap(step -> step.reads().stream()).toList();
    }
}
