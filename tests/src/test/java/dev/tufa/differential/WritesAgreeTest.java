package dev.tufa.differential;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tufa.differential.RandomTransaction.Step;
import dev.tufa.testing.Backend;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;

/**
 * Random transactions get the evaluator's answers and refusals, and leave its data, on both backends. {@code
 * -Dtufa.differential.writes=10000} makes a long run, and {@code .seed} picks the first world.
 */
class WritesAgreeTest {
    private static final int QUERIES = Integer.getInteger("tufa.differential.writes", 120);

    private final Campaign campaign = new Campaign(QUERIES);

    @Test
    void randomTransactionsLeaveTheEvaluatorsData() {
        assertThat(campaign.run((world, queries) -> visit(campaign, world, queries, false)))
                .isEmpty();
        assertThat(campaign.count("wrote several rows")).isGreaterThan(QUERIES / 4);
        assertThat(List.of("refused", "commits refused", "committed", "had an if", "insert", "put", "update", "delete"))
                .allSatisfy(event -> assertThat(campaign.count(event)).as(event).isPositive());
    }

    @Test
    void theyLeaveTheSameDataWithTheirStructure() {
        Campaign structured = new Campaign(QUERIES / 4);
        assertThat(structured.run((world, queries) -> visit(structured, world, queries, true)))
                .isEmpty();
        assertThat(structured.count("wrote through a block")).isPositive();
    }

    /** The data of a world lives on from one transaction to the next, so that what a write leaves stale is found. */
    private static void visit(Campaign campaign, long world, int queries, boolean structured) {
        Facts facts = RandomWorld.drawForWrites(world);
        RandomTables tables = new RandomTables(facts);
        Dice dice = Dice.seeded(world * 10_000);
        try (Subject h2 = new Subject(Backend.H2, facts, structured);
                Subject postgres = new Subject(Backend.POSTGRES, facts, structured)) {
            for (int done = 0; done < queries && !campaign.isOver(); ) {
                RandomTransaction transaction =
                        RandomTransaction.draw(facts, tables, dice, h2::isRefused, done == queries - 1);
                for (Subject subject : List.of(h2, postgres)) {
                    Optional<String> report = new WriteTrial(subject, transaction).run();
                    if (report.isPresent()) {
                        campaign.fail("world %d, after %d queries, on %s, rewrites %s, rehearsed %s, %s"
                                .formatted(
                                        world,
                                        done,
                                        subject,
                                        transaction.rewrites(),
                                        transaction.rehearsed(),
                                        report.get()));
                        return;
                    }
                }
                facts = transaction.end().facts();
                done += transaction.steps().size();
                note(campaign, transaction);
            }
        }
    }

    private static void note(Campaign campaign, RandomTransaction transaction) {
        for (Step step : transaction.steps()) {
            Outcome outcome = step.outcome();
            campaign.note("compared");
            campaign.noteIf(!outcome.faults().isEmpty(), "refused");
            campaign.noteIf(outcome.counts().rows() > 1, "wrote several rows");
            campaign.noteIf(
                    outcome.counts().rows() > 0
                            && Branches.areTraced(step.query().parse()),
                    "wrote through a block");
            campaign.noteIf(outcome.counts().rows() > 0 && step.query().text().contains("if {"), "had an if");
            campaign.noteIf(outcome.chose(), "updates competed");
            for (String stage : List.of("insert", "put", "update", "delete")) {
                campaign.noteIf(
                        outcome.counts().rows() > 0 && step.query().text().contains(stage + "\n"), stage);
            }
        }
        if (transaction.ending() != RandomTransaction.Ending.ROLLBACK) {
            campaign.note(transaction.end().faults().isEmpty() ? "committed" : "commits refused");
        }
    }
}
