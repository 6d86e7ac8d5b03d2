package dev.tufa.translator.datalog.rewrite;

import dev.tufa.translator.datalog.Literal;
import dev.tufa.translator.datalog.Predicate;
import dev.tufa.translator.datalog.Program;
import dev.tufa.translator.datalog.Rule;
import java.util.HashMap;
import java.util.Map;

/**
 * Replaces a relation that only copies another by the original. Magic sets make many copies, and each could cost a
 * statement.
 *
 * <pre>
 * before: demand(x) :- before(x).     f(x, y) :- demand(x), a(x, y).
 * after:  f(x, y) :- before(x), a(x, y).
 * </pre>
 *
 * <p>Sound because the two have the same rows. It is not if the rule drops, reorders or repeats a column, narrows a
 * sort or has a modifier.
 */
final class RemoveCopies {
    private RemoveCopies() {}

    static Program apply(Program program) {
        Map<Predicate, Predicate> originals = new HashMap<>();
        for (Rule rule : program.rules()) {
            if (isCopy(rule) && program.rules(rule.predicate()).size() == 1) {
                Predicate source = rule.atoms().get(0).predicate();
                originals.put(rule.predicate(), originals.getOrDefault(source, source));
            }
        }
        return program.mapRules(rule -> rule.calling(originals));
    }

    /** Neither predicate may have bound positions, because those are the join columns of a negated or optional call. */
    private static boolean isCopy(Rule rule) {
        return rule.predicate().kind() == Predicate.Kind.RELATION
                && rule.predicate().bound().isEmpty()
                && rule.modifier() == null
                && rule.body().size() == 1
                && rule.body().get(0) instanceof Literal.Atom atom
                && atom.isPositive()
                && atom.predicate().kind() == Predicate.Kind.RELATION
                && atom.predicate().bound().isEmpty()
                && atom.arguments().equals(rule.head())
                && rule.acceptsEveryRow(atom);
    }
}
