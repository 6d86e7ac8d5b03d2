package dev.tufa.translator.datalog.rewrite;

import dev.tufa.translator.datalog.FixedVariables;
import dev.tufa.translator.datalog.Keys;
import dev.tufa.translator.datalog.Literal;
import dev.tufa.translator.datalog.Names;
import dev.tufa.translator.datalog.Predicate;
import dev.tufa.translator.datalog.Program;
import dev.tufa.translator.datalog.Rule;
import dev.tufa.translator.datalog.Strata;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Replaces a relation that only looks its one row up by that look-up. Saying it again costs an index probe, where a
 * relation can cost a statement.
 *
 * <pre>
 * demand(x) :- has(x, k), k == ?1.     f(x, y) :- demand(x), a(x, y).
 * f(x, y) :- has(x, k), k == ?1, a(x, y).
 * </pre>
 */
final class InlineLookUps {
    private static final int MOST_LITERALS = 8;

    private InlineLookUps() {}

    static Program apply(Program program, Keys keys, Names names) {
        Map<Predicate, Rule> lookUps = new HashMap<>();
        Map<Rule, Rule> rewritten = new HashMap<>();
        for (Strata.Stratum stratum : new Strata(program).ordered()) {
            for (Predicate predicate : stratum.predicates()) {
                for (Rule original : program.rules(predicate)) {
                    Rule rule = inline(original, lookUps, names);
                    rewritten.put(original, rule);
                    if (program.rules(predicate).size() == 1 && isLookUp(rule, keys)) {
                        lookUps.put(predicate, rule);
                    }
                }
            }
        }
        return program.withRules(program.rules().stream()
                .map(rule -> rewritten.getOrDefault(rule, rule))
                .toList());
    }

    /** The JVM reads an operation's demand as a relation. */
    private static Rule inline(Rule original, Map<Predicate, Rule> lookUps, Names names) {
        Rule rule = original;
        for (Literal.Atom atom : original.atoms()) {
            Rule lookUp = lookUps.get(atom.predicate());
            if (lookUp != null && atom.isPositive() && rule.predicate().kind() != Predicate.Kind.COMPUTED) {
                rule = Substitution.apply(List.of(rule), atom, List.of(lookUp), names)
                        .get(0);
            }
        }
        return rule;
    }

    private static boolean isLookUp(Rule rule, Keys keys) {
        return rule.predicate().kind() == Predicate.Kind.RELATION
                && rule.modifier() == null
                && rule.body().size() <= MOST_LITERALS
                && rule.head().stream()
                        .noneMatch(variable -> rule.domain(variable).optional())
                && rule.body().stream().allMatch(new FixedVariables(rule, keys)::isDefining);
    }
}
