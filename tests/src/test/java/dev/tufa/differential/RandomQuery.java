package dev.tufa.differential;

import dev.tufa.syntax.QueryParser;
import dev.tufa.syntax.tree.Query;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A random query.
 *
 * @param given the rows of its {@code given} stage, if it has one
 * @param ordered whether the order of its answers is fully determined
 */
record RandomQuery(String text, List<Bindings> given, boolean ordered) {
    /** A query that takes no rows, and whose answers come in any order. */
    static RandomQuery of(String text) {
        return new RandomQuery(text, List.of(), false);
    }

    /** A read with every variable bound before it is needed, as the evaluator wants. */
    static RandomQuery inOrder(Facts facts, long seed) {
        return draw(facts, seed, null);
    }

    /** The same query with the patterns of each conjunction in any order. */
    static RandomQuery shuffled(Facts facts, long seed) {
        return draw(facts, seed, new Random(seed));
    }

    /** A pipeline with write stages. With a shuffler, the patterns of each match are in any order. */
    static RandomQuery write(Facts facts, RandomTables tables, long seed, @Nullable Random shuffler) {
        Dice dice = Dice.seeded(seed);
        Drawing drawing = new Drawing(facts, dice, shuffler);
        List<String> parts = new ArrayList<>();
        if (dice.chance(12)) {
            parts.add(new RandomFunctions(drawing).draw());
        }
        Scope scope = new Scope();
        Map<String, List<String>> knownTypes = new HashMap<>();
        List<Bindings> rows = List.of();
        if (dice.chance(30)) {
            RandomGiven given = new RandomGiven(drawing);
            given.variables()
                    .forEach(variable -> knownTypes.put(scope.put(variable).name(), variable.types()));
            parts.add(given.text());
            rows = given.rows(dice.between(1, 6));
        }
        RandomStages stages = new RandomStages(drawing, scope);
        if (!drawing.functions.isEmpty() || dice.chance(25)) {
            List<String> start = new ArrayList<>();
            new RandomStatements(drawing, scope, start).call();
            stages.match(start, start.isEmpty() ? dice.between(1, 2) : 0);
            if (dice.chance(30)) {
                stages.any();
            }
        }
        for (int count = dice.pick(List.of(1, 1, 1, 2, 2, 3)); count > 0; count--) {
            new RandomWrite(drawing, tables, stages, knownTypes).draw();
            while (dice.chance(20)) {
                stages.any();
            }
        }
        parts.add(stages.text());
        if (dice.chance(8)) {
            parts.add(new RandomFetch(drawing).draw(stages.scope(), 1));
        }
        return new RandomQuery(String.join("\n", parts), rows, stages.isOrdered());
    }

    Query.Pipeline parse() {
        return (Query.Pipeline) QueryParser.parse(text);
    }

    /** A report of a difference, with the smallest part of this query for which the trial finds one of its kind. */
    String shrink(Difference difference, int maxAttempts, Function<RandomQuery, Optional<Difference>> trial) {
        List<Difference> found = new ArrayList<>(List.of(difference));
        boolean hopeless =
                difference.kind().equals("wrong order") || difference.kind().startsWith("timed-out");
        String smallest = Shrinker.shrink(text, hopeless ? 0 : maxAttempts, part -> {
            try {
                Optional<Difference> again = trial.apply(new RandomQuery(part, given, false))
                        .filter(each -> each.kind().equals(difference.kind()));
                again.ifPresent(found::add);
                return again.isPresent();
            } catch (RuntimeException notAQuery) {
                return false;
            }
        });
        return found.get(found.size() - 1) + "\n" + new RandomQuery(smallest, given, false);
    }

    @Override
    public String toString() {
        return text + (given.isEmpty() ? "" : "\n# given " + Difference.show(given));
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
        if (dice.chance(anchored || !drawing.streams().isEmpty() ? 35 : 15)) {
            parts.add(new RandomFetch(drawing).draw(stages.scope(), 2));
        }
        return new RandomQuery(String.join("\n", parts), rows, stages.isOrdered());
    }
}
