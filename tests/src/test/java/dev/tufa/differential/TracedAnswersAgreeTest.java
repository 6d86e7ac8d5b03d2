package dev.tufa.differential;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tufa.api.Transaction;
import dev.tufa.api.TransactionType;
import dev.tufa.testing.Backend;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;

/** Random queries that run with their structure get the evaluator's answers, and blocks that really produce them. */
class TracedAnswersAgreeTest {
    private static final int QUERIES = Integer.getInteger("tufa.differential.queries", 24);

    private final Campaign campaign = new Campaign(QUERIES);

    @Test
    void readsKeepTheirAnswers() {
        assertThat(campaign.run(this::visit)).isEmpty();
        assertThat(campaign.count("rows checked")).isGreaterThan(QUERIES / 2);
    }

    private void visit(long world, int queries) {
        Facts facts = RandomWorld.draw(world);
        try (Subject h2 = new Subject(Backend.H2, facts);
                Subject postgres = new Subject(Backend.POSTGRES, facts)) {
            int compared = 0;
            for (long seed = world * 10_000; compared < queries && !campaign.isOver(); seed++) {
                compared += compare(facts, List.of(h2, postgres), seed) ? 1 : 0;
            }
        }
    }

    /** Says whether the query was worth comparing. */
    private boolean compare(Facts facts, List<Subject> subjects, long seed) {
        RandomQuery drawn = RandomQuery.inOrder(facts, seed);
        if (!Branches.areTraced(drawn.parse())) {
            return false;
        }
        // A limit changes how blocks are traced, and the generator puts one only after a sort.
        RandomQuery query = seed % 2 == 0
                ? drawn
                : new RandomQuery(drawn.text() + "\nlimit 100000;", drawn.given(), drawn.ordered());
        List<Bindings> expected;
        try {
            expected = Trial.expected(facts, query);
        } catch (Budget.Exhausted | Undetermined abandoned) {
            return false;
        }
        if ((expected.isEmpty() && seed % 10 != 0) || subjects.get(0).isRefused(query.text())) {
            return false;
        }
        campaign.note("compared");
        for (Subject subject : subjects) {
            boolean rewrites = seed % 4 != 0;
            run(facts, subject, rewrites, query)
                    .ifPresent(difference -> campaign.fail("seed " + seed + " on " + subject + ", rewrites " + rewrites
                            + ", " + query.shrink(difference, 300, smaller -> run(facts, subject, rewrites, smaller))));
        }
        return true;
    }

    private Optional<Difference> run(Facts facts, Subject subject, boolean rewrites, RandomQuery query) {
        List<Bindings> expected = Trial.expected(facts, query);
        Subject.Traced traced;
        try (Transaction transaction = subject.database(rewrites).begin(TransactionType.READ)) {
            traced = subject.trace(transaction, query);
        } catch (RuntimeException failure) {
            return Optional.of(Difference.of(failure));
        }
        List<Bindings> actual = traced.result().answers();
        return Difference.between(expected, actual)
                .or(() -> query.ordered() ? Difference.inOrder(expected, actual) : Optional.empty())
                .or(() -> new Branches(facts, query, campaign).check(traced));
    }
}
