package dev.tufa.runtime.read;

import com.google.common.base.Suppliers;
import dev.tufa.calcite.plan.Feed;
import dev.tufa.calcite.plan.Plan;
import dev.tufa.calcite.plan.Variants;
import dev.tufa.translator.datalog.Predicate;
import dev.tufa.translator.typed.Datum;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Runs one step of a plan to its fixpoint by semi-naive evaluation: each task reads each row of its trigger relation
 * once.
 */
final class Fixpoint {
    private static final String STILL_IMPROVING =
            "It kept only its best rows, but went on finding others that are no worse, as on a negative cycle.";

    private final Plan.Step step;
    private final Map<Predicate, ReusableStatement> lookUps = new HashMap<>();
    private final IdentityHashMap<Plan.Task, ReusableStatement> queries = new IdentityHashMap<>();
    private final IdentityHashMap<Plan.Task, Supplier<ReusableStatement>> boundedRecursions = new IdentityHashMap<>();

    Fixpoint(Plan.Step step) {
        this.step = step;
        step.lookUps().forEach(lookUp -> lookUps.put(lookUp.target(), new ReusableStatement(lookUp.statement())));
        for (Plan.Task task : step.tasks()) {
            if (task instanceof Plan.Derive derive) {
                queries.put(task, new ReusableStatement(derive.statement()));
                Supplier<Variants> bounded = derive.boundedRecursion();
                if (bounded != null) {
                    boundedRecursions.put(task, Suppliers.memoize(() -> new ReusableStatement(bounded.get())));
                }
            }
        }
    }

    void run(Run run) {
        Progress progress = new Progress(run);
        int index = 0;
        while (index < step.tasks().size()) {
            index = progress.advance(index) ? 0 : index + 1;
        }
        progress.finish();
    }

    /**
     * Runs a step that may diverge for at most this many turns of each task, and says whether it reached the fixpoint.
     * The tasks take turns so that an endless one starves no other, which is sound only where {@link EarlyStop} allows
     * it.
     */
    boolean runAtMost(Run run, long turns) {
        if (!step.mayDiverge()) {
            run(run);
            return true;
        }
        Progress progress = new Progress(run);
        boolean advanced = true;
        for (long turn = 0; advanced && turn < turns; turn++) {
            advanced = false;
            for (int index = 0; index < step.tasks().size(); index++) {
                advanced |= progress.advance(index);
            }
        }
        progress.finish();
        return !advanced;
    }

    /** How many rows of its trigger each task has read in one run. */
    private final class Progress {
        private final Run run;
        private final int[] seen = new int[step.tasks().size()];
        private final long[] rounds = new long[step.tasks().size()];
        private final @Nullable ChainFollower[] chains =
                new ChainFollower[step.tasks().size()];
        private final Map<Predicate, BestRows> pruned = new HashMap<>();
        private final Set<Predicate> lookedUp = new HashSet<>();
        private final RecursionBudget budget;

        Progress(Run run) {
            this.run = run;
            List<String> obstacles = new ArrayList<>();
            step.prunings().forEach((predicate, pruning) -> {
                boolean signed = !pruning.negatives().stream().map(this::lookUp).allMatch(List::isEmpty);
                String obstacle = signed
                        ? "a value is multiplied or divided by a number that can be negative"
                        : pruning.obstacle();
                if (obstacle != null) {
                    obstacles.add("'" + predicate + "' could not keep only its best rows, because " + obstacle + ".");
                }
                if (!signed && !pruning.dominances().isEmpty()) {
                    pruned.put(predicate, new BestRows(run.relation(predicate), pruning, run.literals, this::lookUp));
                }
            });
            String cause = !obstacles.isEmpty() ? obstacles.get(0) : pruned.isEmpty() ? "" : STILL_IMPROVING;
            this.budget = new RecursionBudget(run, step.mayDiverge(), cause);
            for (int index = 0; index < chains.length; index++) {
                Supplier<ReusableStatement> bounded =
                        boundedRecursions.get(step.tasks().get(index));
                chains[index] = bounded == null ? null : new ChainFollower(bounded);
            }
        }

        /** Gives a task the rows that it has not read, and says whether there were any. */
        boolean advance(int index) {
            Plan.Task task = step.tasks().get(index);
            HeldRelation trigger = task.trigger() == null ? null : run.relation(task.trigger());
            int available = trigger == null ? 1 : trigger.size();
            if (seen[index] == available) {
                return false;
            }
            budget.startRound(++rounds[index]);
            HeldRelation target = run.relation(task.target());
            ChainFollower chain = chains[index];
            int read = chain == null ? seen[index] : chain.follow(run, target, seen[index], budget);
            if (read > seen[index]) {
                seen[index] = read;
                return true;
            }
            BestRows source = pruned.get(task.trigger());
            BestRows best = pruned.get(task.target());
            int batch = task instanceof Plan.Derive derive && !derive.divisible()
                    ? available
                    : source == null ? Feed.BATCH : source.batch(available - seen[index]);
            while (seen[index] < available) {
                run.session.checkCancelled();
                int start = seen[index];
                seen[index] = start + Math.min(batch, available - start);
                List<Datum[]> delta = trigger == null
                        ? List.of()
                        : source == null ? trigger.rows(start, seen[index]) : source.delta(start, seen[index]);
                if (trigger == null || !delta.isEmpty()) {
                    fire(task, run, delta, row -> budget.count(best == null ? target.add(row) : best.add(row)));
                }
            }
            return true;
        }

        void finish() {
            pruned.values().forEach(BestRows::finish);
        }

        private List<Datum[]> lookUp(Predicate predicate) {
            HeldRelation rows = run.relation(predicate);
            if (lookedUp.add(predicate)) {
                Objects.requireNonNull(lookUps.get(predicate)).forEach(run, List.of(), rows::add);
            }
            return rows.rows(0, rows.size());
        }
    }

    private void fire(Plan.Task task, Run run, List<Datum[]> delta, Consumer<Datum[]> sink) {
        if (task instanceof Plan.Compute compute) {
            ExternalOperation.apply(compute.rule(), run, delta, sink);
            return;
        }
        Objects.requireNonNull(queries.get(task)).forEach(run, delta, sink);
    }
}
