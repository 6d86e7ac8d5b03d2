package dev.tufa.translator.datalog.translate;

import dev.tufa.translator.graph.Components;
import dev.tufa.translator.typed.Conjunction;
import dev.tufa.translator.typed.Constraint;
import dev.tufa.translator.typed.FunctionName;
import dev.tufa.translator.typed.Stage;
import dev.tufa.translator.typed.TypedFunction;
import dev.tufa.value.operation.Reducer;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;

/** Decides where a stream's repeated rows exist and can be observed. Everywhere else a function is a set of rows. */
final class Repeats {
    private final Set<FunctionName> recursive = new HashSet<>();

    Repeats(Map<FunctionName, TypedFunction> functions) {
        Function<FunctionName, List<FunctionName>> callees =
                name -> Objects.requireNonNull(functions.get(name)).body().stream()
                        .flatMap(stage -> stage instanceof Stage.Match match ? calls(match.pattern()) : Stream.empty())
                        .toList();
        for (Set<FunctionName> cycle : Components.of(functions.keySet(), callees)) {
            if (cycle.size() > 1 || callees.apply(cycle.iterator().next()).containsAll(cycle)) {
                recursive.addAll(cycle);
            }
        }
    }

    /** For each stage, whether repeats in its output affect the result, given whether those of the last stage do. */
    static boolean[] observed(List<Stage> stages, boolean atEnd) {
        boolean[] observed = new boolean[stages.size()];
        boolean later = atEnd;
        for (int index = stages.size() - 1; index >= 0; index--) {
            observed[index] = later;
            Stage stage = stages.get(index);
            if (stage instanceof Stage.Distinct || stage instanceof Stage.Emit) {
                later = false;
            } else if (stage instanceof Stage.Reduce reduce) {
                later = reduce.reductions().stream()
                        .anyMatch(one -> one.reducer() != Reducer.MIN && one.reducer() != Reducer.MAX);
            } else if (stage instanceof Stage.Limit limit) {
                later = limit.count() > 1;
            } else if (stage instanceof Stage.Offset) {
                later = true;
            }
        }
        return observed;
    }

    /** Whether the function can call itself. Its stream is then a set, since a cycle would repeat rows without end. */
    boolean isRecursive(FunctionName function) {
        return recursive.contains(function);
    }

    private static Stream<FunctionName> calls(Conjunction pattern) {
        return pattern.constraints().stream().flatMap(constraint -> {
            if (constraint instanceof Constraint.Or union) {
                return union.branches().stream().flatMap(Repeats::calls);
            } else if (constraint instanceof Constraint.Not negation) {
                return calls(negation.body());
            } else if (constraint instanceof Constraint.Try optional) {
                return calls(optional.body());
            }
            return constraint instanceof Constraint.Call call ? Stream.of(call.function()) : Stream.empty();
        });
    }
}
