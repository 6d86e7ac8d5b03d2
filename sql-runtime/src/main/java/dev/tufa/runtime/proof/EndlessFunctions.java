package dev.tufa.runtime.proof;

import dev.tufa.runtime.pipeline.Execution;
import dev.tufa.runtime.pipeline.ReadStatement;
import dev.tufa.translator.datalog.Change;
import dev.tufa.translator.datalog.Predicate;
import dev.tufa.translator.datalog.Program;
import dev.tufa.translator.datalog.Rule;
import dev.tufa.translator.graph.Components;
import dev.tufa.translator.typed.Conjunction;
import dev.tufa.translator.typed.Constraint;
import dev.tufa.translator.typed.FunctionName;
import dev.tufa.translator.typed.RowType;
import dev.tufa.translator.typed.Slot;
import dev.tufa.translator.typed.Sort;
import dev.tufa.translator.typed.Stage;
import dev.tufa.translator.typed.TypedFunction;
import dev.tufa.translator.typed.TypedQuery;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Finds the functions whose rows may be endless although a query that calls them ends. */
final class EndlessFunctions {
    private final Set<FunctionName> endless = new HashSet<>();
    private final Map<FunctionName, List<Change>> pruned = new HashMap<>();
    private final Fresh fresh;
    private final int literals;
    private boolean allPruned = true;

    /**
     * Takes the recursions that compute values, and the functions that pass their rows on, if the plan prunes a recursion
     * or a limit may stop one.
     */
    EndlessFunctions(TypedQuery query, List<ReadStatement> reads, Execution execution, Fresh fresh) {
        this.fresh = fresh;
        literals = execution.literals().size();
        Map<Predicate, List<Change>> dominances = dominances(reads, execution);
        Map<FunctionName, TypedFunction> functions = query.functions();
        Function<FunctionName, Set<FunctionName>> callees = name -> {
            TypedFunction function = Objects.requireNonNull(functions.get(name));
            return function.returns() == TypedFunction.Returns.STREAM ? streamed(function.body()) : Set.of();
        };
        for (Set<FunctionName> component : Components.of(functions.keySet(), callees)) {
            Set<FunctionName> called = component.stream()
                    .flatMap(name -> callees.apply(name).stream())
                    .collect(Collectors.toSet());
            List<TypedFunction> members = component.stream().map(functions::get).toList();
            boolean computes =
                    !Collections.disjoint(called, component) && members.stream().anyMatch(EndlessFunctions::hasValues);
            if (computes) {
                members.forEach(function ->
                        changes(function, dominances).ifPresent(changes -> pruned.put(function.name(), changes)));
                allPruned &= pruned.keySet().containsAll(component);
            }
            if (computes || !Collections.disjoint(called, endless)) {
                endless.addAll(component);
            }
        }
        if (dominances.isEmpty()
                && !isLimited(query.stages())
                && functions.values().stream().noneMatch(this::isLimited)) {
            endless.clear();
        }
    }

    boolean isEmpty() {
        return endless.isEmpty();
    }

    DepthBound bounded() {
        return new DepthBound(endless, fresh, literals);
    }

    /** The best rows, if the plan prunes every endless recursion by one cost. */
    Optional<FiniteCalls> best() {
        return allPruned && !isEmpty() ? Optional.of(new BestCalls(endless, pruned, fresh)) : Optional.empty();
    }

    /** Some of the rows, for a run at {@link DepthBound#SAMPLED}. */
    FiniteCalls sample() {
        return best().orElseGet(this::bounded);
    }

    private static Map<Predicate, List<Change>> dominances(List<ReadStatement> reads, Execution execution) {
        Map<Predicate, List<Change>> dominances = new LinkedHashMap<>();
        for (ReadStatement read : reads) {
            Program program = read.plan(execution).program();
            for (Rule rule : program.rules()) {
                program.pruning(rule.predicate())
                        .flatMap(pruning -> pruning.dominances().stream().findFirst())
                        .ifPresent(changes -> dominances.put(rule.predicate(), changes));
            }
        }
        return dominances;
    }

    /** A function's predicates are named after it and end in its results. They may lack keys, but no computed value. */
    private static Optional<List<Change>> changes(TypedFunction function, Map<Predicate, List<Change>> dominances) {
        String name = Pattern.quote(function.name().name()) + "(_\\d+)*";
        return dominances.entrySet().stream()
                .filter(entry -> entry.getKey().name().matches(name))
                .map(entry -> ofResults(function.results(), entry.getKey().arguments(), entry.getValue()))
                .filter(changes -> changes.stream().filter(Change::isOrdered).count() == 1)
                .findFirst();
    }

    private static List<Change> ofResults(RowType results, List<Predicate.Argument> positions, List<Change> changes) {
        Deque<Change> ofValues = IntStream.range(0, positions.size())
                .filter(position -> isValue(positions.get(position).sort()))
                .mapToObj(changes::get)
                .collect(Collectors.toCollection(ArrayDeque::new));
        Deque<Change> ofResults = new ArrayDeque<>();
        for (int index = results.size() - 1; index >= 0; index--) {
            Sort sort = results.slots().get(index).sort();
            Change change = isValue(sort) && !ofValues.isEmpty() ? ofValues.removeLast() : Change.NONE;
            // Pruning orders lists by their length, which no stage can.
            ofResults.push(change.isOrdered() && sort instanceof Sort.ListOf ? Change.ANY : change);
        }
        return List.copyOf(ofResults);
    }

    private static boolean hasValues(TypedFunction function) {
        return function.parameters().plus(function.results().slots()).slots().stream()
                .map(Slot::sort)
                .anyMatch(EndlessFunctions::isValue);
    }

    private static boolean isValue(Sort sort) {
        return sort instanceof Sort.Values || sort instanceof Sort.ListOf;
    }

    private boolean isLimited(TypedFunction function) {
        return isLimited(function.body())
                || (function.returns() != TypedFunction.Returns.STREAM
                        && !Collections.disjoint(streamed(function.body()), endless));
    }

    private boolean isLimited(List<Stage> stages) {
        return IntStream.range(0, stages.size())
                .filter(index -> stages.get(index) instanceof Stage.Limit)
                .anyMatch(index -> !Collections.disjoint(streamed(stages.subList(0, index)), endless));
    }

    /** The functions of which each further row can only add to the rows of the stages. */
    static Set<FunctionName> streamed(List<Stage> stages) {
        Set<FunctionName> called = new HashSet<>();
        for (Stage stage : stages.subList(Rows.endOfBarriers(stages), stages.size())) {
            if (stage instanceof Stage.Match match) {
                called.addAll(streamed(match.pattern()));
            }
        }
        return called;
    }

    static Set<FunctionName> streamed(Conjunction pattern) {
        Set<FunctionName> called = new HashSet<>();
        for (Constraint constraint : pattern.constraints()) {
            if (constraint instanceof Constraint.Call call) {
                called.add(call.function());
            } else if (constraint instanceof Constraint.Or or) {
                or.branches().forEach(branch -> called.addAll(streamed(branch)));
            }
        }
        return called;
    }
}
