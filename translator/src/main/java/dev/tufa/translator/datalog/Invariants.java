package dev.tufa.translator.datalog;

import dev.tufa.translator.typed.Sort;
import dev.tufa.translator.typed.Variable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/** What every pass may assume of a program and must preserve. It is checked only when Java assertions are enabled. */
public final class Invariants {
    private Invariants() {}

    /** Describes the first rule with a wrong arity, a wrong sort or a call that is not stratified, if there is one. */
    public static Optional<String> fault(Program program) {
        Strata strata = new Strata(program);
        Map<Predicate, Integer> rulesSeen = new HashMap<>();
        for (Rule rule : program.rules()) {
            if (rule.modifier() != null && program.rules(rule.predicate()).size() > 1) {
                return fault(rule, "has a modifier, but is not its predicate's only rule");
            }
            List<Literal.Atom> atoms = new ArrayList<>(rule.atoms());
            atoms.add(Literal.Atom.of(rule.predicate(), rule.head()));
            for (Literal.Atom atom : atoms) {
                List<Rule> definition = program.rules(atom.predicate());
                Predicate declared = definition.isEmpty()
                        ? atom.predicate()
                        : definition.get(0).predicate();
                if (atom.arguments().size() != declared.arity()) {
                    return fault(rule, "gives '" + declared + "' the wrong number of arguments");
                } else if (!IntStream.range(0, declared.arity())
                        .allMatch(position -> isCompatible(
                                rule.sort(atom.arguments().get(position)),
                                declared.arguments().get(position).sort()))) {
                    return fault(rule, "gives '" + declared + "' an argument of the wrong sort");
                }
            }
            for (Literal.Atom call : rule.atoms()) {
                List<Rule> callee = program.rules(call.predicate());
                boolean monotone =
                        call.isPositive() && (callee.isEmpty() || callee.get(0).modifier() == null);
                // Magic sets can close such a cycle. The callee's rules must then come first: see PushDemand.
                boolean ordered =
                        call.predicate().isFinite() && rulesSeen.getOrDefault(call.predicate(), 0) == callee.size();
                if (!monotone && !ordered && strata.together(rule.predicate(), call.predicate())) {
                    return fault(
                            rule, "is not stratified: it needs all of '" + call.predicate() + "' within a recursion");
                }
            }
            rulesSeen.merge(rule.predicate(), 1, Integer::sum);
        }
        return Optional.empty();
    }

    /** Describes the first rule that is unsafe when its body runs from left to right, as it does once lowered. */
    public static Optional<String> bindingFault(Program program) {
        for (Rule rule : program.rules()) {
            Set<Variable> bound = new HashSet<>(rule.supplied());
            for (Literal literal : rule.body()) {
                if (!bound.containsAll(literal.inputs())) {
                    return fault(rule, "reads a variable before it is bound");
                }
                bound.addAll(literal.variables());
            }
            if (!bound.containsAll(rule.needed())) {
                return fault(rule, "leaves a variable of its head unbound");
            }
        }
        return Optional.empty();
    }

    /** Sets of types may differ, since each only filters. The kind of sort and the value type may not. */
    private static boolean isCompatible(Sort first, Sort second) {
        if (first instanceof Sort.ListOf list && second instanceof Sort.ListOf other) {
            return isCompatible(list.element(), other.element());
        }
        return first instanceof Sort.Values ? first.equals(second) : first.getClass() == second.getClass();
    }

    private static Optional<String> fault(Rule rule, String fault) {
        return Optional.of("A rule of '" + rule.predicate() + "' " + fault + ".");
    }
}
