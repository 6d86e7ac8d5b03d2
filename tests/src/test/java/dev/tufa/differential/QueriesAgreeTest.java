package dev.tufa.differential;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tufa.testing.Backend;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;

/**
 * Random queries get the evaluator's answers on both backends, with the rewrites on and off. {@code
 * -Dtufa.differential.queries=20000} makes a long run, and {@code .seed} picks the first world.
 */
class QueriesAgreeTest {
    private static final int QUERIES = Integer.getInteger("tufa.differential.queries", 60);
    private static final long FIRST_WORLD = Long.getLong("tufa.differential.seed", 1);
    private static final int MAX_FAILURES = Integer.getInteger("tufa.differential.failures", 5);
    private static final int QUERIES_PER_WORLD = Math.max(Math.min(40, QUERIES / 4), QUERIES / 200);

    private final List<String> failures = new ArrayList<>();
    private int compared;
    private int withAnswers;
    private int refused;

    @Test
    void randomQueriesGetTheEvaluatorsAnswers() {
        for (long world = FIRST_WORLD; compared < QUERIES && failures.size() < MAX_FAILURES; world++) {
            visit(world);
            System.out.printf(
                    "World %d: %d queries compared, %d with answers, %d differed; %d more refused by type%n",
                    world, compared, withAnswers, failures.size(), refused);
        }
        assertThat(failures).isEmpty();
        assertThat(withAnswers).isGreaterThan(compared / 2);
        assertThat(refused).isLessThan(compared / 10);
    }

    private void visit(long world) {
        Facts facts = RandomWorld.draw(world);
        try (Subject h2 = new Subject(Backend.H2, facts);
                Subject postgres = new Subject(Backend.POSTGRES, facts)) {
            List<Trial> trials = List.of(
                    new Trial(facts, h2, true),
                    new Trial(facts, h2, false),
                    new Trial(facts, postgres, true),
                    new Trial(facts, postgres, false));
            int wanted = Math.min(QUERIES, compared + QUERIES_PER_WORLD);
            for (long seed = world * 10_000; compared < wanted && failures.size() < MAX_FAILURES; seed++) {
                compare(facts, trials, seed);
            }
        }
    }

    private void compare(Facts facts, List<Trial> trials, long seed) {
        RandomQuery query = RandomQuery.inOrder(facts, seed);
        List<Bindings> expected;
        try {
            expected = Trial.expected(facts, query);
        } catch (Budget.Exhausted tooLarge) {
            return;
        }
        // Most random conjunctions are empty, and an empty answer shows little.
        if (expected.isEmpty() && seed % 5 != 0) {
            return;
        }
        RandomQuery shuffled = RandomQuery.shuffled(facts, seed);
        if (trials.get(0).isRefused(shuffled.text())) {
            refused++;
            return;
        }
        compared++;
        withAnswers += expected.isEmpty() ? 0 : 1;
        for (Trial trial : trials) {
            Optional<Trial.Difference> difference = trial.run(shuffled, expected);
            if (difference.isPresent()) {
                String report = trial.run(query, expected)
                        .map(again -> trial.shrink(query, again))
                        .orElse("only when shuffled: " + difference.get() + "\n" + shuffled.text());
                failures.add(
                        "seed " + seed + " on " + trial.subject() + ", rewrites " + trial.rewrites() + ", " + report);
                System.out.println(failures.get(failures.size() - 1));
                return;
            }
        }
    }
}
