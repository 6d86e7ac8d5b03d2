package dev.tufa.differential;

import dev.tufa.api.WriteCounts;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Predicate;

/**
 * A few random queries, each drawn for the data that those before it leave. Most random writes do nothing or break the
 * schema, so only a share of those is kept.
 *
 * @param ending how the transaction ends
 * @param rewrites whether Tufa's rewrites are on
 * @param rehearsed whether each query is first run a few times and rolled back to a savepoint
 */
record RandomTransaction(Facts before, List<Step> steps, Ending ending, boolean rewrites, boolean rehearsed) {
    private static final int MAX_NEW_INSTANCES = 40;
    private static final int MAX_INSTANCES = 90;
    private static final int MAX_FACTS = 900;
    private static final int MIN_ROOTED = 4;

    /**
     * One query.
     *
     * @param query as the evaluator reads it
     * @param shuffled as Tufa gets it
     */
    record Step(Facts before, RandomQuery query, RandomQuery shuffled, Outcome outcome) {}

    enum Ending {
        COMMIT,
        ROLLBACK,
        /** The one query is run outside a transaction. */
        AUTOCOMMIT
    }

    /**
     * Draws a transaction. One that would leave too little or too much data for those after it is rolled back.
     *
     * @param isRefused whether no type fits a query
     * @param last whether none will follow
     */
    static RandomTransaction draw(
            Facts before, RandomTables tables, Dice dice, Predicate<String> isRefused, boolean last) {
        List<Step> steps = new ArrayList<>();
        Facts facts = before;
        boolean open = true;
        for (int count = dice.pick(List.of(1, 1, 2, 3, 4)); count > 0 && open; count--) {
            Step step = step(facts, tables, dice, isRefused, !steps.isEmpty() && dice.chance(15));
            steps.add(step);
            facts = step.outcome().facts();
            open = !step.outcome().chose() && isUsable(facts);
        }
        boolean commits = !steps.get(steps.size() - 1).outcome().chose()
                && (last
                        || (dice.chance(92)
                                && isUsable(
                                        Outcome.nothing(facts).committed(before).facts())));
        Ending ending =
                !commits ? Ending.ROLLBACK : steps.size() == 1 && dice.chance(60) ? Ending.AUTOCOMMIT : Ending.COMMIT;
        return new RandomTransaction(before, steps, ending, dice.chance(85), dice.chance(10));
    }

    /** What is expected of the commit or the rollback. */
    Outcome end() {
        Outcome last = steps.get(steps.size() - 1).outcome();
        return switch (ending) {
            case COMMIT -> Outcome.nothing(last.facts()).committed(before);
            case ROLLBACK -> Outcome.nothing(before);
            case AUTOCOMMIT -> last.committed(before);
        };
    }

    private static Step step(Facts facts, RandomTables tables, Dice dice, Predicate<String> isRefused, boolean reads) {
        boolean sound = new Constraints(facts.copy()).commit().isEmpty();
        while (true) {
            long seed = dice.random().nextLong();
            RandomQuery query = reads ? RandomQuery.inOrder(facts, seed) : RandomQuery.write(facts, tables, seed, null);
            Outcome outcome;
            try {
                outcome = Evaluator.run(facts, query.parse(), query.given(), Snapshot.EMPTY);
            } catch (Budget.Exhausted | Undetermined abandoned) {
                continue;
            }
            if (dice.chance(interest(facts, outcome, reads, sound))) {
                RandomQuery shuffled = reads
                        ? RandomQuery.shuffled(facts, seed)
                        : RandomQuery.write(facts, tables, seed, new Random(seed));
                if (!isRefused.test(shuffled.text())) {
                    return new Step(facts, query, shuffled, outcome);
                }
            }
        }
    }

    /** The chance of keeping a query, in percent. */
    private static int interest(Facts before, Outcome outcome, boolean reads, boolean sound) {
        WriteCounts counts = outcome.counts();
        if (counts.inserted() > MAX_NEW_INSTANCES || size(outcome.facts()) > 2 * MAX_FACTS) {
            return 0;
        }
        if (!outcome.faults().isEmpty()) {
            return 25;
        }
        if (reads ? outcome.answers().isEmpty() : counts.rows() == 0) {
            return 4;
        }
        return sound && !outcome.committed(before).faults().isEmpty() ? 30 : counts.rows() == 1 ? 50 : 100;
    }

    private static boolean isUsable(Facts facts) {
        long rooted = facts.instances.stream()
                .filter(each -> facts.model.isSubtype(each.type(), RandomWorld.ROOT))
                .count();
        return rooted >= MIN_ROOTED
                && facts.links.size() >= rooted
                && facts.instances.size() <= MAX_INSTANCES
                && size(facts) <= MAX_FACTS;
    }

    private static int size(Facts facts) {
        return facts.ownerships.size() + facts.links.size();
    }
}
