package dev.tufa.translator.check.elaborate;

import dev.tufa.translator.typed.Expression;
import dev.tufa.translator.typed.RowType;
import dev.tufa.translator.typed.Slot;
import dev.tufa.translator.typed.Sort;
import dev.tufa.translator.typed.Variable;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/** The columns of the current row, which each stage updates as a pipeline is elaborated. */
final class Columns {
    private final Map<Variable, Slot> slots = new LinkedHashMap<>();
    private final Set<List<Variable>> matchedEdges = new HashSet<>();
    private final Set<Variable> presumedPresent = new HashSet<>();

    Columns(RowType input) {
        input.slots().forEach(this::put);
    }

    /** A copy of the columns that these variables have, to be narrowed for one block of a write. */
    Columns copy(Set<Variable> variables) {
        Columns copy = new Columns(
                project(variables.stream().filter(slots::containsKey).toList()));
        matchedEdges.stream().filter(variables::containsAll).forEach(copy.matchedEdges::add);
        copy.presumedPresent.addAll(presumedPresent);
        return copy;
    }

    Slot slot(Variable variable) {
        return Objects.requireNonNull(slots.get(variable));
    }

    Sort sort(Variable variable) {
        return slot(variable).sort();
    }

    Expression ref(Variable variable) {
        return new Expression.Ref(variable, sort(variable));
    }

    void put(Slot slot) {
        slots.put(slot.variable(), slot);
    }

    /** Records that the variable is not empty in any row from here on. */
    void require(Variable variable) {
        put(new Slot(variable, sort(variable), false));
    }

    void remove(Variable variable) {
        slots.remove(variable);
    }

    void replaceAll(List<Slot> replacements) {
        slots.clear();
        replacements.forEach(this::put);
    }

    RowType snapshot() {
        return new RowType(List.copyOf(slots.values()));
    }

    RowType project(List<Variable> variables) {
        return new RowType(variables.stream().map(this::slot).toList());
    }

    /** Records that a match joined these variables by {@code has} or {@code links}, so a delete may too. */
    void noteEdge(List<Variable> ends) {
        matchedEdges.add(ends);
    }

    boolean hasEdge(List<Variable> ends) {
        return matchedEdges.contains(ends);
    }

    /** Exempts an aggregate that was not marked with {@code ?} from the rule that writes need {@code try}. */
    void presumePresent(Variable variable) {
        presumedPresent.add(variable);
    }

    boolean needsTry(Variable variable) {
        return slot(variable).optional() && !presumedPresent.contains(variable);
    }
}
