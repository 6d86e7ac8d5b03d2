package dev.tufa.differential;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tufa.api.Proofs;
import dev.tufa.error.Span;
import dev.tufa.syntax.tree.Clause;
import dev.tufa.syntax.tree.Pattern;
import dev.tufa.syntax.tree.Query;
import dev.tufa.testing.Backend;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.junit.jupiter.api.Test;

/** Every step of the proofs of random queries holds for the evaluator, on Tufa's own tables and on mapped ones. */
class ProofsAgreeTest {
    private static final int QUERIES = Integer.getInteger("tufa.differential.queries", 32);
    private static final int MOST_ANSWERS = 25;

    private final Campaign campaign = new Campaign(QUERIES);

    @Test
    void everyStepReplays() {
        assertThat(campaign.run(this::visit)).isEmpty();
        assertThat(List.of("calls followed", "BRANCH", "ABSENT", "AGGREGATE", "dead ends"))
                .allSatisfy(event -> assertThat(campaign.count(event)).as(event).isPositive());
    }

    private void visit(long world, int queries) {
        Facts facts = RandomWorld.draw(world);
        try (Subject h2 = new Subject(Backend.H2, facts);
                Subject postgres = new Subject(Backend.POSTGRES, facts)) {
            int compared = 0;
            for (long seed = world * 10_000; compared < queries && !campaign.isOver(); seed++) {
                compared += compare(facts, compared % 2 == 0 ? h2 : postgres, seed) ? 1 : 0;
            }
        }
    }

    /** Says whether the query was worth comparing. */
    private boolean compare(Facts facts, Subject subject, long seed) {
        RandomQuery query = RandomQuery.inOrder(facts, seed);
        Query.Pipeline syntax = query.parse();
        if (!query.given().isEmpty()) {
            return false;
        }
        try {
            List<Bindings> expected = rows(facts, syntax, syntax.clauses());
            if (expected.size() > MOST_ANSWERS
                    || (expected.isEmpty() && seed % 5 != 0)
                    || subject.isRefused(query.text())) {
                return false;
            }
            Proofs proofs = subject.why(query.text());
            Replay replay = new Replay(facts, syntax, subject::renamed, campaign);
            assertThat(Difference.between(
                            expected,
                            proofs.answers().stream().map(replay::answer).toList()))
                    .isEmpty();
            assertThat(subject.analyse(query.text()).lines().filter(line -> line.startsWith("fun ")))
                    .hasSizeLessThanOrEqualTo(syntax.preamble().size())
                    .allMatch(line -> line.matches("fun \\w+: calls \\d+.*"));
            if (expected.isEmpty()) {
                checkDeadEnd(facts, syntax, Objects.requireNonNull(proofs.failed()));
            }
        } catch (Budget.Exhausted | Undetermined abandoned) {
            return false;
        } catch (AssertionError | RuntimeException failure) {
            campaign.fail("seed " + seed + " on " + subject + ": " + failure + "\n" + query);
        }
        campaign.note("compared");
        return true;
    }

    /** The statements are in an order in which they can run, so the dead end is the first after which no row is left. */
    private void checkDeadEnd(Facts facts, Query.Pipeline query, Proofs.Step failed) {
        long reached = 1;
        for (int index = 0; index < query.clauses().size(); index++) {
            Clause clause = query.clauses().get(index);
            List<Pattern> patterns = clause instanceof Clause.Match match ? match.patterns() : List.of();
            for (int count = Math.min(1, patterns.size()); count <= patterns.size(); count++) {
                List<Clause> beginning = new ArrayList<>(query.clauses().subList(0, index));
                beginning.add(count == 0 ? clause : new Clause.Match(patterns.subList(0, count), clause.span()));
                int rows = rows(facts, query, beginning).size();
                Span span = count == 0 ? clause.span() : patterns.get(count - 1).span();
                if (rows == 0 && query.clauses().stream().skip(index).noneMatch(ProofsAgreeTest::alwaysAnswers)) {
                    assertThat(Replay.bare(failed.statement())).isEqualTo(Replay.bare(span.text()));
                    // Of a recursion that may be endless, only some rows are counted.
                    assertThat(failed.rows().orElseThrow())
                            .isBetween(failed.remark().startsWith("at least") ? 1 : reached, reached);
                    campaign.note("dead ends");
                    return;
                }
                reached = rows;
            }
        }
        throw new AssertionError("The rows never ran out.");
    }

    private static boolean alwaysAnswers(Clause clause) {
        return clause instanceof Clause.Reduce reduce && reduce.groups().isEmpty();
    }

    private static List<Bindings> rows(Facts facts, Query.Pipeline query, List<Clause> clauses) {
        return Evaluator.answer(
                facts, new Query.Pipeline(query.preamble(), List.of(), clauses, null, query.span()), List.of());
    }
}
