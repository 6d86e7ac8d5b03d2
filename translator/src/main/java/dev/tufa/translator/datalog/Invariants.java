package dev.tufa.translator.datalog;

import dev.tufa.error.TufaException;
import dev.tufa.translator.typed.Variable;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Checks what the lowering assumes of a finished program. */
public final class Invariants {
    private Invariants() {}

    /** Every rule is safe in the order written, and a rule with a modifier is its predicate's only one. */
    public static Program check(Program program) {
        for (Rule rule : program.rules()) {
            Set<Variable> bound =
                    new HashSet<>(rule.predicate().kind() == Predicate.Kind.NESTED ? rule.boundHead() : List.of());
            for (Literal literal : rule.body()) {
                require(bound.containsAll(literal.inputs()), rule, "reads a variable before it is bound");
                bound.addAll(literal.variables());
            }
            require(bound.containsAll(rule.needed()), rule, "leaves a variable of its head unbound");
            require(rule.head().size() == rule.predicate().arity(), rule, "has the wrong arity");
            require(
                    rule.modifier() == null || program.rules(rule.predicate()).size() == 1,
                    rule,
                    "has a modifier and a sibling");
        }
        return program;
    }

    private static void require(boolean holds, Rule rule, String fault) {
        if (!holds) {
            throw TufaException.internal("A rule of '" + rule.predicate() + "' " + fault + ".");
        }
    }
}
