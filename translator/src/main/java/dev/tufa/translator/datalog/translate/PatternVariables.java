package dev.tufa.translator.datalog.translate;

import dev.tufa.translator.datalog.Literal;
import dev.tufa.translator.typed.Conjunction;
import dev.tufa.translator.typed.Constraint;
import dev.tufa.translator.typed.Variable;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** Finds the variables that a constraint shares with the pattern around it, and those that it can bind. */
final class PatternVariables {
    private PatternVariables() {}

    /** The variables that a statement can bind, or those that an {@code or} shares with the enclosing pattern. */
    static Set<Variable> of(Constraint constraint, Conjunction enclosing) {
        Set<Variable> variables = new LinkedHashSet<>();
        for (Literal literal : Statements.literals(constraint)) {
            List<Variable> inputs = literal.inputs();
            literal.variables().stream()
                    .filter(variable -> !inputs.contains(variable))
                    .forEach(variables::add);
        }
        if (constraint instanceof Constraint.Or union) {
            union.branches().forEach(branch -> variables.addAll(branch.sorts().keySet()));
            variables.retainAll(enclosing.sorts().keySet());
        } else if (constraint instanceof Constraint.Element element) {
            variables.add(element.variable());
            if (element.index() != null) {
                variables.add(element.index());
            }
        } else if (constraint instanceof Constraint.Call call) {
            variables.addAll(call.results());
        }
        return variables;
    }

    /** The variables of {@link #of}, except those that some branch of an {@code or} reads but cannot bind. */
    static Set<Variable> boundBy(Constraint constraint, Conjunction enclosing) {
        Set<Variable> variables = of(constraint, enclosing);
        if (constraint instanceof Constraint.Or union) {
            union.branches().forEach(branch -> variables.retainAll(bindable(branch)));
        }
        return variables;
    }

    /** The variables that a pattern can give values to, those of its {@code try} blocks included. */
    static Set<Variable> bindable(Conjunction pattern) {
        Set<Variable> variables = new LinkedHashSet<>();
        addBindable(pattern, variables);
        return variables;
    }

    private static void addBindable(Conjunction pattern, Set<Variable> variables) {
        for (Constraint constraint : pattern.constraints()) {
            if (constraint instanceof Constraint.Try optional) {
                addBindable(optional.body(), variables);
            } else {
                variables.addAll(boundBy(constraint, pattern));
            }
        }
    }
}
