package dev.tufa.translator.datalog;

import dev.tufa.translator.graph.Components;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/** A program's predicates, grouped by mutual recursion and ordered so that each group follows those that it calls. */
public final class Strata {
    private final List<Stratum> ordered = new ArrayList<>();
    private final Map<Predicate, Stratum> byPredicate = new HashMap<>();

    /** Predicates that are evaluated together. */
    public record Stratum(Set<Predicate> predicates, boolean recursive) {}

    public Strata(Program program) {
        for (Set<Predicate> members : Components.of(List.of(program.goal()), program::callees)) {
            Predicate any = members.iterator().next();
            boolean recursive = members.size() > 1 || program.callees(any).contains(any);
            Stratum stratum = new Stratum(Collections.unmodifiableSet(members), recursive);
            ordered.add(stratum);
            members.forEach(member -> byPredicate.put(member, stratum));
        }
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
