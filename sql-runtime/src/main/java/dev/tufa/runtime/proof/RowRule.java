package dev.tufa.runtime.proof;

import dev.tufa.api.Proofs;
import dev.tufa.runtime.pipeline.Execution;
import dev.tufa.translator.check.source.SourcedBody;
import dev.tufa.translator.typed.Datum;
import dev.tufa.translator.typed.Expression;
import dev.tufa.translator.typed.RowType;
import dev.tufa.translator.typed.Stage;
import dev.tufa.translator.typed.TypedFunction;
import dev.tufa.translator.typed.Variable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Derives goals that say: for these arguments, the first stages of a body give a row with these keys. It recovers the
 * columns that a {@code select}, an {@code emit} or a {@code return} dropped.
 */
final class RowRule implements ProofRule {
    private final Rules rules;
    private final SourcedBody body;
    private final int count;
    private final List<Stage> stages;
    private final List<Expression> keys;
    private final @Nullable TypedFunction called;
    private @Nullable Lookup exact;
    private @Nullable Lookup unpicked;

    /** @param stages the first {@code count} stages, and then an emit if that gives the keys */
    private RowRule(
            Rules rules,
            SourcedBody body,
            int count,
            List<Stage> stages,
            List<Expression> keys,
            @Nullable TypedFunction called) {
        this.rules = rules;
        this.body = body;
        this.count = count;
        this.stages = stages;
        this.keys = keys;
        this.called = called;
    }

    static RowRule of(Rules rules, SourcedBody body, int count, List<Expression> keys) {
        return new RowRule(rules, body, count, body.stages(count), keys, null);
    }

    static RowRule ofCall(Rules rules, SourcedBody body, TypedFunction function) {
        int count = body.parts().size();
        RowType row = body.rowAfter(count);
        List<Expression> keys = function.returned().stream()
                .map(variable -> Rows.ref(row.slot(variable)))
                .toList();
        return new RowRule(rules, body, count, body.stages(count), keys, function);
    }

    /** The emit is run with its input's columns beside its own. */
    static RowRule ofEmit(Rules rules, SourcedBody body, int count, Stage.Emit emit) {
        Stage wider = Rows.carrying(emit, body.rowAfter(count).slots());
        List<Expression> keys = emit.output().slots().stream().map(Rows::ref).toList();
        return new RowRule(rules, body, count, Rows.plus(body.stages(count), wider), keys, null);
    }

    @Override
    public boolean isCall() {
        return called != null;
    }

    @Override
    public void derive(List<Goal> goals, Search search) {
        Map<Goal, List<Cells>> found = find(goals, search.execution());
        for (Goal goal : goals) {
            List<@Nullable Datum> arguments =
                    goal.cells.subList(0, body.parameters().size());
            for (Cells row : found.getOrDefault(goal, List.of())) {
                List<Entry> entries = rules.row(body, count, arguments, row, search);
                goal.derivations.add(stages.size() > count ? Rows.plus(entries, emitted(row)) : entries);
            }
        }
    }

    private Entry emitted(Cells row) {
        SourcedBody.Part emit = body.parts().get(count);
        return new Entry.Quote(
                new Entry.Citation(
                        Proofs.Kind.EMIT,
                        body,
                        emit.span(),
                        emit.stage().output().variables(),
                        ""),
                row,
                List.of());
    }

    private Map<Goal, List<Cells>> find(List<Goal> goals, Execution execution) {
        Map<Goal, List<Cells>> found = new HashMap<>();
        if (keys.stream().allMatch(Expression.Ref.class::isInstance) && stages.size() == count) {
            List<Variable> known = new ArrayList<>(body.parameters().variables());
            keys.forEach(key -> known.addAll(key.variables()));
            if (known.containsAll(body.rowAfter(count).variables())) {
                goals.forEach(goal -> found.put(goal, List.of(Cells.of(known, goal.cells))));
                return found;
            }
        }
        TypedFunction.Returns returns = called == null ? TypedFunction.Returns.STREAM : called.returns();
        boolean streams = returns == TypedFunction.Returns.STREAM;
        if (exact == null) {
            exact = rules.lookup(
                    body.parameters(), streams ? rules.finite().within(stages) : stages, returns, keys, List.of());
        }
        found.putAll(exact.find(goals, execution));
        List<Goal> missed = goals.stream()
                .filter(goal -> found.getOrDefault(goal, List.of()).isEmpty())
                .toList();
        if (!missed.isEmpty() && (!streams || stages.stream().anyMatch(Rows::picksRows))) {
            found.putAll(unpicked(returns).find(missed, execution));
        }
        return found;
    }

    /** A second run may pick another of the rows that tie. So this filters first, and takes the best row that is left. */
    private Lookup unpicked(TypedFunction.Returns returns) {
        if (unpicked == null) {
            List<Stage> all = new ArrayList<>(stages);
            for (int index = all.size() - 1; index >= 0 && !(all.get(index) instanceof Stage.Reduce); index--) {
                if (Rows.picksRows(all.get(index))) {
                    all.remove(index);
                }
            }
            List<Stage> best = List.of();
            if (!all.isEmpty() && all.get(all.size() - 1) instanceof Stage.Order order) {
                boolean last = returns == TypedFunction.Returns.LAST;
                List<Stage.Key> by = order.keys().stream()
                        .map(key -> new Stage.Key(key.variable(), key.descending() != last))
                        .toList();
                best = List.of(
                        new Stage.Select(order.output()),
                        new Stage.Order(by, order.output()),
                        new Stage.Limit(1, order.output()));
            }
            unpicked = rules.lookup(
                    body.parameters(), rules.finite().within(all), TypedFunction.Returns.STREAM, keys, best);
        }
        return unpicked;
    }
}
