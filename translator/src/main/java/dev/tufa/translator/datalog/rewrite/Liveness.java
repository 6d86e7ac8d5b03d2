package dev.tufa.translator.datalog.rewrite;

import dev.tufa.translator.datalog.Literal;
import dev.tufa.translator.datalog.Rule;
import dev.tufa.translator.typed.Variable;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Says which variables a supplementary relation must carry when {@link PushDemand} splits a rule's body. Carrying every
 * variable of the head would make these relations ever wider. So if one has many variables that only the head needs,
 * later relations omit them, and it is joined again at the end.
 *
 * <pre>
 * before: first(x, a, b) :- ...     second(x, a, b, c) :- first(x, a, b), ...     p(a, b, c) :- second(x, a, b, c).
 * after:  first(x, a, b) :- ...     second(x, c) :- first(x, a, b), ...
 *         p(a, b, c) :- second(x, c), first(x, a, b).
 * </pre>
 *
 * <p>Sound because the variables that it shares with the rest of the body are kept for that join.
 */
final class Liveness {
    private static final int MAX_HEAD_ONLY = 32;

    private final Map<Variable, Integer> lastUses = new HashMap<>();
    private final Set<Variable> needed;
    private final Deque<Literal> deferred = new ArrayDeque<>();

    /** The variables that join the most recently deferred relation to the rest of the body. */
    private Set<Variable> shared = new HashSet<>();

    Liveness(Rule rule) {
        needed = rule.needed();
        for (int index = 0; index < rule.body().size(); index++) {
            for (Variable variable : rule.body().get(index).variables()) {
                lastUses.put(variable, index);
            }
        }
    }

    /** Whether a split before the literal at {@code index} must carry the variable. */
    boolean isLive(Variable variable, int index) {
        return isUsedFrom(variable, index) || needed.contains(variable) || shared.contains(variable);
    }

    /** Records the relation made by a split, and defers it if many of its variables are needed only by the head. */
    void recordSplit(Literal relation, int index) {
        Map<Boolean, List<Variable>> used = relation.variables().stream()
                .collect(Collectors.partitioningBy(variable -> isUsedFrom(variable, index)));
        List<Variable> headOnly = used.getOrDefault(false, List.of());
        if (headOnly.size() > MAX_HEAD_ONLY) {
            headOnly.forEach(needed::remove);
            shared = new HashSet<>(used.getOrDefault(true, List.of()));
            deferred.push(relation);
        }
    }

    /** The last part of the body, followed by the deferred relations, the latest first. */
    List<Literal> rejoined(List<Literal> body) {
        return Stream.concat(body.stream(), deferred.stream().filter(relation -> !body.contains(relation)))
                .toList();
    }

    private boolean isUsedFrom(Variable variable, int index) {
        return lastUses.getOrDefault(variable, -1) >= index;
    }
}
