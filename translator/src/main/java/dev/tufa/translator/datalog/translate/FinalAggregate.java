package dev.tufa.translator.datalog.translate;

import dev.tufa.translator.typed.Conjunction;
import dev.tufa.translator.typed.Constraint;
import dev.tufa.translator.typed.Expression;
import dev.tufa.translator.typed.RowType;
import dev.tufa.translator.typed.Slot;
import dev.tufa.translator.typed.Sort;
import dev.tufa.translator.typed.Stage;
import dev.tufa.translator.typed.TypedFunction;
import dev.tufa.translator.typed.Variable;
import dev.tufa.value.Value;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * The aggregate without groups that a function ends in, as with {@code return count} or {@code return check}. It has a row
 * for every combination of arguments. So the table of a {@code @materialized} function holds only its {@link #nonEmpty}
 * rows, and a call that finds none takes the aggregate of no rows.
 *
 * @param index the stage's place in the function's body. Later stages read no data
 */
public record FinalAggregate(TypedFunction function, int index) {
    private static final Slot GROUP = new Slot(new Variable(-2, "group", false), Sort.Values.INTEGER, false);

    public static Optional<FinalAggregate> of(TypedFunction function) {
        int index = function.body().size() - 1;
        while (index >= 0 && readsNoData(function.body().get(index))) {
            index--;
        }
        boolean found = index > 0
                && function.body().get(index) instanceof Stage.Reduce reduce
                && reduce.groups().isEmpty()
                && function.parameters().size() > 0
                && function.returns() != TypedFunction.Returns.RANDOM;
        return found ? Optional.of(new FinalAggregate(function, index)) : Optional.empty();
    }

    private static boolean readsNoData(Stage stage) {
        return stage instanceof Stage.Match match ? readsNoData(match.pattern()) : !(stage instanceof Stage.Reduce);
    }

    private static boolean readsNoData(Conjunction pattern) {
        return pattern.constraints().stream()
                .allMatch(one -> one instanceof Constraint.Let
                        || one instanceof Constraint.Compare
                        || (one instanceof Constraint.Or union
                                && union.branches().stream().allMatch(FinalAggregate::readsNoData)));
    }

    Stage.Reduce stage() {
        return (Stage.Reduce) function.body().get(index);
    }

    List<Stage> laterStages() {
        return function.body().subList(index + 1, function.body().size());
    }

    /** The function that gives the aggregate's row, or none where there is nothing to aggregate. It groups by a constant. */
    public TypedFunction nonEmpty() {
        List<Stage> stages = new ArrayList<>(function.body().subList(0, index));
        Constraint constant = new Constraint.Let(GROUP.variable(), new Expression.Constant(Value.of(0L)), false);
        stages.add(new Stage.Match(
                new Conjunction(List.of(constant), Map.of(GROUP.variable(), GROUP.sort())),
                stages.get(index - 1).output().plus(List.of(GROUP))));
        stages.add(new Stage.Reduce(
                List.of(GROUP.variable()),
                stage().reductions(),
                stage().output().plus(List.of(GROUP))));
        RowType results = new RowType(stage().reductions().stream()
                .map(reduction -> stage().output().slot(reduction.result()))
                .toList());
        return new TypedFunction(
                function.name(),
                function.parameters(),
                stages,
                results.variables(),
                TypedFunction.Returns.STREAM,
                results);
    }
}
