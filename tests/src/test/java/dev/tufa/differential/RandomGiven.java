package dev.tufa.differential;

import dev.tufa.api.Concept;
import dev.tufa.differential.Drawing.Slot;
import dev.tufa.differential.Scope.Variable;
import dev.tufa.value.Value;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;

/** Draws a {@code given} stage and its rows, of which there is most often one. */
final class RandomGiven {
    private final Drawing drawing;
    private final Dice dice;
    private final List<Slot> slots;
    private final List<Variable> variables;

    RandomGiven(Drawing drawing) {
        this.drawing = drawing;
        this.dice = drawing.dice;
        this.slots = dice.pick(List.of(
                List.of(Slot.OBJECT),
                List.of(Slot.INTEGER),
                List.of(Slot.OBJECT, Slot.INTEGER),
                List.of(Slot.OBJECT, Slot.OBJECT),
                List.of(Slot.INTEGER, Slot.INTEGER),
                List.of(Slot.OBJECT, Slot.OPTIONAL_INTEGER)));
        this.variables = slots.stream().map(drawing::variable).toList();
    }

    List<Variable> variables() {
        return variables;
    }

    String text() {
        return variables.stream()
                .map(variable -> variable + ": " + RandomFunctions.typeName(slots.get(variables.indexOf(variable))))
                .collect(Collectors.joining(", ", "given ", ";"));
    }

    List<Bindings> rows() {
        return rows(dice.pick(List.of(1, 1, 1, 1, 2, 4)));
    }

    List<Bindings> rows(int wanted) {
        List<Bindings> rows = new ArrayList<>();
        for (int count = wanted; count > 0; count--) {
            Bindings row = Bindings.NONE;
            for (int index = 0; index < slots.size(); index++) {
                row = row.with(variables.get(index).name().substring(1), cell(slots.get(index)));
            }
            rows.add(row);
        }
        return rows;
    }

    private Optional<Concept> cell(Slot slot) {
        if (slot == Slot.OBJECT) {
            return Optional.of(drawing.rootedInstance());
        }
        return slot == Slot.OPTIONAL_INTEGER && dice.chance(50)
                ? Optional.empty()
                : Optional.of(new Concept.Plain(Value.of(dice.between(0, 4))));
    }
}
