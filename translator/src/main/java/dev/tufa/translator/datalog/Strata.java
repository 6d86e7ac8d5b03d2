package dev.tufa.translator.datalog;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;

/** A program's predicates, grouped by mutual recursion and ordered so that each group follows those that it calls. */
public final class Strata {
    private final List<Stratum> ordered = new ArrayList<>();
    private final Map<Predicate, Stratum> byPredicate = new HashMap<>();

    /** Predicates that are evaluated together. */
    public record Stratum(Set<Predicate> predicates, boolean recursive) {}

    private record Visit(Predicate predicate, int number, Iterator<Predicate> callees) {}

    /** Finds the strongly connected components by Gabow's path-based algorithm, without recursion. */
    public Strata(Program program) {
        Map<Predicate, Integer> numbers = new HashMap<>();
        Deque<Predicate> unassigned = new ArrayDeque<>();
        Deque<Integer> roots = new ArrayDeque<>();
        Deque<Visit> path = new ArrayDeque<>();
        Consumer<Predicate> enter = predicate -> {
            int number = numbers.size();
            numbers.put(predicate, number);
            unassigned.push(predicate);
            roots.push(number);
            path.push(new Visit(predicate, number, program.callees(predicate).iterator()));
        };
        enter.accept(program.goal());
        while (!path.isEmpty()) {
            Visit visit = path.element();
            if (visit.callees().hasNext()) {
                Predicate callee = visit.callees().next();
                Integer number = numbers.get(callee);
                if (number == null) {
                    enter.accept(callee);
                } else if (!byPredicate.containsKey(callee)) {
                    while (roots.element() > number) {
                        roots.pop();
                    }
                }
            } else {
                path.pop();
                if (roots.element() == visit.number()) {
                    roots.pop();
                    close(program, visit.predicate(), unassigned);
                }
            }
        }
    }

    private void close(Program program, Predicate root, Deque<Predicate> unassigned) {
        Set<Predicate> members = new LinkedHashSet<>();
        while (!members.contains(root)) {
            members.add(unassigned.pop());
        }
        boolean recursive = members.size() > 1 || program.callees(root).contains(root);
        Stratum stratum = new Stratum(Collections.unmodifiableSet(members), recursive);
        ordered.add(stratum);
        members.forEach(member -> byPredicate.put(member, stratum));
    }

    /** Lowest first; the goal's is the last. */
    public List<Stratum> ordered() {
        return Collections.unmodifiableList(ordered);
    }

    public Stratum of(Predicate predicate) {
        return Objects.requireNonNull(byPredicate.get(predicate));
    }

    public boolean isRecursive(Predicate predicate) {
        return of(predicate).recursive();
    }

    /** Whether the two predicates are in the same stratum. */
    public boolean together(Predicate first, Predicate second) {
        return of(first).predicates().contains(second);
    }
}
