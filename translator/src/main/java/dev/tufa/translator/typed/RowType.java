package dev.tufa.translator.typed;

import dev.tufa.error.stop.Checkpoint;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * The columns of the rows between two stages, in order. A column whose variable is not named
 * carries something for a later stage, and is never shown to the user.
 */
public record RowType(List<Slot> slots) {
    public static final RowType EMPTY = new RowType(List.of());

    public RowType {
        Checkpoint.poll();
        slots = List.copyOf(slots);
    }

    public int size() {
        return slots.size();
    }

    public List<Variable> variables() {
        return slots.stream().map(Slot::variable).toList();
    }

    /** The position of a variable's column, or -1. */
    public int indexOf(Variable variable) {
        for (int index = 0; index < slots.size(); index++) {
            if (slots.get(index).variable().id() == variable.id()) {
                return index;
            }
        }
        return -1;
    }

    /** The column of a variable that the row is known to hold. */
    public Slot slot(Variable variable) {
        int index = indexOf(variable);
        if (index < 0) {
            throw new IllegalArgumentException(variable + " is not in the row");
        }
        return slots.get(index);
    }

    /** These columns, followed by more. */
    public RowType plus(List<Slot> more) {
        return new RowType(Stream.concat(slots.stream(), more.stream()).toList());
    }

    /** The columns whose variables pass the test. */
    public RowType keeping(Predicate<Variable> test) {
        return new RowType(
                slots.stream().filter(slot -> test.test(slot.variable())).toList());
    }
}
