package dev.tufa.runtime.proof;

import dev.tufa.translator.typed.Datum;
import dev.tufa.translator.typed.RowType;
import dev.tufa.translator.typed.Variable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What the variables of one row hold. An empty variable has no entry. */
record Cells(Map<Variable, Datum> filled) {
    static final Cells NONE = new Cells(Map.of());

    static Cells of(List<Variable> variables, List<@Nullable Datum> cells) {
        Map<Variable, Datum> filled = new HashMap<>();
        for (int index = 0; index < variables.size(); index++) {
            Datum cell = cells.get(index);
            if (cell != null) {
                filled.put(variables.get(index), cell);
            }
        }
        return new Cells(filled);
    }

    static Cells of(RowType type, Datum[] row) {
        return of(type.variables(), Arrays.asList(row));
    }

    @Nullable
    Datum get(Variable variable) {
        return filled.get(variable);
    }

    /** The cells of these variables in order, followed by those of the others. */
    List<@Nullable Datum> list(Collection<Variable> variables, Collection<Variable> others) {
        return concat(list(variables), list(others));
    }

    List<@Nullable Datum> list(Collection<Variable> variables) {
        List<@Nullable Datum> cells = new ArrayList<>(variables.size());
        variables.forEach(variable -> cells.add(get(variable)));
        return cells;
    }

    static List<@Nullable Datum> concat(List<@Nullable Datum> first, List<@Nullable Datum> second) {
        List<@Nullable Datum> both = new ArrayList<>(first);
        both.addAll(second);
        return both;
    }
}
