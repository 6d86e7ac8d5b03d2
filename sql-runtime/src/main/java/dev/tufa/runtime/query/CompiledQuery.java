package dev.tufa.runtime.query;

import dev.tufa.api.Answer;
import dev.tufa.api.Answers;
import dev.tufa.api.Column;
import dev.tufa.api.GivenRows;
import dev.tufa.api.TransactionType;
import dev.tufa.mapping.layout.Layout;
import dev.tufa.runtime.answer.Concepts;
import dev.tufa.runtime.answer.GivenStage;
import dev.tufa.runtime.answer.RowShape;
import dev.tufa.runtime.fetch.FetchPlan;
import dev.tufa.runtime.mapped.WriteEffects;
import dev.tufa.runtime.pipeline.Compilation;
import dev.tufa.runtime.pipeline.Execution;
import dev.tufa.runtime.pipeline.Pipeline;
import dev.tufa.runtime.pipeline.ReadStatement;
import dev.tufa.runtime.proof.FunctionProfile;
import dev.tufa.runtime.read.NestedRead;
import dev.tufa.runtime.spi.Cursor;
import dev.tufa.syntax.QueryOutline;
import dev.tufa.translator.check.describe.TracedQuery;
import dev.tufa.translator.schema.Schema;
import dev.tufa.translator.typed.Datum;
import dev.tufa.translator.typed.RowType;
import dev.tufa.translator.typed.TypedQuery;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A checked pipeline, ready to run with any literals. It may be shared between threads. */
public final class CompiledQuery {
    /** How many small results in a row show that a query once found large need no longer be streamed. */
    private static final int RUNS_TO_FORGET = 100;

    private final TypedQuery typed;
    private final @Nullable LongInsert inParts;
    private final boolean writes;
    private final WriteEffects effects;
    private final Compilation compilation;
    private final Concepts concepts;
    private final GivenStage given;
    private final RowShape shape;
    private final List<Column> parameters;
    private final AtomicInteger streamedRuns = new AtomicInteger();
    private volatile @Nullable Plan ofCommittedData;
    private volatile @Nullable Plan ofUncheckedData;

    private volatile @Nullable QueryOutline outline;
    private volatile @Nullable String comment;
    private volatile @Nullable DescribedQuery described;

    private record Plan(Pipeline pipeline, @Nullable FetchPlan fetch) {}

    public CompiledQuery(TypedQuery typed, Schema schema, Layout mapped, boolean rewrites) {
        this(typed, null, schema, mapped, rewrites);
    }

    public CompiledQuery(LongInsert insert, Schema schema, Layout mapped) {
        this(insert.outline(), insert, schema, mapped, false);
    }

    private CompiledQuery(
            TypedQuery typed, @Nullable LongInsert inParts, Schema schema, Layout mapped, boolean rewrites) {
        this.inParts = inParts;
        this.typed = typed;
        writes = typed.writes();
        effects = new WriteEffects(typed, schema, mapped);
        compilation = new Compilation(schema, typed.functions(), rewrites);
        concepts = new Concepts(schema, mapped);
        given = new GivenStage(typed.given(), compilation);
        shape = new RowShape(typed.fetch() == null ? typed.output() : RowType.EMPTY, concepts);
        parameters = typed.given().slots().stream().map(concepts::column).toList();
    }

    public TypedQuery typed() {
        return typed;
    }

    /** The outline of any of the texts that this was compiled from, since all have the same. */
    public QueryOutline outline(String text) {
        QueryOutline known = outline;
        if (known == null) {
            known = QueryOutline.of(text);
            outline = known;
        }
        return known;
    }

    /** The {@link #outline} as it goes after an SQL statement. */
    public String comment(String text) {
        String known = comment;
        if (known == null) {
            known = "\n" + outline(text).sqlComment();
            comment = known;
        }
        return known;
    }

    /** This query as it runs with its structure. {@code trace} is asked only the first time. */
    public DescribedQuery described(Supplier<TracedQuery> trace, Layout mapped) {
        DescribedQuery known = described;
        if (known == null) {
            TracedQuery traced = inParts == null ? trace.get() : TracedQuery.outline(typed, compilation.schema());
            TypedQuery marked = traced.marked();
            known = new DescribedQuery(
                    marked == null
                            ? this
                            : new CompiledQuery(marked, compilation.schema(), mapped, compilation.rewrites()),
                    traced.structure(),
                    traced.involvement());
            described = known;
        }
        return known;
    }

    Concepts concepts() {
        return concepts;
    }

