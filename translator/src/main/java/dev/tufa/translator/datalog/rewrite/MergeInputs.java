package dev.tufa.translator.datalog.rewrite;

import dev.tufa.translator.datalog.FixedVariables;
import dev.tufa.translator.datalog.Literal;
import dev.tufa.translator.datalog.Program;
import dev.tufa.translator.datalog.Rule;
import dev.tufa.translator.typed.Variable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Where the input is a single row, makes each rule read it once, or not at all if the rule uses none of its columns.
 * Earlier passes copy the input atom freely.
 *
 * <pre>
 * before: p(y) :- input(x), input(z), a(z, y).     q(y) :- input(x), b(y).
 * after:  p(y) :- input(x), a(x, y).               q(y) :- b(y).
 * </pre>
 *
 * <p>Sound because a relation of exactly one row gives every atom the same values. It is not for an input of several
 * rows, or where the atom filters the row by a repeated variable or a narrower sort.
 */
final class MergeInputs {
    private MergeInputs() {}

    static Program apply(Program program) {
        return program.mapRules(rule -> dropUnused(merge(rule)));
    }

    private static Rule merge(Rule rule) {
        List<Literal> inputs =
                rule.body().stream().filter(FixedVariables::isInput).toList();
        if (inputs.size() < 2) {
            return rule;
        }
        List<Variable> first = inputs.get(0).variables();
        Map<Variable, Variable> renaming = new HashMap<>();
        for (Literal input : inputs) {
            for (int position = 0; position < first.size(); position++) {
                Variable earlier = renaming.put(input.variables().get(position), first.get(position));
                if (earlier != null && !earlier.equals(first.get(position))) {
                    // The rule says that two cells of the row are equal.
                    return rule;
                }
            }
        }
        Rule renamed = rule.rename(variable -> renaming.getOrDefault(variable, variable));
        List<Literal> body = new ArrayList<>(renamed.body());
        body.subList(body.indexOf(inputs.get(0)) + 1, body.size()).removeIf(FixedVariables::isInput);
        return renamed.withBody(body);
    }

    private static Rule dropUnused(Rule rule) {
        List<Literal> rest = new ArrayList<>(rule.body());
        for (Literal.Atom atom : rule.atoms()) {
            if (FixedVariables.isInput(atom) && rule.acceptsEveryRow(atom) && rest.remove(atom)) {
                Rule without = rule.withBody(rest);
                return Collections.disjoint(without.variables(), atom.arguments()) ? without : rule;
            }
        }
        return rule;
    }
}
