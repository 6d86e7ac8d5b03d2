package dev.tufa.differential;

import dev.tufa.differential.Scope.Shape;
import dev.tufa.differential.Scope.Variable;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Draws a {@code fetch} of values, attributes, counts and nested documents. */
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
        int choice = dice.between(0, depth > 0 ? 5 : 2);
        if (choice <= 2) {
            RandomTerms terms = new RandomTerms(dice);
            return attributes(scope).filter(unused -> choice > 0).orElseGet(() -> terms.draw(terms.type(), scope));
        }
        RandomStages stages = new RandomStages(drawing, scope.nested());
        stages.match(List.of(), dice.between(1, 2));
        if (choice == 3) {
            return "(\n" + (stages.text() + "\nreturn count;").indent(2) + ")";
        }
        if (dice.chance(50)) {
            stages.any();
        }
        return "[\n" + (stages.text() + "\n" + draw(stages.scope(), depth - 1)).indent(2) + "]";
    }

    private Optional<String> attributes(Scope scope) {
        List<String> options = new ArrayList<>();
        for (Variable owner : scope.where(variable -> variable.shape() == Shape.OBJECT && !variable.optional())) {
            for (String attribute : List.of(RandomWorld.KEY, "num", "size", "tag", "spot")) {
                if (owner.types().stream().allMatch(type -> drawing.model.has(drawing.model.owns, type, attribute))) {
                    options.add("[ " + owner + "." + attribute + " ]");
                }
            }
        }
        return options.isEmpty() ? Optional.empty() : Optional.of(drawing.dice.pick(options));
    }
}
