package dev.tufa.translator.datalog.cost;

import dev.tufa.translator.datalog.Predicate;
import dev.tufa.translator.typed.Variable;
import java.util.List;

/** A predicate with an adornment: the positions whose values the caller supplies. */
public record Call(Predicate predicate, List<Integer> bound) {
    public static Call declared(Predicate predicate) {
        return new Call(predicate, predicate.bound());
    }

    /** Whether the predicate has parameters, and is computed for all their values at once. */
    public boolean dropsDemand() {
        return bound.isEmpty() && !predicate.bound().isEmpty();
    }

    public List<Variable> boundOf(List<Variable> arguments) {
        return bound.stream().map(arguments::get).toList();
    }
}
