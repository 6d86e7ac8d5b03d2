package dev.tufa.differential;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.jspecify.annotations.Nullable;

/**
 * A random read query.
 *
 * @param given the rows of its {@code given} stage, if it has one
 * @param ordered whether the order of its answers is fully determined
 */
record RandomQuery(String text, List<Bindings> given, boolean ordered) {
    /** With every variable bound before it is needed, as the evaluator wants. */
    static RandomQuery inOrder(Facts facts, long seed) {
        return draw(facts, seed, null);
    }

    /** The same query with the patterns of each conjunction in any order. */
    static RandomQuery shuffled(Facts facts, long seed) {
        return draw(facts, seed, new Random(seed));
    }

    private static RandomQuery draw(Facts facts, long seed, @Nullable Random shuffler) {
        Dice dice = Dice.seeded(seed);
        Drawing drawing = new Drawing(facts, dice, shuffler);
        List<String> parts = new ArrayList<>();
        for (int count = dice.pick(List.of(0, 0, 1, 1, 2, 3)); count > 0; count--) {
            parts.add(new RandomFunctions(drawing).draw());
        }
        Scope scope = new Scope();
        List<Bindings> rows = List.of();
        if (dice.chance(25)) {
            RandomGiven given = new RandomGiven(drawing);
            given.variables().forEach(scope::put);
            parts.add(given.text());
            rows = given.rows();
        }
        List<String> start = new ArrayList<>();
        RandomStatements statements = new RandomStatements(drawing, scope, start);
        if (scope.objects(drawing::isRooted).isEmpty() && dice.chance(facts.world.isChained() ? 75 : 45)) {
            statements.lookUp(0);
        }
        boolean anchored = !scope.all().isEmpty();
        if (!drawing.functions.isEmpty()) {
            statements.call(drawing.functions.get(drawing.functions.size() - 1));
        } else if (!anchored) {
            statements.isa();
        }
        RandomStages stages = new RandomStages(drawing, scope);
        stages.match(start, dice.between(start.isEmpty() || (drawing.functions.isEmpty() && !anchored) ? 1 : 0, 3));
        for (int count = dice.pick(List.of(0, 0, 1, 1, 2, 3, 4)); count > 0; count--) {
            stages.any();
        }
        parts.add(stages.text());
        if (dice.chance(anchored ? 35 : 15)) {
            parts.add(new RandomFetch(drawing).draw(stages.scope(), 2));
        }
        return new RandomQuery(String.join("\n", parts), rows, stages.isOrdered());
    }
}
