package dev.tufa.differential;

import dev.tufa.differential.Scope.Shape;
import dev.tufa.differential.Scope.Variable;
import dev.tufa.value.ValueType;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Draws a {@code fetch} of values, attributes, aggregates, sorted values and nested documents. */
record RandomFetch(Drawing drawing) {
    String draw(Scope scope, int depth) {
        List<String> entries = new ArrayList<>();
        for (int count = drawing.dice.between(1, 3); count > 0; count--) {
            entries.add("\"" + drawing.name("k") + "\": " + value(scope, depth) + ",");
        }
        return "fetch {\n" + String.join("\n", entries).indent(2) + "};";
    }

    private String value(Scope scope, int depth) {
        Dice dice = drawing.dice;
        Optional<String> stream = dice.chance(35) ? stream(scope) : Optional.empty();
        if (stream.isPresent()) {
            return stream.get();
        }
        int choice = dice.between(0, depth > 0 ? 7 : 2);
        if (choice <= 2) {
            RandomTerms terms = new RandomTerms(dice);
            return attributes(scope).filter(unused -> choice > 0).orElseGet(() -> terms.draw(terms.type(), scope));
        }
        RandomStages stages = new RandomStages(drawing, scope.nested());
        List<String> start = new ArrayList<>();
        new RandomStatements(drawing, stages.scope(), start).callStream(60);
        stages.match(start, start.isEmpty() ? dice.between(1, 2) : dice.between(0, 1));
        List<Variable> numbers = stages.scope().where(variable -> variable.holds(ValueType.Primitive.INTEGER));
        if (choice <= 4) {
            String reducer = numbers.isEmpty() || dice.chance(30)
                    ? "count"
                    : dice.oneOf("count", "sum", "max", "median") + "(" + dice.pick(numbers) + ")";
            return "(\n" + (stages.text() + "\nreturn " + reducer + ";").indent(2) + ")";
        }
        List<Variable> present =
                numbers.stream().filter(number -> !number.optional()).toList();
        List<Variable> keys = choice == 5 && !present.isEmpty() ? stages.sort(List.of(dice.pick(present))) : List.of();
        if (!keys.isEmpty()) {
            stages.window();
            return dice.chance(50)
                    ? "(\n"
                            + (stages.text() + "\nreturn " + dice.oneOf("first ", "last ") + keys.get(0) + ";")
                                    .indent(2)
                            + ")"
                    : "[\n" + (stages.text() + "\nreturn { " + keys.get(0) + " };").indent(2) + "]";
        }
        if (dice.chance(50)) {
            stages.any();
        }
        return "[\n" + (stages.text() + "\n" + draw(stages.scope(), depth - 1)).indent(2) + "]";
    }

    /** A list of the integers that a function gives. */
    private Optional<String> stream(Scope scope) {
        // A call has no place to state the type of an object.
        List<Drawing.Signature> streams = drawing.streams().stream()
                .filter(function -> function.results().equals(List.of(Drawing.Slot.INTEGER)))
                .filter(function -> !function.parameters().contains(Drawing.Slot.OBJECT))
                .toList();
        if (streams.isEmpty()) {
            return Optional.empty();
        }
        Drawing.Signature function = drawing.dice.pick(streams);
        Scope present = Scope.of(scope.where(variable -> !variable.optional()));
        String argument = function.parameters().isEmpty()
                ? ""
                : new RandomTerms(drawing.dice).draw(ValueType.Primitive.INTEGER, present);
        return Optional.of("[ " + function.name() + "(" + argument + ") ]");
    }

    private Optional<String> attributes(Scope scope) {
        List<String> options = new ArrayList<>();
        for (Variable owner : scope.where(variable -> variable.shape() == Shape.OBJECT && !variable.optional())) {
            options.add(owner + "." + RandomWorld.KEY);
            for (String attribute :
                    List.of(RandomWorld.KEY, RandomWorld.UNIQUE, "num", "size", "tag", "rate", "spot")) {
                if (owner.types().stream().allMatch(type -> drawing.model.has(drawing.model.owns, type, attribute))) {
                    options.add("[ " + owner + "." + attribute + " ]");
                }
            }
        }
        return options.isEmpty() ? Optional.empty() : Optional.of(drawing.dice.pick(options));
    }
}
