package dev.tufa.translator.datalog.rewrite;

import dev.tufa.translator.datalog.FixedVariables;
import dev.tufa.translator.datalog.Keys;
import dev.tufa.translator.datalog.Literal;
import dev.tufa.translator.datalog.Predicate;
import dev.tufa.translator.datalog.Program;
import dev.tufa.translator.datalog.Rule;
import dev.tufa.translator.datalog.Strata;
import dev.tufa.translator.typed.Variable;
import java.util.HashMap;
import java.util.Map;
import java.util.TreeMap;

/** Finds the positions of relations that hold one {@link FixedVariables fixed} value in every row. */
final class FixedColumns {
    private final Program program;
    private final Keys keys;

    /** For each relation that may have rows, its fixed positions. */
    private final Map<Predicate, Map<Integer, FixedVariables.Definition>> found = new HashMap<>();

    FixedColumns(Program program, Strata strata, Keys keys) {
        this.program = program;
        this.keys = keys;
        for (Strata.Stratum stratum : strata.ordered()) {
            // An optimistic fixpoint: every position of an empty relation is fixed, and rules only remove some.
            boolean changed = true;
            while (changed) {
                changed = false;
                for (Predicate predicate : stratum.predicates()) {
                    changed |= examine(predicate, stratum) && stratum.recursive();
                }
            }
        }
    }

    Map<Integer, FixedVariables.Definition> of(Predicate predicate) {
        return found.getOrDefault(predicate, Map.of());
    }

    /** The fixed variables of a rule, whether its own literals fix them or the relations that it joins. */
    Map<Variable, FixedVariables.Definition> in(Rule rule) {
        Map<Variable, FixedVariables.Definition> fixed = new HashMap<>();
        FixedVariables own = new FixedVariables(rule, keys);
        for (Literal.Atom atom : rule.atoms()) {
            if (atom.isPositive()) {
                of(atom.predicate())
                        .forEach((position, definition) ->
                                fixed.putIfAbsent(atom.arguments().get(position), definition));
            }
        }
        for (Variable variable : own.variables()) {
            own.definition(variable).ifPresent(definition -> fixed.putIfAbsent(variable, definition));
        }
        return fixed;
    }

    private boolean examine(Predicate predicate, Strata.Stratum stratum) {
        if (predicate.kind() != Predicate.Kind.RELATION) {
            return found.put(predicate, Map.of()) == null;
        }
        boolean changed = false;
        for (Rule rule : program.rules(predicate)) {
            boolean mayFire = rule.atoms().stream()
                    .filter(atom -> atom.isPositive() && stratum.predicates().contains(atom.predicate()))
                    .allMatch(atom -> found.containsKey(atom.predicate()));
            if (mayFire) {
                Map<Integer, FixedVariables.Definition> head = inHead(rule);
                Map<Integer, FixedVariables.Definition> earlier = found.putIfAbsent(predicate, head);
                changed |= earlier == null || earlier.entrySet().retainAll(head.entrySet());
            }
        }
        return changed;
    }

    private Map<Integer, FixedVariables.Definition> inHead(Rule rule) {
        Map<Variable, FixedVariables.Definition> fixed = in(rule);
        Map<Integer, FixedVariables.Definition> head = new TreeMap<>();
        for (int position = 0; position < rule.head().size(); position++) {
            FixedVariables.Definition definition = fixed.get(rule.head().get(position));
            if (definition != null) {
                head.put(position, definition);
            }
        }
        return head;
    }
}
