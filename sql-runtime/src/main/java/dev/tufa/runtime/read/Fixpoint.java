package dev.tufa.runtime.read;

import dev.tufa.api.Limits;
import dev.tufa.calcite.plan.Plan;
import dev.tufa.error.ErrorCode;
import dev.tufa.error.TufaException;
import dev.tufa.runtime.session.SqlSession;
import dev.tufa.translator.datalog.Predicate;
import dev.tufa.translator.typed.Datum;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;

/** Runs one step of a plan: semi-naive evaluation, in which each task reads each row of its trigger once. */
final class Fixpoint {
    private final Plan.Step step;
    private final IdentityHashMap<Plan.Task, Query> queries = new IdentityHashMap<>();

    Fixpoint(Plan.Step step) {
        this.step = step;
        for (Plan.Task task : step.tasks()) {
            if (task instanceof Plan.Derive derive) {
                queries.put(task, new Query(derive.statement()));
            }
        }
    }

    void run(Run run) {
        List<Plan.Task> tasks = step.tasks();
        int[] seen = new int[tasks.size()];
        long[] rounds = new long[tasks.size()];
        Budget budget = new Budget(run.session.limits());
        int index = 0;
        while (index < tasks.size()) {
            Plan.Task task = tasks.get(index);
            Predicate trigger = task.trigger();
            int available = trigger == null ? 1 : run.relation(trigger).size();
            if (seen[index] == available) {
                index++;
                continue;
            }
            run.session.checkCancelled();
            List<Datum[]> delta =
                    trigger == null ? List.of() : run.relation(trigger).rowsFrom(seen[index]);
            seen[index] = available;
            budget.startRound(++rounds[index]);
            HeldRelation target = run.relation(task.target());
            fire(task, run, delta, row -> budget.count(target.add(row)));
            index = 0;
        }
    }

    private void fire(Plan.Task task, Run run, List<Datum[]> delta, Consumer<Datum[]> sink) {
        if (task instanceof Plan.Compute compute) {
            ExternalOperation.apply(compute.rule(), run, delta, sink);
            return;
        }
        try (SqlSession.Rows<Datum[]> rows =
                Objects.requireNonNull(queries.get(task)).open(run, delta)) {
            for (Datum[] row = rows.next(); row != null; row = rows.next()) {
                sink.accept(row);
            }
        }
    }

    /** Stops a recursion that computes new values once it is past a limit. Any other ends by itself. */
    private final class Budget {
        private final Limits limits;
        private long rows;

        Budget(Limits limits) {
            this.limits = limits;
        }

        void startRound(long round) {
            if (step.open() && round > limits.maxRecursionRounds()) {
                throw exceeded(
                        "was still finding new rows after " + limits.maxRecursionRounds() + " rounds",
                        "maxRecursionRounds");
            }
        }

        void count(boolean isNew) {
            if (isNew && step.open() && ++rows > limits.maxRecursionRows()) {
                throw exceeded("derived more than " + limits.maxRecursionRows() + " rows", "maxRecursionRows");
            }
        }

        private TufaException exceeded(String what, String setting) {
            return new TufaException(
                            ErrorCode.RECURSION_LIMIT,
                            "A recursion that computes new values " + what + ", the limit that '" + setting + "' sets.")
                    .withHint("Give the recursion a condition that ends it, or raise '" + setting + "'.");
        }
    }
}
