package dev.tufa.trino;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.tufa.api.Answers;
import dev.tufa.api.Cancellation;
import dev.tufa.api.Database;
import dev.tufa.api.Explanation;
import dev.tufa.api.QueryOptions;
import dev.tufa.api.Tufa;
import dev.tufa.error.ErrorCode;
import dev.tufa.error.TufaException;
import dev.tufa.testing.Product;
import java.time.Duration;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;

/** What the cluster's own statistics say of Tufa's statements. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class DistributionCheck {
    private static final String RUNNING = "t.state = 'RUNNING'";

    private Product.Tables tables;

    @BeforeAll
    void create() {
        tables = Tree.create();
    }

    @AfterAll
    void drop() {
        tables.close();
    }

    @Test
    void eachRoundIsOneStatementOnBothNodes() {
        String user = Cluster.newName();
        try (Database database = Tufa.open(Tree.settings(tables, user))) {
            assertThat(Railway.count(database, Tree.REACH)).isEqualTo(Tree.STATIONS - 1);
        }
        String rounds = "q.query LIKE '%JSON%' AND q.query LIKE '%\"track\"%'";
        assertThat(Cluster.column(
                        "SELECT query_id FROM system.runtime.queries q WHERE \"user\" = '" + user + "' AND " + rounds))
                .hasSize(2);
        assertThat(Tree.nodes(user, rounds + " AND t.physical_input_bytes > 0"))
                .containsExactlyInAnyOrder("coordinator", "worker");
    }

    @Test
    void cancellingStopsTheQueryOnTheCluster() {
        String user = Cluster.newName();
        Cancellation cancellation = Cancellation.create();
        try (Database database = Tufa.open(Tree.settings(tables, user))) {
            CompletableFuture<ErrorCode> outcome = CompletableFuture.supplyAsync(
                    () -> failure(database, QueryOptions.DEFAULT.withCancellation(cancellation)));
            Cluster.await(
                    "both nodes work",
                    () -> Tree.nodes(user, RUNNING + " AND q.query LIKE '%COUNT(*)%'")
                                    .size()
                            == 2);
            cancellation.cancel();
            assertThat(outcome.join()).isEqualTo(ErrorCode.CANCELLED);
            awaitStopped(user);
            assertThat(Railway.count(database, "match $s isa halt; reduce $count = count;"))
                    .isEqualTo(100);
        }
    }

    @Test
    void soDoesATimeout() {
        String user = Cluster.newName();
        try (Database database = Tufa.open(Tree.settings(tables, user))) {
            database.explain(Tree.ENDLESS, Set.of(Explanation.Section.SQL));
            assertThat(failure(database, QueryOptions.DEFAULT.withTimeout(Duration.ofSeconds(5))))
                    .isEqualTo(ErrorCode.TIMED_OUT);
            awaitStopped(user);
        }
    }

    @Test
    void soDoesClosingTheAnswers() {
        String user = Cluster.newName();
        try (Database database = Tufa.open(Tree.settings(tables, user))) {
            try (Answers answers = database.query("match $a isa station; $b isa station;")) {
                assertThat(answers.iterator().next()).isNotNull();
            }
            awaitStopped(user);
        }
    }

    private static ErrorCode failure(Database database, QueryOptions options) {
        return catchThrowableOfType(
                        TufaException.class,
                        () -> database.query(Tree.ENDLESS, null, options).rows())
                .code();
    }

    private static void awaitStopped(String user) {
        Cluster.await(
                "the query is recorded as cancelled",
                () -> Cluster.column("SELECT error_code FROM system.runtime.queries WHERE \"user\" = '" + user + "'")
                        .contains("USER_CANCELED"));
        Cluster.await("its tasks have ended", () -> Tree.nodes(user, RUNNING).isEmpty());
    }
}
