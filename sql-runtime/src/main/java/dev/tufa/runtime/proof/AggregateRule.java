package dev.tufa.runtime.proof;

import dev.tufa.api.Proofs;
import dev.tufa.translator.check.source.SourcedBody;
import dev.tufa.translator.typed.Datum;
import dev.tufa.translator.typed.Expression;
import dev.tufa.translator.typed.RowType;
import dev.tufa.translator.typed.Stage;
import dev.tufa.translator.typed.TypedFunction;
import dev.tufa.translator.typed.Variable;
import dev.tufa.value.operation.Reducer;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/**
 * Derives goals that say: for these arguments, a {@code reduce} gives this row. It counts the rows of the group, and
 * proves the first of them. Of endlessly many rows, it proves one that has each least or greatest value.
 */
final class AggregateRule implements ProofRule {
    private static final int MOST_ROWS = 100;

    private final Rules rules;
    private final SourcedBody body;
    private final int count;
    private final Stage.Reduce reduce;
    private final List<Expression> groups;
    private final Variable total;
    private final Lookup totals;
    private final Lookup members;
    private final Map<Variable, ProofRule> attaining = new LinkedHashMap<>();

    /** @param count the number of stages before the reduce */
    AggregateRule(Rules rules, SourcedBody body, int count, Stage.Reduce reduce) {
        this.rules = rules;
        this.body = body;
        this.count = count;
        this.reduce = reduce;
        RowType input = body.rowAfter(count);
        List<Stage> stages = body.stages(count);
        groups = reduce.groups().stream()
                .map(variable -> Rows.ref(input.slot(variable)))
                .toList();
        total = rules.fresh().variable();
        totals = rules.lookup(
                body.parameters(), stages, TypedFunction.Returns.STREAM, groups, List.of(Rows.count(total)));
        members = rules.lookup(body.parameters(), stages, TypedFunction.Returns.STREAM, groups, first(input));
        if (Rows.isExtreme(reduce) && rules.finite().applies(stages)) {
            for (Stage.Reduction reduction : reduce.reductions()) {
                Expression argument = Objects.requireNonNull(reduction.argument());
                attaining.put(reduction.result(), RowRule.of(rules, body, count, Rows.plus(groups, argument)));
            }
        }
    }

    /** A row with the least or greatest value comes first, so that it is never left out. */
    private List<Stage> first(RowType input) {
        List<Stage> stages = new ArrayList<>(List.of(new Stage.Select(input)));
        for (Stage.Reduction reduction : reduce.reductions()) {
            Expression argument = reduction.argument();
            boolean greatest = reduction.reducer() == Reducer.MAX;
            if (argument != null && stages.size() == 1 && (greatest || reduction.reducer() == Reducer.MIN)) {
                stages.add(new Stage.Order(
                        List.of(new Stage.Key(argument.variables().iterator().next(), greatest)), input));
            }
        }
        stages.add(new Stage.Limit(MOST_ROWS, input));
        return stages;
    }

    @Override
    public void derive(List<Goal> goals, Search search) {
        if (attaining.isEmpty()) {
            deriveFromMembers(goals, search);
            return;
        }
        for (Goal goal : goals) {
            Cells row = result(goal);
            List<Entry> because = new ArrayList<>();
            attaining.forEach((variable, rule) -> {
                if (row.get(variable) != null) {
                    because.add(search.premise(
                            rule, Cells.concat(arguments(goal), row.list(reduce.groups(), List.of(variable)))));
                }
            });
            goal.derivations.add(List.of(
                    because.isEmpty()
                            ? quote(row, "over no rows", OptionalLong.of(0), because)
                            : quote(row, "the best of a recursion's rows", OptionalLong.empty(), because)));
        }
    }

    private void deriveFromMembers(List<Goal> goals, Search search) {
        List<Goal> wanted = goals.stream()
                .map(goal -> new Goal(Cells.concat(arguments(goal), result(goal).list(reduce.groups())), 0))
                .toList();
        Map<Goal, List<Cells>> found = members.find(wanted, search.execution());
        List<Goal> large = wanted.stream()
                .filter(group -> found.getOrDefault(group, List.of()).size() == MOST_ROWS)
                .toList();
        Map<Goal, List<Cells>> counts = totals.find(large, search.execution());
        for (int index = 0; index < goals.size(); index++) {
            Goal goal = goals.get(index);
            List<Cells> rows = found.getOrDefault(wanted.get(index), List.of());
            List<Cells> counted = counts.get(wanted.get(index));
            long all =
                    counted == null ? rows.size() : Rows.integer(counted.get(0).get(total));
            List<Entry> because = new ArrayList<>();
            for (Cells row : rows) {
                Entry.Citation citation =
                        citation(Proofs.Kind.ROW, body.rowAfter(count), "row " + (because.size() + 1));
                because.add(new Entry.Quote(citation, row, rules.row(body, count, arguments(goal), row, search)));
            }
            String remark = "over " + all + (all == 1 ? " row" : " rows")
                    + (all > rows.size() ? ", " + rows.size() + " shown" : "");
            goal.derivations.add(List.of(quote(result(goal), remark, OptionalLong.of(all), because)));
        }
    }

    private List<@Nullable Datum> arguments(Goal goal) {
        return goal.cells.subList(0, body.parameters().size());
    }

    private Cells result(Goal goal) {
        return Cells.of(
                reduce.output().variables(),
                goal.cells.subList(body.parameters().size(), goal.cells.size()));
    }

    private Entry quote(Cells row, String remark, OptionalLong rows, List<Entry> because) {
        return new Entry.Quote(citation(Proofs.Kind.AGGREGATE, reduce.output(), remark), row, rows, because);
    }

    private Entry.Citation citation(Proofs.Kind kind, RowType shown, String remark) {
        return new Entry.Citation(kind, body, body.parts().get(count).span(), shown.variables(), remark);
    }
}
