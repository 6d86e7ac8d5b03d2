package dev.tufa.translator.datalog.rewrite;

import dev.tufa.translator.datalog.Literal;
import dev.tufa.translator.datalog.Predicate;
import dev.tufa.translator.datalog.Program;
import dev.tufa.translator.datalog.Rule;
import dev.tufa.translator.datalog.Sorts;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * Replaces a relation that only copies another by that other. Demand makes many, and each could cost a statement.
 *
 * <pre>
 * demand(x) :- before(x).     f(x, y) :- demand(x), a(x, y).
 * f(x, y) :- before(x), a(x, y).
 * </pre>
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
        UnaryOperator<Literal> redirect = literal -> literal instanceof Literal.Atom atom
                ? atom.calling(originals.getOrDefault(atom.predicate(), atom.predicate()))
                : literal;
        return program.withRules(program.rules().stream()
                .map(rule -> rule.withBody(rule.body().stream().map(redirect).toList()))
                .toList());
    }

    /** A predicate with bound positions is joined on them, which its source may not say. */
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
                && Set.copyOf(rule.head()).size() == rule.head().size()
                && IntStream.range(0, rule.head().size())
                        .allMatch(position -> Sorts.covers(
                                rule.sort(rule.head().get(position)),
                                atom.predicate().arguments().get(position).sort()));
    }
}
