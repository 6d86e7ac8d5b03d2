package dev.tufa.differential;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tufa.testing.Backend;
import dev.tufa.testing.Product;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.Test;

/**
 * Random queries get the evaluator's answers on both backends, with the rewrites on and off. {@code
 * -Dtufa.differential.queries=20000} makes a long run, and {@code .seed} picks the first world.
 */
class QueriesAgreeTest {
    private static final int QUERIES = Integer.getInteger("tufa.differential.queries", 60);

    private final Campaign campaign = new Campaign(QUERIES);

    @Test
    void randomQueriesGetTheEvaluatorsAnswers() {
        check(this::visit);
    }

    /** The same where mapped tables hold every fact: on DuckDB, or on the product that {@link Product#CHOICE} names. */
    @Test
    void onAProductThatOnlyReads() {
        check((world, queries) -> {
            Facts facts = RandomWorld.draw(world);
            try (Subject subject = Subject.readOnly(Product.readOnly(), facts)) {
                compareAll(facts, List.of(new Trial(facts, subject, true), new Trial(facts, subject, false)), queries);
            }
        });
    }

    /** The same on DuckDB over a Parquet export, of H2 and of PostgreSQL by turns. */
    @Test
    void onAParquetExport() {
        Assumptions.assumeFalse(Product.isChosen());
        check((world, queries) -> {
            Facts facts = RandomWorld.draw(world);
            try (Subject subject =
                    Subject.exported(Math.floorMod(world + world / 4, 2) == 0 ? Backend.H2 : Backend.POSTGRES, facts)) {
                compareAll(facts, List.of(new Trial(facts, subject, true, 1)), queries);
            }
        });
    }

    private void check(BiConsumer<Long, Integer> visit) {
        assertThat(campaign.run(visit)).isEmpty();
        assertThat(campaign.count("with answers")).isGreaterThan(QUERIES / 2);
        assertThat(campaign.count("refused by type")).isLessThan(QUERIES / 10);
    }

    private void visit(long world, int queries) {
        Facts facts = RandomWorld.draw(world);
        try (Subject h2 = new Subject(Backend.H2, facts);
                Subject postgres = new Subject(Backend.POSTGRES, facts)) {
            List<Trial> trials = List.of(
                    new Trial(facts, h2, true),
                    new Trial(facts, h2, false),
                    new Trial(facts, postgres, true),
                    new Trial(facts, postgres, false));
            compareAll(facts, trials, queries);
        }
    }

    private void compareAll(Facts facts, List<Trial> trials, int queries) {
        int compared = 0;
        for (long seed = facts.world.seed() * 10_000; compared < queries && !campaign.isOver(); seed++) {
            compared += compare(facts, trials, seed) ? 1 : 0;
        }
    }

    /** Says whether the query was worth comparing. */
    private boolean compare(Facts facts, List<Trial> trials, long seed) {
        RandomQuery query = RandomQuery.inOrder(facts, seed);
        List<Bindings> expected;
        try {
            expected = Trial.expected(facts, query);
        } catch (Budget.Exhausted | Undetermined abandoned) {
            return false;
        }
        // Most random conjunctions are empty, and an empty answer shows little.
        if (expected.isEmpty() && seed % 5 != 0) {
            return false;
        }
        RandomQuery shuffled = RandomQuery.shuffled(facts, seed);
        if (trials.get(0).subject().isRefused(shuffled.text())) {
            campaign.note("refused by type");
            return false;
        }
        campaign.note("compared");
        campaign.noteIf(!expected.isEmpty(), "with answers");
        for (Trial trial : trials) {
            Optional<Difference> difference = trial.run(shuffled, expected);
            if (difference.isPresent()) {
                String report = trial.run(query, expected)
                        .map(again -> trial.shrink(query, again))
                        .orElse("only when shuffled: " + difference.get() + "\n" + shuffled.text());
                campaign.fail(
                        "seed " + seed + " on " + trial.subject() + ", rewrites " + trial.rewrites() + ", " + report);
                break;
            }
        }
        return true;
    }
}
