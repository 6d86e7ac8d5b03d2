package dev.tufa.translator.check.scope;

import dev.tufa.error.ErrorCode;
import dev.tufa.error.Span;
import dev.tufa.error.TufaException;
import dev.tufa.translator.typed.Variable;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Checks that no {@code let} assigns an input, assigns a variable twice in one branch, or forms a cycle. */
final class Assignments {
    private Assignments() {}

    static void checkUnique(Block pattern, Set<Variable> inputs) {
        assigned(pattern).forEach((variable, span) -> {
            if (inputs.contains(variable)) {
                throw new TufaException(
                                ErrorCode.INPUT_REASSIGNED,
                                "'%s' is already bound when this stage starts, so it cannot be assigned."
                                        .formatted(variable),
                                span)
                        .withHint("Assign a new variable, and compare the two with == or 'is'.");
            }
        });
    }

    /** The variables that some branch of the block assigns. */
    private static Map<Variable, Span> assigned(Block block) {
        Map<Variable, Span> assigned = new LinkedHashMap<>();
        for (Atom atom : block.atoms()) {
            if (atom.isAssignment()) {
                atom.binds().forEach(variable -> add(assigned, variable, atom.span()));
            }
            Map<Variable, Span> inAnyBranch = new LinkedHashMap<>();
            for (Block inner : atom.blocks()) {
                assigned(inner).forEach(inAnyBranch::putIfAbsent);
            }
            inAnyBranch.forEach((variable, span) -> add(assigned, variable, span));
        }
        return assigned;
    }

    private static void add(Map<Variable, Span> assigned, Variable variable, Span span) {
        if (assigned.putIfAbsent(variable, span) != null) {
            throw new TufaException(
                            ErrorCode.ASSIGNED_TWICE, "'%s' is assigned twice in one branch.".formatted(variable), span)
                    .withHint("Assign a second variable, and compare the two with == or 'is'.");
        }
    }

    /** Refuses expressions that define each other, even in different branches, as TypeDB does. */
    static void checkAcyclic(List<Atom> atoms) {
        List<Atom.Assign> assignments = atoms.stream()
                .filter(Atom.Assign.class::isInstance)
                .map(Atom.Assign.class::cast)
                .toList();
        Map<Variable, Integer> pending = new HashMap<>();
        assignments.forEach(assignment -> pending.merge(assignment.target(), 1, Integer::sum));
        Worklist<Atom.Assign> worklist = new Worklist<>(variable -> !pending.containsKey(variable));
        assignments.forEach(assignment -> worklist.add(assignment, assignment.needs(), 0));
        for (Atom.Assign next = worklist.poll(); next != null; next = worklist.poll()) {
            if (pending.merge(next.target(), -1, Integer::sum) == 0) {
                worklist.learn(next.target());
            }
        }
        for (Atom.Assign assignment : assignments) {
            if (worklist.awaited().contains(assignment.target())) {
                throw BindingOrder.circular(worklist.awaited(), assignment.span());
            }
        }
    }
}
