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
 * Inlines a relation that only looks up one row by a unique key. Repeating the look-up costs an index probe, whereas a
 * relation can cost a statement.
 *
 * <pre>
 * before: demand(x) :- has(x, k), k == ?1.     f(x, y) :- demand(x), a(x, y).
 * after:  f(x, y) :- has(x, k), k == ?1, a(x, y).
 * </pre>
 *
 * <p>Sound as any unfolding of a positive call is. It is not for a negated or optional call, or for a relation with a
 * modifier.
 */
final class InlineLookUps {
    private static final int MAX_LITERALS = 8;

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
        return program.mapRules(rule -> rewritten.getOrDefault(rule, rule));
    }

    /** The rule of an external operation is skipped, because the JVM reads its operands from the demand relation. */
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
                && rule.body().size() <= MAX_LITERALS
                && rule.head().stream()
                        .noneMatch(variable -> rule.domain(variable).optional())
                && rule.body().stream().allMatch(new FixedVariables(rule, keys)::isDefining);
    }
}
