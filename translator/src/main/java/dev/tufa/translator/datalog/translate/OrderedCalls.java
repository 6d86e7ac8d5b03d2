package dev.tufa.translator.datalog.translate;

import dev.tufa.translator.typed.Constraint;
import dev.tufa.translator.typed.Stage;
import dev.tufa.translator.typed.TypedFunction;
import dev.tufa.translator.typed.Variable;
import dev.tufa.value.operation.Reducer;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * Finds the call, if any, whose order a match preserves. It must call a sorted stream function, and the match's output
 * must determine all its arguments and results.
 */
final class OrderedCalls {
    private OrderedCalls() {}

    /** For each stage, whether the order of its output is used before a later stage sorts or aggregates it away. */
    static boolean[] orderObserved(List<Stage> stages) {
        boolean[] observed = new boolean[stages.size()];
        boolean later = true;
        for (int index = stages.size() - 1; index >= 0; index--) {
            observed[index] = later;
            Stage stage = stages.get(index);
            if (stage instanceof Stage.Reduce reduce) {
                later = reduce.reductions().stream().anyMatch(one -> one.reducer() == Reducer.LIST);
            } else if (stage instanceof Stage.Order || stage instanceof Stage.Limit || stage instanceof Stage.Offset) {
                later = !(stage instanceof Stage.Order);
            }
        }
        return observed;
    }

    static Optional<Constraint.Call> find(Stage.Match match, Translation translation) {
        // A match that follows links interleaves the rows of many calls, and has no order worth the cost of keeping.
        if (match.pattern().constraints().stream().anyMatch(Constraint.Links.class::isInstance)) {
            return Optional.empty();
        }
        // The call's rank becomes part of the row key, so the row must determine it, or it would add rows.
        Set<Variable> determined = new HashSet<>(match.output().variables());
        for (Constraint constraint : match.pattern().constraints()) {
            if (constraint instanceof Constraint.Let let
                    && determined.containsAll(let.expression().variables())) {
                determined.add(let.variable());
            }
        }
        return match.pattern().constraints().stream()
                .filter(Constraint.Call.class::isInstance)
                .map(Constraint.Call.class::cast)
                .filter(call -> determined.containsAll(call.arguments()) && determined.containsAll(call.results()))
                .filter(call -> isSorted(translation.function(call.function())))
                .findFirst();
    }

    private static boolean isSorted(TypedFunction function) {
        boolean sorted = false;
        for (Stage stage : function.body()) {
            boolean unordered = stage instanceof Stage.Reduce
                    || stage instanceof Stage.Emit
                    || (stage instanceof Stage.Limit limit && limit.count() <= 1);
            sorted = stage instanceof Stage.Order || (sorted && !unordered);
        }
        return sorted && function.returns() == TypedFunction.Returns.STREAM;
    }
}
