package dev.tufa.translator.datalog.cost;

import dev.tufa.translator.datalog.Literal;
import dev.tufa.translator.typed.Variable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The first literals of a join order, with an estimate of their rows and work.
 *
 * @param domains for each bound variable, how many values it could have, had nothing filtered it
 * @param fetched the instances whose own rows have been read, so that their columns cost nothing more
 */
public record Prefix(List<Step> steps, Estimate estimate, Map<Variable, Double> domains, Set<Variable> fetched) {
    /**
     * A literal in its place.
     *
     * @param call the adornment, if the literal is an atom
     * @param rows the rows of the join up to and including the literal
     */
    public record Step(Literal literal, @Nullable Call call, double rows) {}

    Set<Variable> bound() {
        return domains.keySet();
    }

    public double rows() {
        return estimate.rows();
    }

    double domain(Variable variable) {
        return domains.getOrDefault(variable, 1.0);
    }

    /** The share of some rows, with so many different values of a variable, that match one row of this prefix. */
    double matching(Variable variable, double distinct) {
        return domains.containsKey(variable) ? 1 / Math.max(distinct, domain(variable)) : 1;
    }

    Prefix then(Literal literal, @Nullable Call call, Estimate next, Map<Variable, Double> found, Set<Variable> read) {
        List<Step> longer = new ArrayList<>(steps);
        longer.add(new Step(literal, call, next.rows()));
        Map<Variable, Double> known = new HashMap<>(domains);
        found.forEach((variable, distinct) -> known.merge(variable, distinct, Math::min));
        Set<Variable> atHand = new HashSet<>(fetched);
        atHand.addAll(read);
        return new Prefix(longer, next, known, atHand);
    }
}
