package dev.tufa.differential;

import dev.tufa.api.Concept;
import dev.tufa.syntax.tree.Clause;
import dev.tufa.syntax.tree.FunctionDefinition;
import dev.tufa.syntax.tree.Return;
import dev.tufa.syntax.tree.VariableName;
import dev.tufa.value.Value;
import dev.tufa.value.ValueType;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BiFunction;
import java.util.stream.IntStream;

/**
 * Evaluates calls. A function gives a row for each row of its body, repeats included. But functions that call each other
 * give sets, and are run again and again until no call's rows change.
 */
final class Functions {
    private record Call(String name, List<Concept> arguments) {}

    private final Map<String, FunctionDefinition> definitions = new LinkedHashMap<>();
    private final BiFunction<List<Clause>, Bindings, List<Bindings>> pipeline;
    private final Map<Call, List<List<Optional<Concept>>>> finished = new HashMap<>();

    /** The rows so far of the calls in progress, by the set of functions that they can reach, themselves included. */
    private final Map<Set<String>, Map<Call, List<List<Optional<Concept>>>>> inProgress = new HashMap<>();

    /** The functions that each function leads to by one or more calls. */
    private final Map<String, Set<String>> reach = new HashMap<>();

    Functions(List<FunctionDefinition> functions, BiFunction<List<Clause>, Bindings, List<Bindings>> pipeline) {
        functions.forEach(function -> definitions.put(function.name().name(), function));
        this.pipeline = pipeline;
    }

    boolean defines(String name) {
        return definitions.containsKey(name);
    }

    List<List<Optional<Concept>>> call(String name, List<Concept> arguments) {
        Call call = new Call(name, arguments.stream().map(Terms::plain).toList());
        if (!finished.containsKey(call)) {
            Set<String> group = reach.computeIfAbsent(name, start -> reach(start, new TreeSet<>()));
            if (!group.contains(name)) {
                List<List<Optional<Concept>>> rows = run(call);
                finished.put(call, rows);
                return rows;
            }
            Map<Call, List<List<Optional<Concept>>>> partial = inProgress.get(group);
            if (partial != null) {
                return partial.computeIfAbsent(call, unused -> List.of());
            }
            solve(call, group);
        }
        return Objects.requireNonNull(finished.get(call));
    }

    private void solve(Call first, Set<String> group) {
        Map<Call, List<List<Optional<Concept>>>> partial = new LinkedHashMap<>(Map.of(first, List.of()));
        inProgress.put(group, partial);
        int before = -1;
        while (before != size(partial)) {
            before = size(partial);
            for (Call call : List.copyOf(partial.keySet())) {
                partial.put(call, run(call).stream().distinct().toList());
            }
        }
        inProgress.remove(group);
        finished.putAll(partial);
    }

    private static int size(Map<Call, List<List<Optional<Concept>>>> calls) {
        return calls.values().stream().mapToInt(rows -> 1 + rows.size()).sum();
    }

    private List<List<Optional<Concept>>> run(Call call) {
        FunctionDefinition function = Objects.requireNonNull(definitions.get(call.name()));
        Bindings input = Bindings.NONE;
        for (int index = 0; index < call.arguments().size(); index++) {
            String parameter = function.parameters().get(index).variable().name();
            input = input.with(parameter, Optional.of(call.arguments().get(index)));
        }
        List<Bindings> rows = pipeline.apply(function.body().clauses(), input);
        Return result = function.body().result();
        if (result instanceof Return.Reduced reduced) {
            return List.of(reduced.reducers().stream()
                    .map(each -> Evaluator.reduce(each, rows))
                    .toList());
        }
        if (result instanceof Return.One one) {
            int position = one.selector() == Return.Selector.LAST ? rows.size() - 1 : 0;
            return rows.isEmpty() ? List.of() : List.of(cells(function, one.variables(), rows.get(position)));
        }
        if (result instanceof Return.All all) {
            return rows.stream()
                    .map(row -> cells(function, all.variables(), row))
                    .toList();
        }
        return List.of(List.of(Optional.of(new Concept.Plain(Value.of(!rows.isEmpty())))));
    }

    private static List<Optional<Concept>> cells(FunctionDefinition function, List<VariableName> names, Bindings row) {
        return IntStream.range(0, names.size())
                .mapToObj(index -> {
                    String declared = function.results().get(index).label().name();
                    Optional<Concept> cell = row.get(names.get(index));
                    return ValueType.Primitive.named(declared).isPresent() ? cell.map(Terms::plain) : cell;
                })
                .toList();
    }

    private Set<String> reach(String name, Set<String> seen) {
        String body =
                Objects.requireNonNull(definitions.get(name)).body().span().text();
        for (String callee : definitions.keySet()) {
            if (body.contains(callee + "(") && seen.add(callee)) {
                reach(callee, seen);
            }
        }
        return seen;
    }
}
