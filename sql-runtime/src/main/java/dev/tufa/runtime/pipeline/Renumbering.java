package dev.tufa.runtime.pipeline;

import dev.tufa.translator.typed.Conjunction;
import dev.tufa.translator.typed.Constraint;
import dev.tufa.translator.typed.Expression;
import dev.tufa.translator.typed.RowType;
import dev.tufa.translator.typed.Slot;
import dev.tufa.translator.typed.Sort;
import dev.tufa.translator.typed.Variable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Numbers a small pattern's variables and parameters from zero, so that look-ups which differ only
 * in names and literals become equal and share one plan. Generated loading scripts hold hundreds.
 */
final class Renumbering {
    private final Map<Variable, Variable> variables = new HashMap<>();
    private final List<Integer> ordinals = new ArrayList<>();
    private boolean complete = true;

    /** Whether everything so far was of the few forms that look-ups are made of. */
    boolean isComplete() {
        return complete;
    }

    /** The original ordinal of each renumbered parameter. */
    List<Integer> ordinals() {
        return List.copyOf(ordinals);
    }

    Conjunction apply(Conjunction pattern) {
        List<Constraint> constraints =
                pattern.constraints().stream().map(this::apply).toList();
        Map<Variable, Sort> sorts = new LinkedHashMap<>();
        pattern.sorts().forEach((variable, sort) -> sorts.put(apply(variable), sort));
        return new Conjunction(constraints, sorts);
    }

    RowType apply(RowType row) {
        return new RowType(row.slots().stream()
                .map(slot -> new Slot(apply(slot.variable()), slot.sort(), slot.optional()))
                .toList());
    }

    private Variable apply(Variable variable) {
        int next = variables.size();
        return variables.computeIfAbsent(variable, key -> new Variable(next, "v" + next, key.named()));
    }

    private Constraint apply(Constraint constraint) {
        if (constraint instanceof Constraint.Isa isa) {
            return new Constraint.Isa(apply(isa.instance()));
        }
        if (constraint instanceof Constraint.Has has) {
            return new Constraint.Has(apply(has.owner()), apply(has.attribute()));
        }
        if (constraint instanceof Constraint.Compare compare) {
            return new Constraint.Compare(compare.comparator(), apply(compare.left()), apply(compare.right()));
        }
        if (constraint instanceof Constraint.Links links) {
            return new Constraint.Links(
                    apply(links.relation()),
                    links.players().stream().map(this::apply).toList());
        }
        complete = false;
        return constraint;
    }

    private Constraint.Player apply(Constraint.Player player) {
        Variable role = player.role();
        return new Constraint.Player(player.roles(), role == null ? null : apply(role), apply(player.player()));
    }

    private Expression apply(Expression expression) {
        if (expression instanceof Expression.Ref ref) {
            return new Expression.Ref(apply(ref.variable()), ref.sort());
        }
        if (expression instanceof Expression.ValueOf value) {
            return new Expression.ValueOf(apply(value.attribute()), value.sort());
        }
        if (expression instanceof Expression.Parameter parameter) {
            ordinals.add(parameter.ordinal());
            return new Expression.Parameter(ordinals.size() - 1, parameter.valueType());
        }
        if (expression instanceof Expression.Apply call) {
            return new Expression.Apply(
                    call.operation(), call.arguments().stream().map(this::apply).toList(), call.sort());
        }
        complete &= expression instanceof Expression.Constant;
        return expression;
    }
}
