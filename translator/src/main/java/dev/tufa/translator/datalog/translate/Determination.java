package dev.tufa.translator.datalog.translate;

import dev.tufa.translator.datalog.Literal;
import dev.tufa.translator.typed.Variable;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * Proves that a body has at most one answer for each call, so that {@code return first} has nothing to choose and the
 * function can be inlined. It relies on no declared cardinality, which a transaction may exceed until it commits.
 */
final class Determination {
    private Determination() {}

    static boolean isSingle(Body body, List<Variable> context, Set<Variable> identity) {
        Set<Variable> determined = new HashSet<>(context);
        int before = -1;
        while (determined.size() > before) {
            before = determined.size();
            for (Literal literal : body.literals) {
                if (isFunctional(literal) && determined.containsAll(literal.inputs())) {
                    determined.addAll(literal.variables());
                }
            }
        }
        return determined.containsAll(identity);
    }

    private static boolean isFunctional(Literal literal) {
        return literal instanceof Literal.Let
                || literal instanceof Literal.TypeOf
                || (literal instanceof Literal.Atom atom && atom.predicate().single());
    }
}
