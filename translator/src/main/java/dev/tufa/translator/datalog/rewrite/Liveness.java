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
 * Says which variables must cross each cut of a rule's body. Carrying all that the head needs would make the relations
 * at the cuts ever wider, so one that holds many such variables is set aside, and joined again at the end.
 *
 * <pre>
 * first(x, a, b) :- ...     second(x, a, b, c, d) :- first(x, a, b), ...     p(a, b, c, d) :- second(x, a, b, c, d).
 * first(x, a, b) :- ...     second(x, c, d) :- first(x, a, b), ...           p(a, b, c, d) :- second(x, c, d), first(x, a, b).
 * </pre>
 *
 * Sound because the variables that it shares with the rest of the body are kept for that join.
 */
final class Liveness {
    private static final int MOST_IDLE = 32;

    private final Map<Variable, Integer> lastUses = new HashMap<>();
    private final Set<Variable> needed;
    private final Deque<Literal> aside = new ArrayDeque<>();

    /** What joins the relation last set aside to the rest of the body. */
    private Set<Variable> shared = new HashSet<>();

    Liveness(Rule rule) {
        needed = rule.needed();
        for (int index = 0; index < rule.body().size(); index++) {
            for (Variable variable : rule.body().get(index).variables()) {
                lastUses.put(variable, index);
            }
        }
    }

    /** Whether a variable must cross a cut made before the literal at {@code index}. */
    boolean crosses(Variable variable, int index) {
        return isUsedFrom(variable, index) || needed.contains(variable) || shared.contains(variable);
    }

    /** Notes the relation of a cut, and sets it aside if many of its variables only wait for the head. */
    void cut(Literal relation, int index) {
        Map<Boolean, List<Variable>> used = relation.variables().stream()
                .collect(Collectors.partitioningBy(variable -> isUsedFrom(variable, index)));
        List<Variable> idle = used.getOrDefault(false, List.of());
        if (idle.size() > MOST_IDLE) {
            idle.forEach(needed::remove);
            shared = new HashSet<>(used.getOrDefault(true, List.of()));
            aside.push(relation);
        }
    }

    /** The end of the body, followed by the relations that were set aside, the latest first. */
    List<Literal> rejoined(List<Literal> body) {
        return Stream.concat(body.stream(), aside.stream().filter(relation -> !body.contains(relation)))
                .toList();
    }

    private boolean isUsedFrom(Variable variable, int index) {
        return lastUses.getOrDefault(variable, -1) >= index;
    }
}
