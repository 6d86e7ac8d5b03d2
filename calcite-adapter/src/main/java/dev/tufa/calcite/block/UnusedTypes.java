package dev.tufa.calcite.block;

import dev.tufa.calcite.algebra.Target;
import dev.tufa.mapping.layout.IdentityShape;
import dev.tufa.mapping.layout.Layout;
import dev.tufa.translator.datalog.Literal;
import dev.tufa.translator.datalog.Modifier;
import dev.tufa.translator.datalog.Predicate;
import dev.tufa.translator.datalog.Program;
import dev.tufa.translator.datalog.Rule;
import dev.tufa.translator.typed.Sort;
import dev.tufa.translator.typed.Variable;
import dev.tufa.value.operation.Reducer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/**
 * Finds the variables over mapped rows whose direct type the query never uses, because they are only joined on or
 * counted. A foreign key already identifies such a row, so the join that would look up its type can be left out.
 *
 * <p>Variables that are passed in the same position of a predicate form an equivalence class, kept by union-find, and a
 * class needs types if any member does. In the other classes every row gets the same dummy type, so that rows still
 * compare as they should.
 */
public final class UnusedTypes {
    private final Map<Object, Object> parents = new HashMap<>();
    private final Map<Object, Sort> sorts = new HashMap<>();
    private final Set<Object> typed = new HashSet<>();

    private record Position(Predicate predicate, int index) {}

    public UnusedTypes(Program program, Target target) {
        if (!target.optimise() || !target.schema().hasMappings()) {
            return;
        }
        List<Object> asked = new ArrayList<>();
        for (Rule rule : program.rules()) {
            for (Variable variable : rule.variables()) {
                note(variable, rule.sort(variable), asked);
                if (!isMappedHierarchy(rule.sort(variable), target.layout())) {
                    asked.add(variable);
                }
            }
            connect(rule.predicate(), rule.head(), asked);
            rule.atoms().forEach(atom -> connect(atom.predicate(), atom.arguments(), asked));
            asked.addAll(asked(rule));
        }
        program.rules(program.goal()).forEach(rule -> asked.addAll(rule.head()));
        asked.forEach(member -> typed.add(root(member)));
    }

    boolean contains(Variable variable) {
        return sorts.containsKey(variable) && !typed.contains(root(variable));
    }

    private static boolean isMappedHierarchy(Sort sort, Layout layout) {
        return sort instanceof Sort.Instances instances
                && instances.types().size() > 1
                && layout.shape(instances.types().first()) instanceof IdentityShape.Key key
                && instances.types().stream().map(layout::shape).allMatch(key::equals);
    }

    /** Records a member's sort. A member that has two sorts is filtered by type, and so needs it. */
    private void note(Object member, Sort sort, List<Object> asked) {
        Sort earlier = sorts.putIfAbsent(member, sort);
        if (earlier != null && !earlier.equals(sort)) {
            asked.add(member);
        }
    }

    private void connect(Predicate predicate, List<Variable> variables, List<Object> asked) {
        boolean outside = predicate.kind() == Predicate.Kind.INPUT || predicate.kind() == Predicate.Kind.COMPUTED;
        for (int index = 0; index < variables.size(); index++) {
            Variable variable = variables.get(index);
            note(variable, predicate.arguments().get(index).sort(), asked);
            Object position = root(new Position(predicate, index));
            if (!position.equals(root(variable))) {
                parents.put(root(variable), position);
            }
            if (outside) {
                asked.add(variable);
            }
        }
    }

    private static List<Variable> asked(Rule rule) {
        List<Variable> asked = new ArrayList<>();
        for (Literal literal : rule.body()) {
            if (!(literal instanceof Literal.Atom
                    || literal instanceof Literal.Links
                    || literal instanceof Literal.Has
                    || literal instanceof Literal.Materialized
                    || literal instanceof Literal.Isa)) {
                asked.addAll(literal.variables());
            }
        }
        if (rule.modifier() instanceof Modifier.Aggregate aggregate) {
            aggregate.reductions().stream()
                    .filter(reduction -> reduction.reducer() != Reducer.COUNT)
                    .forEach(reduction -> asked.addAll(
                            Objects.requireNonNull(reduction.argument()).variables()));
        }
        return asked;
    }

    private Object root(Object member) {
        Object root = member;
        for (Object parent = parents.get(root); parent != null; parent = parents.get(root)) {
            root = parent;
        }
        return root;
    }
}
