package dev.tufa.runtime.read;

import com.google.common.base.Suppliers;
import dev.tufa.calcite.plan.Plan;
import dev.tufa.runtime.session.SqlSession;
import dev.tufa.translator.typed.Datum;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** Runs one step of a plan: semi-naive evaluation, in which each task reads each row of its trigger once. */
final class Fixpoint {
    /** The most new rows that one statement is sent, where it need not see them all at once. */
    private static final int BATCH = 1 << 17;

    /** The rounds after which a recursion is deep enough to be worth a statement for deltas of one row. */
    private static final int DEEP = 4;

    private final Plan.Step step;
    private final IdentityHashMap<Plan.Task, Supplier<Query>> forOneRow = new IdentityHashMap<>();
    private final IdentityHashMap<Plan.Task, Query> queries = new IdentityHashMap<>();

    Fixpoint(Plan.Step step) {
        this.step = step;
        for (Plan.Task task : step.tasks()) {
            if (task instanceof Plan.Derive derive) {
                queries.put(task, new Query(derive.statement()));
                forOneRow.put(
                        task,
                        Suppliers.memoize(() -> new Query(derive.forOneRow().get())));
            }
        }
    }

    void run(Run run) {
        List<Plan.Task> tasks = step.tasks();
        int[] seen = new int[tasks.size()];
        long[] rounds = new long[tasks.size()];
        RecursionBudget budget = new RecursionBudget(run, step.open());
        int index = 0;
        while (index < tasks.size()) {
            Plan.Task task = tasks.get(index);
            HeldRelation trigger = task.trigger() == null ? null : run.relation(task.trigger());
            int available = trigger == null ? 1 : trigger.size();
            if (seen[index] == available) {
                index++;
                continue;
            }
            budget.startRound(++rounds[index]);
            HeldRelation target = run.relation(task.target());
            int batch = task instanceof Plan.Derive derive && !derive.divisible() ? available : BATCH;
            while (seen[index] < available) {
                run.session.checkCancelled();
                int start = seen[index];
                seen[index] = start + Math.min(batch, available - start);
                fire(
                        task,
                        rounds[index] > DEEP,
                        run,
                        trigger == null ? List.of() : trigger.rows(start, seen[index]),
                        row -> budget.count(target.add(row)));
            }
            index = 0;
        }
    }

    private void fire(Plan.Task task, boolean deep, Run run, List<Datum[]> delta, Consumer<Datum[]> sink) {
        if (task instanceof Plan.Compute compute) {
            ExternalOperation.apply(compute.rule(), run, delta, sink);
            return;
        }
        Query query = deep && delta.size() == 1
                ? Objects.requireNonNull(forOneRow.get(task)).get()
                : Objects.requireNonNull(queries.get(task));
        try (SqlSession.Rows<Datum[]> rows = query.open(run, delta)) {
            for (Datum[] row = rows.next(); row != null; row = rows.next()) {
                sink.accept(row);
            }
        }
    }
}
