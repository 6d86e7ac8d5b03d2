package dev.tufa.differential;

import dev.tufa.differential.Drawing.Signature;
import dev.tufa.differential.Drawing.Slot;
import dev.tufa.differential.Scope.Variable;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Draws one function of a recursive group: a base branch and steps that lead from one object to another. */
final class RandomRecursion {
    private final Drawing drawing;
    private final Dice dice;
    private final RandomPatterns patterns;
    private final List<Signature> group;
    private final int position;
    private final boolean bound;
    private final boolean chained;
    private final Variable from;
    private final Variable to;

    /** A count of steps, or a list of as many numbers. */
    private final @Nullable Variable measure;

    RandomRecursion(Drawing drawing, List<Signature> group, int position) {
        this.drawing = drawing;
        this.dice = drawing.dice;
        this.patterns = new RandomPatterns(drawing);
        this.group = group;
        this.position = position;
        this.bound = !group.get(0).parameters().isEmpty();
        this.chained = drawing.facts.world.isChained();
        this.from = drawing.variable(Slot.OBJECT);
        this.to = drawing.variable(Slot.OBJECT);
        this.measure = measureSlot() == Slot.OBJECT ? null : drawing.variable(measureSlot());
    }

    String definition() {
        List<String> branches = new ArrayList<>(List.of(base(), step(group.get((position + 1) % group.size()))));
        if (dice.chance(20)) {
            branches.add(step(dice.pick(group)));
        }
        List<Variable> results = new ArrayList<>(bound ? List.of(to) : List.of(from, to));
        if (measure != null) {
            results.add(measure);
        }
        String body = "match\n%s isa %s;\n%s;\nreturn { %s };"
                .formatted(from, RandomWorld.ROOT, String.join(" or ", branches), RandomStages.names(results));
        return RandomFunctions.definition(group.get(position), bound ? List.of(from) : List.of(), body);
    }

    private String base() {
        Scope scope = Scope.of(List.of(from));
        List<String> branch = new ArrayList<>();
        if (dice.chance(15)) {
            branch.addAll(List.of(to + " isa " + RandomWorld.ROOT + ";", from + " is " + scope.put(to) + ";"));
        } else {
            patterns.connect(from, to, scope, branch);
        }
        if (measure != null) {
            branch.add("let " + measure + (measureSlot() == Slot.INTEGER ? " = 1;" : " = [1];"));
        }
        return decorated(scope, branch);
    }

    private String step(Signature callee) {
        Scope scope = Scope.of(List.of(from));
        List<String> branch = new ArrayList<>();
        Variable middle = drawing.variable(Slot.OBJECT);
        switch (dice.between(0, chained && dice.chance(80) ? 3 : 5)) {
            case 0, 1 -> {
                patterns.connect(from, middle, scope, branch);
                extend(call(callee, middle, to, scope, branch), branch);
            }
            case 2, 3 -> {
                extend(call(callee, from, middle, scope, branch), branch);
                patterns.connect(middle, to, scope, branch);
            }
            case 4 -> {
                call(callee, from, middle, scope, branch);
                extend(call(dice.pick(group), middle, to, scope, branch), branch);
            }
            default -> {
                Variable cousin = drawing.variable(Slot.OBJECT);
                patterns.connect(from, middle, scope, branch);
                extend(call(callee, middle, cousin, scope, branch), branch);
                patterns.connect(cousin, to, scope, branch);
            }
        }
        return decorated(scope, branch);
    }

    /** Gives the name of the callee's measure, if it has one. */
    private String call(Signature callee, Variable start, Variable end, Scope scope, List<String> branch) {
        String inner = drawing.name("$m");
        Variable first = drawing.variable(Slot.OBJECT);
        String targets = (bound ? "" : first + ", ") + end + (measure == null ? "" : ", " + inner);
        branch.add("let " + targets + " in " + callee.name() + "(" + (bound ? start : "") + ");");
        if (!bound) {
            branch.add(first + " is " + start + ";");
        }
        scope.put(end);
        return inner;
    }

    private void extend(String inner, List<String> branch) {
        if (measureSlot() == Slot.INTEGER) {
            branch.addAll(List.of(inner + (chained ? " < 17;" : " < 4;"), "let " + measure + " = " + inner + " + 1;"));
        } else if (measure != null) {
            branch.addAll(List.of(
                    "len(" + inner + ") < " + (chained ? 14 : 3) + ";",
                    "let " + measure + " = " + inner + " + [" + dice.between(1, 2) + "];"));
        }
    }

    private String decorated(Scope scope, List<String> branch) {
        if (chained && dice.chance(25)) {
            // A filter that lets most of a chain through.
            branch.add(dice.oneOf("%s has id != %d;", "not { %s has id %d; };").formatted(to, dice.between(10, 24)));
        }
        patterns.draw(dice.chance(chained ? 20 : 50) ? 1 : 0, 2, scope, branch);
        return drawing.block(branch);
    }

    private Slot measureSlot() {
        List<Slot> results = group.get(0).results();
        return results.get(results.size() - 1);
    }
}
