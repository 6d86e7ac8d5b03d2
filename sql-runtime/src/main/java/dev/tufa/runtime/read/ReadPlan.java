package dev.tufa.runtime.read;

import dev.tufa.calcite.ReadCompiler;
import dev.tufa.calcite.algebra.Target;
import dev.tufa.calcite.dialect.Capability;
import dev.tufa.calcite.dialect.Dialect;
import dev.tufa.calcite.dialect.SqlErrors;
import dev.tufa.calcite.lower.Locality;
import dev.tufa.calcite.plan.Plan;
import dev.tufa.calcite.plan.SqlStatement;
import dev.tufa.error.TufaException;
import dev.tufa.runtime.spi.Cursor;
import dev.tufa.runtime.spi.SqlSession;
import dev.tufa.translator.datalog.DatalogPrinter;
import dev.tufa.translator.datalog.Program;
import dev.tufa.translator.datalog.translate.Goal;
import dev.tufa.translator.typed.Datum;
import dev.tufa.translator.typed.RowType;
import dev.tufa.translator.typed.Stage;
import dev.tufa.value.Value;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * A compiled sequence of read stages. A single input row is sent as scalar parameters and several rows as a feed, so
 * there are two plans, each compiled when it is first needed.
 */
public final class ReadPlan {
    /**
     * How many turns a recursion gets in the first attempt to meet a limit early. Each further attempt gets twice as
     * many.
     */
    private static final int FIRST_TURNS = 4;

    private final ReadRequest request;
    private final Target target;
    private final Target exactTarget;
    private volatile @Nullable ReadPlan exact;
    private volatile @Nullable Compiled forOneRow;

    private volatile @Nullable Compiled forManyRows;

    private record Compiled(
            Plan plan,
            List<Fixpoint> steps,
            ReusableStatement answer,
            OptionalLong enoughAnswers,
            @Nullable Halves halves) {}

    /** The stages up to a limit that can stop a recursion early, and the stages that follow it. */
    private record Halves(ReadPlan limited, ReadPlan rest) {
        RowCursor open(SqlSession session, List<Value> literals, List<Datum[]> input) {
            List<Datum[]> rows = new ArrayList<>();
            try (RowCursor cursor = limited.open(session, literals, input)) {
                while (cursor.next()) {
                    rows.add(cursor.row());
                }
            }
            return rest.open(session, literals, rows);
        }
    }

    private ReadPlan(ReadRequest request, Target target, Target exactTarget) {
        this.exactTarget = exactTarget;
        this.request = request;
        this.target = target;
    }

    public static ReadPlan compile(ReadRequest request, Target target) {
        return new ReadPlan(
                request, target.optimise() ? target.with(target.dialect().optimistic()) : target, target);
    }

    /** Runs the steps, and streams the answers. */
    public RowCursor open(SqlSession session, List<Value> literals, List<Datum[]> input) {
        return attempting(plan -> plan.attempt(session, literals, input));
    }

    /** Tries the {@link Dialect#optimistic} statements first. An engine that has them fails before it gives a row. */
    private <T> T attempting(Function<ReadPlan, T> work) {
        try {
            return work.apply(this);
        } catch (TufaException failure) {
            if (!SqlErrors.BEYOND_UNIT_ORDER.equals(failure.getMessage())) {
                throw failure;
            }
            return work.apply(exact());
        }
    }

    /** The plan without the optimistic statements. */
    private ReadPlan exact() {
        ReadPlan known = target.dialect().equals(exactTarget.dialect()) ? this : exact;
        if (known == null) {
            known = new ReadPlan(request, exactTarget, exactTarget);
            exact = known;
        }
        return known;
    }

    private RowCursor attempt(SqlSession session, List<Value> literals, List<Datum[]> input) {
        boolean many = input.size() != 1;
        Compiled compiled = many ? manyRows() : oneRow();
        if (compiled.halves() != null) {
            return compiled.halves().open(session, literals, input);
        }
        Run run = runSteps(compiled, () -> new Run(session, target, literals, input));
        return new RowCursor(
                compiled.answer().open(run, List.of()), many && request.scope() == ReadRequest.Scope.PER_ROW);
    }

    /**
     * Runs the steps to their fixpoints or, where a limit can stop them early, by iterative deepening until it is met.
     */
    private static Run runSteps(Compiled compiled, Supplier<Run> fresh) {
        OptionalLong enough = compiled.enoughAnswers();
        if (enough.isEmpty()) {
            Run run = fresh.get();
            compiled.steps().forEach(step -> step.run(run));
            return run;
        }
        for (long turns = FIRST_TURNS; ; turns *= 2) {
            Run run = fresh.get();
            boolean complete = true;
            for (Fixpoint step : compiled.steps()) {
                complete &= step.runAtMost(run, turns);
            }
            if (complete || countAnswers(compiled, run) == enough.getAsLong()) {
                return run;
            }
        }
    }

    private static long countAnswers(Compiled compiled, Run run) {
        long count = 0;
        try (Cursor<Datum[]> rows = compiled.answer().open(run, List.of())) {
            while (rows.next() != null) {
                count++;
            }
        }
        return count;
    }

    /** Whether a run reads the database with one statement, which sees one snapshot, whatever its input. */
    public boolean isSingleStatement() {
        return standsAlone(oneRow()) && (request.input().size() == 0 || standsAlone(manyRows()));
    }

