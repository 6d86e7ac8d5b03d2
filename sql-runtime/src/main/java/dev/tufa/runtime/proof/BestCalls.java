package dev.tufa.runtime.proof;

import dev.tufa.translator.datalog.Change;
import dev.tufa.translator.typed.Conjunction;
import dev.tufa.translator.typed.Constraint;
import dev.tufa.translator.typed.FunctionName;
import dev.tufa.translator.typed.RowType;
import dev.tufa.translator.typed.Slot;
import dev.tufa.translator.typed.Stage;
import dev.tufa.translator.typed.TypedFunction;
import dev.tufa.value.operation.Reducer;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * Calls, in place of each recursion that the query prunes, a function that gives its best row for each key. That
 * function is pruned in the same way, so this is as fast as the query. The best rows usually follow from each other.
 */
final class BestCalls extends FiniteCalls {
    private final Map<FunctionName, List<Change>> pruned;
    private final Fresh fresh;

    /** @param pruned for each endless recursion, how each result of a better row differs; exactly one is ordered */
    BestCalls(Set<FunctionName> endless, Map<FunctionName, List<Change>> pruned, Fresh fresh) {
        super(endless);
        this.pruned = pruned;
        this.fresh = fresh;
    }

    @Override
    Conjunction replaceCalls(Conjunction pattern) {
        return new Conjunction(pattern.constraints().stream().map(this::replace).toList(), pattern.sorts());
    }

    private Constraint replace(Constraint constraint) {
        if (constraint instanceof Constraint.Call call && isEndless(call.function())) {
            return new Constraint.Call(named(call.function(), "best"), call.arguments(), call.results());
        }
        return constraint instanceof Constraint.Or or
                ? new Constraint.Or(or.branches().stream().map(this::within).toList())
                : constraint;
    }

    @Override
    Map<FunctionName, TypedFunction> withCopies(Map<FunctionName, TypedFunction> functions) {
        Map<FunctionName, TypedFunction> all = new LinkedHashMap<>(functions);
        functions.forEach((name, function) -> {
            List<Change> changes = pruned.get(name);
            if (changes != null) {
                best(function, changes).forEach(each -> all.put(each.name(), each));
            } else if (isEndless(name)) {
                FunctionName copy = named(name, "best");
                all.put(
                        copy,
                        new TypedFunction(
                                copy,
                                function.parameters(),
                                within(function.body()),
                                function.returned(),
                                function.returns(),
                                function.results()));
            }
        });
        return all;
    }

    private List<TypedFunction> best(TypedFunction function, List<Change> changes) {
        RowType parameters = Rows.renamed(function.parameters(), fresh);
        RowType results = Rows.renamed(function.results(), fresh);
        Stage.Match call = Rows.call(function.name(), parameters, results);
        RowType keys = where(results, changes, change -> change == Change.NONE);
        RowType costs = where(results, changes, Change::isOrdered);
        boolean greatest = changes.stream().anyMatch(change -> change.weak() == Change.AT_LEAST);
        if (changes.contains(Change.ANY)) {
            RowType rest = where(results, changes, change -> change != Change.NONE);
            List<Stage.Key> order = costs.variables().stream()
                    .map(cost -> new Stage.Key(cost, greatest))
                    .toList();
            return firstForEachKey(function.name(), parameters, keys, rest, results, order);
        }
        Slot cost = costs.slots().get(0);
        Slot best = new Slot(fresh.variable(), cost.sort(), cost.optional());
        Stage reduce = new Stage.Reduce(
                keys.variables(),
                List.of(new Stage.Reduction(best.variable(), greatest ? Reducer.MAX : Reducer.MIN, Rows.ref(cost))),
                keys.plus(List.of(best)));
        RowType returned = new RowType(results.slots().stream()
                .map(slot -> slot.equals(cost) ? best : slot)
                .toList());
        return List.of(function(
                named(function.name(), "best"),
                parameters,
                List.of(call, reduce),
                returned,
                TypedFunction.Returns.STREAM));
    }

    /** A reduce would lose what a row carries, such as its path. So one function lists the keys, and one picks a row. */
    private List<TypedFunction> firstForEachKey(
            FunctionName name, RowType parameters, RowType keys, RowType rest, RowType results, List<Stage.Key> order) {
        Stage.Match call = Rows.call(name, parameters, results);
        RowType withKeys = parameters.plus(keys.slots());
        TypedFunction list = function(
                named(name, "keys"),
                parameters,
                List.of(call, new Stage.Select(keys), new Stage.Distinct(keys)),
                keys,
                TypedFunction.Returns.STREAM);
        TypedFunction first = function(
                named(name, "first"),
                withKeys,
                List.of(call, new Stage.Order(order, call.output())),
                rest,
                TypedFunction.Returns.FIRST);
        List<Stage> both = List.of(Rows.call(list.name(), parameters, keys), Rows.call(first.name(), withKeys, rest));
        return List.of(
                list, first, function(named(name, "best"), parameters, both, results, TypedFunction.Returns.STREAM));
    }

    private TypedFunction function(
            FunctionName name, RowType parameters, List<Stage> body, RowType returned, TypedFunction.Returns returns) {
        return new TypedFunction(name, parameters, body, returned.variables(), returns, Rows.renamed(returned, fresh));
    }

    private static RowType where(RowType results, List<Change> changes, Predicate<Change> test) {
        return new RowType(IntStream.range(0, results.size())
                .filter(index -> test.test(changes.get(index)))
                .mapToObj(results.slots()::get)
                .toList());
    }

    private static FunctionName named(FunctionName function, String purpose) {
        return new FunctionName(function.name() + "#" + purpose);
    }
}
