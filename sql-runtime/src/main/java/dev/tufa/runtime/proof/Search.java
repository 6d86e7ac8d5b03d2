package dev.tufa.runtime.proof;

import dev.tufa.runtime.pipeline.Execution;
import dev.tufa.translator.typed.Datum;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A breadth-first search backwards from the answers. Each level derives all goals up to the next calls. A proof of
 * depth n lies within n levels, so the search can stop once each answer has a proof no deeper than the levels done. A
 * goal is derived only once, so the search ends on cyclic data.
 */
final class Search {
    private final Execution execution;
    private final Map<ProofRule, Map<List<@Nullable Datum>, Goal>> known = new HashMap<>();
    private final Map<ProofRule, List<Goal>> waiting = new LinkedHashMap<>();
    private final Map<ProofRule, List<Goal>> waitingCalls = new LinkedHashMap<>();
    private final Map<ProofRule, WideningLookup> witnesses = new HashMap<>();
    private final List<Goal> goals = new ArrayList<>();

    Search(Execution execution) {
        this.execution = execution;
    }

    Execution execution() {
        return execution;
    }

    /** The goal of a rule about these cells, as a premise. A new one waits for its turn. */
    Entry.Premise premise(ProofRule rule, List<@Nullable Datum> cells) {
        return new Entry.Premise(known.computeIfAbsent(rule, key -> new HashMap<>())
                .computeIfAbsent(cells, key -> {
                    Goal goal = new Goal(cells, rule.isCall() ? 1 : 0);
                    goals.add(goal);
                    (rule.isCall() ? waitingCalls : waiting)
                            .computeIfAbsent(rule, same -> new ArrayList<>())
                            .add(goal);
                    return goal;
                }));
    }

    /** What a rule has read in this search. It holds only for this run's bound on the depth. */
    WideningLookup witnesses(ProofRule rule, Supplier<WideningLookup> first) {
        return witnesses.computeIfAbsent(rule, key -> first.get());
    }

    /** A premise that any one of these derivations proves. */
    Entry.Premise anyOf(List<List<Entry>> derivations) {
        Goal goal = new Goal(List.of(), 0);
        goal.derivations.addAll(derivations);
        goals.add(goal);
        return new Entry.Premise(goal);
    }

    /** The best derivations, if every one of the roots has a proof. */
    Optional<LeastDepth> prove(List<Goal> roots) {
        for (int level = 0; ; level++) {
            while (!waiting.isEmpty()) {
                execution.session().checkCancelled();
                ProofRule rule = waiting.keySet().iterator().next();
                rule.derive(Objects.requireNonNull(waiting.remove(rule)), this);
            }
            LeastDepth best = new LeastDepth(goals);
            int deepest = roots.stream().mapToInt(best::depth).max().orElse(0);
            if (deepest <= level || waitingCalls.isEmpty()) {
                return deepest == LeastDepth.UNPROVED ? Optional.empty() : Optional.of(best);
            }
            waiting.putAll(waitingCalls);
            waitingCalls.clear();
        }
    }
}
