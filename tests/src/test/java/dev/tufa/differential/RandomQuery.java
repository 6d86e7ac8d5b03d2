package dev.tufa.differential;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.jspecify.annotations.Nullable;

/**
 * A random read query.
 *
 * @param ordered whether the order of its answers is fully determined
 */
record RandomQuery(String text, boolean ordered) {
    /** With every variable bound before it is needed, as the evaluator wants. */
    static RandomQuery inOrder(Model model, long seed) {
        return draw(model, seed, null);
    }

    /** The same query with the patterns of each conjunction in any order. */
    static RandomQuery shuffled(Model model, long seed) {
        return draw(model, seed, new Random(seed));
    }

    private static RandomQuery draw(Model model, long seed, @Nullable Random shuffler) {
        Dice dice = Dice.seeded(seed);
        Drawing drawing = new Drawing(model, dice, shuffler);
        List<String> parts = new ArrayList<>();
        for (int count = dice.pick(List.of(0, 0, 1, 1, 2, 3)); count > 0; count--) {
            parts.add(new RandomFunctions(drawing).draw());
        }
        Scope scope = new Scope();
        List<String> start = new ArrayList<>();
        RandomStatements statements = new RandomStatements(drawing, scope, start);
        if (drawing.functions.isEmpty()) {
            statements.isa();
        } else {
            statements.call(drawing.functions.get(drawing.functions.size() - 1));
        }
        RandomStages stages = new RandomStages(drawing, scope);
        stages.match(start, dice.between(drawing.functions.isEmpty() ? 1 : 0, 3));
        for (int count = dice.pick(List.of(0, 0, 1, 1, 2, 3, 4)); count > 0; count--) {
            stages.any();
        }
        parts.add(stages.text());
        if (dice.chance(15)) {
            parts.add(new RandomFetch(drawing).draw(stages.scope(), 2));
        }
        return new RandomQuery(String.join("\n", parts), stages.isOrdered());
    }
}
