package dev.tufa.runtime.proof;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.PriorityQueue;
import java.util.Queue;

/**
 * Chooses for each goal a derivation of least depth, by Knuth's generalisation of Dijkstra's algorithm. A derivation is
 * chosen only after all its premises, so no proof is circular.
 */
final class LeastDepth {
    static final int UNPROVED = Integer.MAX_VALUE;

    private final Map<Goal, Candidate> chosen = new HashMap<>();

    private static final class Candidate {
        private final Goal goal;
        private final List<Entry> entries;
        private final int order;
        private int unproved;
        private int depth;

        Candidate(Goal goal, List<Entry> entries, int order, int premises) {
            this.goal = goal;
            this.entries = entries;
            this.order = order;
            unproved = premises;
            depth = goal.weight;
        }
    }

    LeastDepth(List<Goal> goals) {
        Queue<Candidate> ready = new PriorityQueue<>(
                Comparator.<Candidate>comparingInt(each -> each.depth).thenComparingInt(each -> each.order));
        Map<Goal, List<Candidate>> users = new HashMap<>();
        int order = 0;
        for (Goal goal : goals) {
            for (List<Entry> derivation : goal.derivations) {
                List<Goal> premises = new ArrayList<>();
                Entry.addPremises(derivation, premises);
                Candidate candidate = new Candidate(goal, derivation, order++, premises.size());
                premises.forEach(premise ->
                        users.computeIfAbsent(premise, key -> new ArrayList<>()).add(candidate));
                if (premises.isEmpty()) {
                    ready.add(candidate);
                }
            }
        }
        for (Candidate next = ready.poll(); next != null; next = ready.poll()) {
            if (chosen.putIfAbsent(next.goal, next) == null) {
                for (Candidate user : users.getOrDefault(next.goal, List.of())) {
                    user.depth = Math.max(user.depth, next.depth + user.goal.weight);
                    if (--user.unproved == 0) {
                        ready.add(user);
                    }
                }
            }
        }
    }

    int depth(Goal goal) {
        Candidate best = chosen.get(goal);
        return best == null ? UNPROVED : best.depth;
    }

    /** The derivation of a goal that has a proof. */
    List<Entry> derivation(Goal goal) {
        return Objects.requireNonNull(chosen.get(goal)).entries;
    }
}
