package dev.tufa.differential;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.tufa.testing.Backend;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/**
 * Random queries get the evaluator's answers on both backends, with the rewrites on and off. {@code
 * -Dtufa.differential.queries=20000} makes a long run; {@code .seed} picks the first world, and {@code .backend} one backend.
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

    @ParameterizedTest
    @EnumSource(Backend.class)
    void randomQueriesGetTheEvaluatorsAnswers(Backend backend) {
        assumeTrue(
                System.getProperty("tufa.differential.backend", backend.name()).equals(backend.name()));
        for (long world = FIRST_WORLD; compared < QUERIES && failures.size() < MAX_FAILURES; world++) {
            visit(backend, world);
            System.out.printf(
                    "%s, world %d: %d queries compared, %d with answers, %d differed; %d more refused by type%n",
                    backend, world, compared, withAnswers, failures.size(), refused);
        }
        assertThat(failures).isEmpty();
        assertThat(withAnswers).isGreaterThan(compared / 2);
        assertThat(refused).isLessThan(compared / 10);
    }

    private void visit(Backend backend, long world) {
        Facts facts = RandomWorld.draw(world);
        try (Subject subject = new Subject(backend, facts)) {
            List<Trial> trials = List.of(new Trial(facts, subject, true), new Trial(facts, subject, false));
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
