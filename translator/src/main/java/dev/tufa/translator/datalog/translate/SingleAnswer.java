package dev.tufa.translator.datalog.translate;

import dev.tufa.translator.datalog.Literal;
import dev.tufa.translator.typed.Variable;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * Proves from functional dependencies that a body has at most one answer for each call. {@code return first} then needs
 * no limit, and the function can be inlined. Declared cardinalities are not used, because a transaction may exceed them
 * until it commits.
 */
final class SingleAnswer {
    private SingleAnswer() {}

    static boolean isSingle(Body body, List<Variable> callKey, Set<Variable> rowKey) {
        Set<Variable> determined = new HashSet<>(callKey);
        int before = -1;
        while (determined.size() > before) {
            before = determined.size();
            for (Literal literal : body.literals) {
                if (isFunctional(literal) && determined.containsAll(literal.inputs())) {
                    determined.addAll(literal.variables());
                }
            }
        }
        return determined.containsAll(rowKey);
    }

    private static boolean isFunctional(Literal literal) {
        return literal instanceof Literal.Let
                || literal instanceof Literal.TypeOf
                || (literal instanceof Literal.Atom atom && atom.predicate().single());
    }
}
