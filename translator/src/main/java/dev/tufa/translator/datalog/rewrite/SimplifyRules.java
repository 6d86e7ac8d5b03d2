package dev.tufa.translator.datalog.rewrite;

import dev.tufa.translator.datalog.Literal;
import dev.tufa.translator.datalog.Modifier;
import dev.tufa.translator.datalog.Predicate;
import dev.tufa.translator.datalog.Rule;
import dev.tufa.translator.typed.Sort;
import dev.tufa.translator.typed.Variable;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;

/**
 * Tidies a rule after inlining: unifies the two variables of an {@code is}, and drops an {@code isa} of an instance
 * that another literal already proves to exist.
 *
 * <pre>
 * before: p(x, y) :- isa(x), has(x, z), y is z.
 * after:  p(x, y) :- has(x, y).
 * </pre>
 *
 * <p>Sound because the variable's sort still checks its type. It is not for a variable that may be empty, since {@code
 * is} and {@code isa} also reject empty values.
 */
final class SimplifyRules {
    private SimplifyRules() {}

    static Rule apply(Rule rule) {
        return dropImpliedIsa(unify(rule));
    }

    /** Whether the rule can have no answers, because a variable that may not be empty has no possible type. */
    static boolean isUnsatisfiable(Rule rule) {
        return rule.modifier() == null
                && rule.domains().values().stream()
                        .anyMatch(domain -> !domain.optional() && domain.sort().isEmpty());
    }

    private static Rule unify(Rule rule) {
        Map<Variable, Variable> replacements = new HashMap<>();
        Set<Variable> head = new HashSet<>(rule.head());
        Deque<Literal> others = new ArrayDeque<>();
        for (int index = rule.body().size() - 1; index >= 0; index--) {
            Literal literal = rule.body().get(index);
            if (literal instanceof Literal.Is is && canUnify(rule, is)) {
                Variable left = resolve(is.left(), replacements);
                Variable right = resolve(is.right(), replacements);
                if (!left.equals(right)) {
                    boolean keepsRight = head.contains(right);
                    replacements.put(keepsRight ? left : right, keepsRight ? right : left);
                }
            } else {
                others.push(literal);
            }
        }
        if (others.size() == rule.body().size()) {
            return rule;
        }
        UnaryOperator<Variable> renaming = variable -> resolve(variable, replacements);
        return rule.rename(renaming)
                .withBody(
                        others.stream().map(literal -> literal.rename(renaming)).toList());
    }

    /** The find operation of union-find, with path halving. */
    private static Variable resolve(Variable variable, Map<Variable, Variable> replacements) {
        Variable current = variable;
        for (Variable next = replacements.get(current); next != null; next = replacements.get(current)) {
            Variable further = replacements.getOrDefault(next, next);
            replacements.put(current, further);
            current = further;
        }
        return current;
    }

    /** A modifier's partition variables are not unified, because they must stay separate from its other variables. */
    private static boolean canUnify(Rule rule, Literal.Is is) {
        Modifier modifier = rule.modifier();
        return is.variables().stream()
                .noneMatch(variable -> rule.domain(variable).optional()
                        || rule.sort(variable) instanceof Sort.ListOf
                        || (modifier != null && modifier.partition().contains(variable)));
    }

    private static Rule dropImpliedIsa(Rule rule) {
        Set<Variable> existing = new HashSet<>(rule.boundHead());
        for (Literal literal : rule.body()) {
            if (literal instanceof Literal.Has
                    || literal instanceof Literal.Links
                    || literal instanceof Literal.Iid
                    || literal instanceof Literal.Materialized) {
                existing.addAll(literal.variables());
            } else if (literal instanceof Literal.Atom atom
                    && atom.isPositive()
                    && atom.predicate().kind() != Predicate.Kind.UNION) {
                // A call that also takes the variable as an argument cannot be what binds it.
                atom.predicate().freeOf(atom.arguments()).stream()
                        .filter(variable -> !atom.inputs().contains(variable))
                        .forEach(existing::add);
            }
        }
        List<Literal> body = new ArrayList<>();
        for (Literal literal : rule.body()) {
            boolean implied = literal instanceof Literal.Isa isa
                    && !rule.domain(isa.instance()).optional()
                    && !existing.add(isa.instance());
            if (!implied) {
                body.add(literal);
            }
        }
        return rule.withBody(body);
    }
}
