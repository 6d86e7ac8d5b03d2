package dev.tufa.runtime.pipeline;

import dev.tufa.runtime.spi.Cursor;
import dev.tufa.runtime.write.WritePlan;
import dev.tufa.translator.typed.Datum;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;

/** A part of a pipeline that runs as a unit, and passes its rows to the next. */
interface Step {
    Cursor<Datum[]> run(Execution execution, List<Datum[]> input);

    /** The reads that this step may run, for {@code explain}. */
    default List<ReadStatement> reads() {
        return List.of();
    }

    /** How the step writes, if it does, for {@code explain}. */
    default Optional<String> explainWrite(Execution execution) {
        return Optional.empty();
    }

    /** Stages that the backend runs as a whole, on the columns that they need. */
    record Read(Projection sent, ReadStatement statement) implements Step {
        @Override
        public Cursor<Datum[]> run(Execution execution, List<Datum[]> input) {
            return statement.open(execution, sent.apply(input));
        }

        @Override
        public List<ReadStatement> reads() {
            return List.of(statement);
        }
    }

    /** An insert, an update or a delete. */
    record Write(WritePlan plan) implements Step {
        @Override
        public Cursor<Datum[]> run(Execution execution, List<Datum[]> input) {
            return Cursor.over(execution.write(plan, execution.literals(), input));
        }

        @Override
        public Optional<String> explainWrite(Execution execution) {
            return Optional.of("-- the rows are then written in batches");
        }
    }

    /** A stage that only drops rows or columns, of rows that are already in memory. */
    record Trim(UnaryOperator<List<Datum[]>> keep, Projection output) implements Step {
        @Override
        public Cursor<Datum[]> run(Execution execution, List<Datum[]> input) {
            return Cursor.over(output.apply(keep.apply(input)));
        }
    }
}
