package dev.tufa.runtime.pipeline;

import dev.tufa.calcite.dialect.Capability;
import dev.tufa.runtime.read.EmbeddedRead;
import dev.tufa.runtime.read.ReadPlan;
import dev.tufa.runtime.spi.Cursor;
import dev.tufa.runtime.tables.RowList;
import dev.tufa.runtime.write.SetWrite;
import dev.tufa.translator.typed.Datum;
import dev.tufa.translator.typed.RowType;
import dev.tufa.translator.typed.Stage;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A query's first read and the write that follows it. They run as one statement where {@link SetWrite} allows it and the
 * read may have many answers, and otherwise one after the other.
 */
final class SetWriteStep implements Step {
    private final Step.Read read;
    private final Step.Write write;
    private final List<Stage> reading;
    private final Stage writing;
    private final Compilation compilation;
    private volatile @Nullable Planned latest;

    private record Planned(ReadPlan read, Optional<EmbeddedRead> statement) {}

    SetWriteStep(Step.Read read, Step.Write write, List<Stage> stages, Compilation compilation) {
        this.read = read;
        this.write = write;
        this.reading = List.copyOf(stages.subList(0, stages.size() - 1));
        this.writing = stages.get(stages.size() - 1);
        this.compilation = compilation;
    }

    @Override
    public Cursor<Datum[]> run(Execution execution, List<Datum[]> input) {
        Optional<EmbeddedRead> statement = input.size() == 1 ? statement(execution) : Optional.empty();
        if (statement.isEmpty()) {
            return write.run(execution, RowList.of(read.run(execution, input)));
        }
        List<Datum[]> rows = RowList.of(statement
                .get()
                .open(execution.session(), execution.literals(), read.sent().apply(input)));
        execution.wrote(rows.size());
        return Cursor.over(write.plan().account(execution.store(), execution.literals(), rows));
    }

    @Override
    public List<ReadStatement> reads() {
        return read.reads();
    }

    @Override
    public Optional<String> explainWrite(Execution execution) {
        return statement(execution)
                .map(statement -> "-- for one given row or none, the read and the write run as this one statement\n"
                        + statement.sql())
                .or(() -> write.explainWrite(execution));
    }

    private Optional<EmbeddedRead> statement(Execution execution) {
        // Where several rows update one owner, the last in the order must win.
        if (!compilation.rewrites()
                || !execution.session().dialect().has(Capability.WRITES_IN_WITH)
                || reading.stream().anyMatch(Stage.Order.class::isInstance)) {
            return Optional.empty();
        }
        Optional<SetWrite.Tables> tables = execution.store().forSetWrites();
        if (tables.isEmpty()) {
            return Optional.empty();
        }
        ReadPlan plain = read.statement().plan(execution);
        Planned known = latest;
        if (known == null || !known.read().equals(plain)) {
            known = new Planned(plain, plain.isLookUp() ? Optional.empty() : compile(execution, tables.get()));
            latest = known;
        }
        return known.statement();
    }

    private Optional<EmbeddedRead> compile(Execution execution, SetWrite.Tables tables) {
        RowType row = reading.get(reading.size() - 1).output();
        return SetWrite.of(writing, row, tables).flatMap(set -> {
            List<Stage> stages = new ArrayList<>(reading);
            stages.add(set.values());
            return compilation
                    .whole(read.statement().input(), stages, set.values().output())
                    .plan(execution)
                    .embed(set::around);
        });
    }
}
