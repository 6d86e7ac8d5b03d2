package dev.tufa.translator.graph;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;

/** Strongly connected components, by Gabow's path-based algorithm. It does not recurse, since a path can be long. */
public final class Components {
    private record Visit<T>(T node, int number, Iterator<T> successors) {}

    private Components() {}

    /** The components that the starting nodes reach, each after all those that it has an edge to. */
    public static <T> List<Set<T>> of(Collection<T> starts, Function<T, ? extends Collection<T>> successors) {
        List<Set<T>> components = new ArrayList<>();
        Map<T, Integer> numbers = new HashMap<>();
        Set<T> assigned = new HashSet<>();
        Deque<T> unassigned = new ArrayDeque<>();
        Deque<Integer> roots = new ArrayDeque<>();
        Deque<Visit<T>> path = new ArrayDeque<>();
        Consumer<T> reach = node -> {
            Integer number = numbers.putIfAbsent(node, numbers.size());
            if (number == null) {
                unassigned.push(node);
                roots.push(numbers.size() - 1);
                path.push(new Visit<>(
                        node, numbers.size() - 1, successors.apply(node).iterator()));
            }
            while (number != null && !assigned.contains(node) && roots.element() > number) {
                roots.pop();
            }
        };
        for (T start : starts) {
            reach.accept(start);
            while (!path.isEmpty()) {
                Visit<T> visit = path.element();
                if (visit.successors().hasNext()) {
                    reach.accept(visit.successors().next());
                } else if (path.pop().number() == roots.element()) {
                    roots.pop();
                    Set<T> members = new LinkedHashSet<>();
                    while (!members.contains(visit.node())) {
                        members.add(unassigned.pop());
                    }
                    assigned.addAll(members);
                    components.add(members);
                }
            }
        }
        return components;
    }
}
