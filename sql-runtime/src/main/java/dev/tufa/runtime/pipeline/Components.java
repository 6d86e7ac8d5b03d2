package dev.tufa.runtime.pipeline;

import dev.tufa.translator.typed.Conjunction;
import dev.tufa.translator.typed.Constraint;
import dev.tufa.translator.typed.Sort;
import dev.tufa.translator.typed.Variable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * Splits a conjunction into parts that constrain no variable in common. The answers of the whole
 * are the product of the parts' answers, so the parts can run one after another.
 */
final class Components {
    private final int[] parents;

    private Components(int size) {
        parents = IntStream.range(0, size).toArray();
    }

    /**
     * The parts, in order of first appearance.
     *
     * @param settled variables that are already bound, and so connect nothing
     */
    static List<Conjunction> of(Conjunction whole, Predicate<Variable> settled) {
        List<Constraint> constraints = whole.constraints();
        List<Set<Variable>> uses = constraints.stream().map(Uses::of).toList();
        Components components = new Components(constraints.size());
        Map<Variable, Integer> firstUser = new HashMap<>();
        for (int index = 0; index < constraints.size(); index++) {
            for (Variable variable : uses.get(index)) {
                Integer earlier = firstUser.putIfAbsent(variable, index);
                if (earlier != null && !settled.test(variable)) {
                    components.join(earlier, index);
                }
            }
        }
        if (constraints.isEmpty()
                || !firstUser.keySet().containsAll(whole.sorts().keySet())) {
            return List.of(whole);
        }
        Map<Integer, List<Integer>> members = new LinkedHashMap<>();
        for (int index = 0; index < constraints.size(); index++) {
            members.computeIfAbsent(components.root(index), root -> new ArrayList<>())
                    .add(index);
        }
        List<Conjunction> parts = new ArrayList<>();
        for (List<Integer> indices : members.values()) {
            Map<Variable, Sort> sorts = new LinkedHashMap<>();
            indices.stream()
                    .flatMap(index -> uses.get(index).stream())
                    .filter(whole.sorts()::containsKey)
                    .forEach(variable -> sorts.put(variable, whole.sort(variable)));
            parts.add(new Conjunction(indices.stream().map(constraints::get).toList(), sorts));
        }
        return parts;
    }

    private void join(int left, int right) {
        parents[root(right)] = root(left);
    }

    private int root(int member) {
        int node = member;
        while (parents[node] != node) {
            parents[node] = parents[parents[node]];
            node = parents[node];
        }
        return node;
    }
}
