package dev.tufa.translator.datalog;

import dev.tufa.translator.typed.Sort;
import dev.tufa.translator.typed.Variable;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Finds where rules make values that are not stored, which is how a recursion can fail to end. */
public final class ComputedValues {
    private ComputedValues() {}

    /** Whether a recursion computes new values, and so may never end. One over stored data alone always ends. */
    public static boolean mayDiverge(Program program, Strata.Stratum stratum) {
        return stratum.recursive()
                && stratum.predicates().stream()
                        .flatMap(predicate -> program.rules(predicate).stream())
                        .anyMatch(rule -> !positions(rule).isEmpty());
    }

    /** The positions of the head whose values the rule computes. */
    public static List<Integer> positions(Rule rule) {
        Set<Variable> computed = new HashSet<>(
                rule.modifier() == null ? List.of() : rule.modifier().results());
        for (Literal literal : rule.body()) {
            boolean fresh = !Collections.disjoint(literal.inputs(), computed);
            if (literal instanceof Literal.Let let
                    && (fresh || !let.alternatives().stream().allMatch(Expressions::isSelection))) {
                computed.add(let.variable());
            } else if (literal instanceof Literal.Element element
                    && (fresh || !Expressions.isSelection(element.list()))) {
                computed.addAll(List.of(element.item(), element.index()));
            } else if (literal instanceof Literal.Is is && !Collections.disjoint(is.variables(), computed)) {
                computed.addAll(is.variables());
            } else if (literal instanceof Literal.Atom atom && !atom.predicate().isFinite()) {
                atom.predicate().freeOf(atom.arguments()).stream()
                        .filter(variable -> !(rule.sort(variable) instanceof Sort.Instances))
                        .forEach(computed::add);
            }
        }
        return Predicate.positions(rule.head().size()).stream()
                .filter(position -> computed.contains(rule.head().get(position)))
                .toList();
    }
}
