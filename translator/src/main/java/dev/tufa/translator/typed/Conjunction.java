package dev.tufa.translator.typed;

import dev.tufa.error.stop.Checkpoint;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Constraints that hold together. Their order carries no meaning, except that {@link
 * Constraint.Try} blocks come in an order in which they can run.
 *
 * @param sorts every variable that is visible here and used in this scope or below, as narrowed
 *     here. The compiler enforces these as filters; an empty sort matches nothing.
 */
public record Conjunction(List<Constraint> constraints, Map<Variable, Sort> sorts) {
    /** Holds of every row. */
    public static final Conjunction TRUE = new Conjunction(List.of(), Map.of());

    public Conjunction {
        Checkpoint.poll();
        constraints = List.copyOf(constraints);
        sorts = Collections.unmodifiableMap(new LinkedHashMap<>(sorts));
    }

    /** The sort of a variable that this conjunction is known to use. */
    public Sort sort(Variable variable) {
        Sort sort = sorts.get(variable);
        if (sort == null) {
            throw new IllegalArgumentException(variable + " is not in the conjunction");
        }
        return sort;
    }
}
