package dev.tufa.runtime.pipeline;

import dev.tufa.calcite.algebra.Target;
import dev.tufa.calcite.dialect.Dialect;
import dev.tufa.mapping.layout.Layout;
import dev.tufa.mapping.layout.Sizes;
import dev.tufa.runtime.read.ReadPlan;
import dev.tufa.runtime.read.ReadRequest;
import dev.tufa.runtime.read.RowCursor;
import dev.tufa.runtime.spi.Cursor;
import dev.tufa.runtime.spi.SqlSession;
import dev.tufa.translator.typed.Datum;
import dev.tufa.translator.typed.RowType;
import dev.tufa.value.Value;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A run of read stages and its plan. The plan is made at first use and again whenever the layout
 * differs, as it does inside a transaction that holds more values than the columns do.
 */
public final class ReadStatement {
    private final ReadRequest request;
    private final Compilation compilation;
    private final @Nullable List<Integer> sampleOrdinals;
    private volatile @Nullable Planned latest;
    private volatile @Nullable Planned previous;

    private record Planned(Target target, ReadPlan plan) {
        @SuppressWarnings("ReferenceEquality") // The watch keeps one object until the sizes change.
        boolean serves(Layout layout, Sizes sizes, Dialect dialect) {
            return target.layout().version().equals(layout.version())
                    && target.sizes() == sizes
                    && target.dialect().equals(dialect);
        }
    }

    ReadStatement(ReadRequest request, Compilation compilation, @Nullable List<Integer> sampleOrdinals) {
        this.sampleOrdinals = sampleOrdinals;
        this.request = request;
        this.compilation = compilation;
    }

    /** Literals to explain this statement with. One that several look-ups share shows the first. */
    public List<Value> literals(Execution execution) {
        return sampleOrdinals == null
                ? execution.literals()
                : sampleOrdinals.stream().map(execution.literals()::get).toList();
    }

    /** This statement, for a plan whose parameters stand for the literals with these ordinals, among others. */
    ReadStatement renumbered(List<Integer> ordinals) {
        return new ReadStatement(request, compilation, ordinals);
    }

    public RowType input() {
        return request.input();
    }

    /** The plan for the layout that the run now sees. */
    public ReadPlan plan(Execution execution) {
        Layout layout = execution.layout(request.functions().keySet());
        Dialect dialect = execution.session().dialect();
        Sizes sizes = execution.sizes();
        Planned first = latest;
        if (first != null && first.serves(layout, sizes, dialect)) {
            return first.plan();
        }
        Planned second = previous;
        if (second != null && second.serves(layout, sizes, dialect)) {
            return second.plan();
        }
        Target target = new Target(compilation.schema(), layout, sizes, dialect, compilation.rewrites());
        ReadPlan plan = ReadPlan.compile(request, target);
        previous = first;
        latest = new Planned(target, plan);
        return plan;
    }

    /** Streams the rows that the input gives. */
    public Cursor<Datum[]> open(Execution execution, List<Datum[]> input) {
        return new Reading(execution, input);
    }

    /** For each input row, the rows that it gives. Equal input rows are sent once, and share a list. */
    public List<List<Datum[]>> forEach(Execution execution, List<Datum[]> input) {
        Map<List<Datum>, List<Datum[]>> groups = new HashMap<>();
        List<Datum[]> distinct = new ArrayList<>();
        List<List<Datum[]>> ofDistinct = new ArrayList<>();
        List<List<Datum[]>> ofInput = new ArrayList<>(input.size());
        for (Datum[] row : input) {
            ofInput.add(groups.computeIfAbsent(Arrays.asList(row), key -> {
                List<Datum[]> group = new ArrayList<>(1);
                distinct.add(row);
                ofDistinct.add(group);
                return group;
            }));
        }
        if (!distinct.isEmpty()) {
            try (Reading reading = new Reading(execution, distinct)) {
                for (Datum[] row = reading.next(); row != null; row = reading.next()) {
                    ofDistinct.get(reading.cursor.inputIndex()).add(row);
                }
            }
        }
        return ofInput;
    }

    private final class Reading implements Cursor<Datum[]> {
        private final SqlSession session;
        private final RowCursor cursor;
        private final long started;
        private Execution.@Nullable Observer observer;
        private long rows;

        Reading(Execution execution, List<Datum[]> input) {
            ReadPlan plan = plan(execution);
            session = execution.session();
            observer = execution.observer();
            if (observer != null) {
                observer.opening(ReadStatement.this, input);
            }
            started = observer == null ? 0 : System.nanoTime();
            cursor = plan.open(session, execution.literals(), input);
        }

        @Override
        public Datum @Nullable [] next() {
            session.checkCancelled();
            if (!cursor.next()) {
                return null;
            }
            rows++;
            return cursor.row();
        }

        @Override
        public void close() {
            cursor.close();
            if (observer != null) {
                observer.closed(ReadStatement.this, rows, System.nanoTime() - started);
                observer = null;
            }
        }
    }
}
