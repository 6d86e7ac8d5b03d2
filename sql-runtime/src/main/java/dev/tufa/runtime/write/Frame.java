package dev.tufa.runtime.write;

import dev.tufa.translator.typed.RowType;
import dev.tufa.translator.typed.Variable;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;

/**
 * Assigns each variable of a write stage a position in the row: first the input's columns, then the new instances.
 */
final class Frame {
    private final RowType input;
    private final Map<Integer, Integer> cells = new HashMap<>();
    private int size;

    Frame(RowType input) {
        this.input = input;
        this.size = input.size();
    }

    /** The variable's cell, which is added if it has none. */
    int allot(Variable variable) {
        return cells.computeIfAbsent(variable.id(), id -> {
            int column = input.indexOf(variable);
            return column >= 0 ? column : size++;
        });
    }

    /** The cell of a variable that has been allotted one. */
    int cell(Variable variable) {
        return Objects.requireNonNull(cells.get(variable.id()));
    }

    /** For each column of the output, its cell. */
    int[] projection(RowType output) {
        int[] projection = new int[output.size()];
        for (int column = 0; column < projection.length; column++) {
            Variable variable = output.slots().get(column).variable();
            boolean inPlace = column < input.size()
                    && input.slots().get(column).variable().id() == variable.id();
            projection[column] = inPlace ? column : allot(variable);
        }
        return projection;
    }

    int size() {
        return size;
    }

    int inputSize() {
        return input.size();
    }
}