    public TransactionType transactionType() {
        return writes ? TransactionType.WRITE : TransactionType.READ;
    }

    public Answers.Kind answerKind() {
        return typed.fetch() == null ? Answers.Kind.ROWS : Answers.Kind.DOCUMENTS;
    }

    public List<Column> columns() {
        return shape.columns();
    }

    public List<Column> parameters() {
        return parameters;
    }

    /** The rows that the pipeline starts from. */
    public List<Datum[]> input(@Nullable GivenRows rows, Execution execution) {
        return given.read(rows, execution);
    }

    /** Runs the query. Every write is done when this returns; reading may go on as answers are taken. */
    public Cursor<Answer> run(Execution execution, @Nullable GivenRows rows) {
        List<Datum[]> input = input(rows, execution);
        if (inParts != null) {
            return Cursor.over(input.stream()
                    .<Answer>map(row -> shape.row(inParts.run(execution)))
                    .toList());
        }
        Plan plan = plan(execution);
        if (plan.fetch() == null) {
            return plan.pipeline().run(execution, input).map(shape::row);
        }
        Optional<NestedRead> nested = nested(execution);
        return plan.fetch()
                .documents(
                        execution,
                        nested.isPresent()
                                ? nested.get()
                                        .open(
                                                execution.session(),
                                                execution.literals(),
                                                plan.pipeline().sent(input))
                                : plan.pipeline().run(execution, input).map(NestedRead.Row::of));
    }

    /** The one statement that does all the {@link #reads}, if they run as one. */
    Optional<NestedRead> nested(Execution execution) {
        Plan plan = plan(execution);
        FetchPlan fetch = plan.fetch();
        return fetch == null
                ? Optional.empty()
                : plan.pipeline().onlyRead().flatMap(outer -> fetch.nestedIn(outer, execution));
    }

    /** Whether a run sends the backend at most one statement, and so needs no transaction. */
    public boolean isSingleStatement(Execution execution) {
        Plan plan = plan(execution);
        return !given.readsData()
                && !execution.asksStatus(typed.functions().keySet())
                && (plan.fetch() == null
                        || plan.fetch().readsNothing()
                        || nested(execution).isPresent())
                && plan.pipeline().isSingleStatement(execution);
    }

    /** Whether it may change Tufa's own tables, and not only mapped ones. */
    public boolean writesOwnTables() {
        return inParts == null ? effects.writesOwnTables() : inParts.writesOwnTables();
    }

    /** Whether one of its reads takes several statements, which must then see the same data. */
    public boolean needsSnapshot(Execution execution) {
        Plan plan = plan(execution);
        return plan.pipeline().splitsRead(execution)
                || (plan.fetch() != null
                        && !plan.fetch().readsNothing()
                        && nested(execution).isEmpty());
    }

    /** Every read that a run may do. */
    List<ReadStatement> reads(Execution execution) {
        Plan plan = plan(execution);
        List<ReadStatement> reads = new ArrayList<>(plan.pipeline().reads());
        if (plan.fetch() != null) {
            reads.addAll(plan.fetch().reads());
        }
        return reads;
    }

    /** The rows and time of each function, from running it. */
    List<String> profileFunctions(Execution execution, List<Datum[]> input) {
        return FunctionProfile.of(typed, input, reads(execution), compilation, execution);
    }

    /** How each write reaches the backend. */
    List<String> explainWrites(Execution execution) {
        return writes ? plan(execution).pipeline().writes(execution) : List.of();
    }

    /** Whether a recent run had too many rows to take at once. */
    public boolean isLarge() {
        return streamedRuns.get() > 0;
    }

    /** Notes whether a run had too many rows to take at once. */
    public void noteSize(boolean large) {
        if (large) {
            streamedRuns.set(RUNS_TO_FORGET);
        } else if (isLarge()) {
            streamedRuns.decrementAndGet();
        }
    }

    private Plan plan(Execution execution) {
        boolean committed = typed.fetch() == null || !execution.mayHaveWritten();
        Plan plan = committed ? ofCommittedData : ofUncheckedData;
        if (plan == null) {
            FetchPlan fetch = typed.fetch() == null
                    ? null
                    : new FetchPlan(typed, typed.fetch(), compilation, concepts, committed);
            plan = new Plan(
                    new Pipeline(
                            typed.given(),
                            fetch == null ? typed.stages() : fetch.stages(),
                            compilation,
                            effects.changedRows()),
                    fetch);
            if (committed) {
                ofCommittedData = plan;
            } else {
                ofUncheckedData = plan;
            }
        }
        return plan;
    }
}