    private boolean standsAlone(Compiled compiled) {
        return compiled.steps().isEmpty()
                && (target.dialect().has(Capability.SNAPSHOTS_NESTED_TABLES)
                        || !compiled.plan().answer().usual().nestsTables());
    }

    /** The read as one statement over one input row, unless the runtime must hold relations for it. */
    public Optional<SqlStatement> asSingleSql() {
        Compiled compiled = exact().oneRow();
        return compiled.steps().isEmpty() ? Optional.of(compiled.plan().answer().usual()) : Optional.empty();
    }

    /** The read inside a larger statement, unless the runtime must hold relations for it. */
    public Optional<EmbeddedRead> embed(UnaryOperator<SqlStatement> around) {
        return asSingleSql()
                .filter(statement -> statement.feeds().isEmpty())
                .map(statement -> new EmbeddedRead(target, around.apply(statement)));
    }

    /** Whether it only follows indexes from keys, and so has few answers. */
    public boolean isLookUp() {
        return Locality.isLocal(oneRow().plan().program(), target);
    }

    Target target() {
        return target;
    }

    Plan planForOneRow() {
        return oneRow().plan();
    }

    /** The plan for one input row, and then, if there can be others, the plan for any number. */
    List<Plan> plans() {
        return request.input().size() == 0
                ? List.of(oneRow().plan())
                : List.of(oneRow().plan(), manyRows().plan());
    }

    /** The Datalog as it runs for one input row. */
    public Program program() {
        return oneRow().plan().program();
    }

    public String datalog() {
        return DatalogPrinter.print(shown().plan().program(), target.schema());
    }

    public String passes() {
        return ReadCompiler.explainPasses(goal(showsManyRows() ? Goal.Inputs.EACH : Goal.Inputs.ONE), target);
    }

    public String algebra() {
        return PlanText.describe(
                shown().plan(), statement -> statement.usual().algebra().get());
    }

    public String sql() {
        return PlanText.describe(
                shown().plan(), statement -> statement.usual().sql().text());
    }

    /** The backend's own plan of each statement. Only when analysing do the steps run, and give the statements rows. */
    public String backendPlan(SqlSession session, List<Value> literals, List<Datum[]> input, boolean analyse) {
        return attempting(plan -> plan.ownBackendPlan(session, literals, input, analyse));
    }

    private String ownBackendPlan(SqlSession session, List<Value> literals, List<Datum[]> input, boolean analyse) {
        Compiled compiled = input.size() == 1 ? oneRow() : manyRows();
        Run run = new Run(session, target, literals, input);
        if (analyse) {
            compiled.steps().forEach(step -> step.run(run));
        }
        return PlanText.describe(compiled.plan(), statement -> new ReusableStatement(statement).explain(run, analyse));
    }

    private Compiled shown() {
        return showsManyRows() ? manyRows() : oneRow();
    }

    private boolean showsManyRows() {
        return request.scope() == ReadRequest.Scope.PER_ROW && request.input().size() > 0;
    }

    private Goal goal(Goal.Inputs inputs) {
        return new Goal(
                request.input(), request.stages(), request.output(), request.functions(), inputs, request.derivation());
    }

    private Compiled oneRow() {
        Compiled compiled = forOneRow;
        if (compiled == null) {
            compiled = compile(Goal.Inputs.ONE);
            forOneRow = compiled;
        }
        return compiled;
    }

    private Compiled manyRows() {
        Compiled compiled = forManyRows;
        if (compiled == null) {
            compiled = compile(request.scope() == ReadRequest.Scope.PER_ROW ? Goal.Inputs.EACH : Goal.Inputs.STREAM);
            forManyRows = compiled;
        }
        return compiled;
    }

    private Compiled compile(Goal.Inputs inputs) {
        Plan plan = ReadCompiler.compile(goal(inputs), target);
        boolean mayStop = inputs != Goal.Inputs.EACH && plan.steps().stream().anyMatch(Plan.Step::mayDiverge);
        OptionalLong enough = mayStop ? EarlyStop.enoughAnswers(request.stages(), plan) : OptionalLong.empty();
        Halves halves = mayStop && enough.isEmpty() ? splitAtLimit(inputs) : null;
        return new Compiled(
                plan,
                plan.steps().stream().map(Fixpoint::new).toList(),
                new ReusableStatement(plan.answer()),
                enough,
                halves);
    }

    /** Splits the stages after the first limit, if that limit can stop a recursion early. */
    private @Nullable Halves splitAtLimit(Goal.Inputs inputs) {
        List<Stage> stages = request.stages();
        for (int end = 1; end < stages.size(); end++) {
            if (stages.get(end - 1) instanceof Stage.Limit limit) {
                ReadPlan limited = part(request.input(), stages.subList(0, end), limit.output());
                Compiled compiled = inputs == Goal.Inputs.ONE ? limited.oneRow() : limited.manyRows();
                ReadPlan rest = part(limit.output(), stages.subList(end, stages.size()), request.output());
                return compiled.enoughAnswers().isPresent() ? new Halves(limited, rest) : null;
            }
        }
        return null;
    }

    private ReadPlan part(RowType input, List<Stage> stages, RowType output) {
        return new ReadPlan(
                new ReadRequest(input, stages, output, request.functions(), ReadRequest.Scope.WHOLE),
                target,
                exactTarget);
    }
}
