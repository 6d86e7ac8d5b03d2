package dev.tufa.trino;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.tufa.api.Answer;
import dev.tufa.api.Answers;
import dev.tufa.api.Database;
import dev.tufa.api.Tufa;
import dev.tufa.error.ErrorCode;
import dev.tufa.error.TufaException;
import dev.tufa.testing.Product;
import java.util.Iterator;
import org.junit.jupiter.api.Test;

/** Kills the worker that {@code tests/run-trino} started, in the middle of a query's answers. */
class WorkerLossCheck {
    @Test
    void aQueryFailsClearlyAndThenRunsAgainInFull() {
        String user = Cluster.newName();
        try (Product.Tables tables = Tree.create();
                Database database = Tufa.open(Tree.settings(tables, user))) {
            try (Answers answers = database.query("match $a isa station; $b isa station;")) {
                Iterator<Answer> rows = answers.iterator();
                rows.next();
                Cluster.await(
                        "the worker runs a task",
                        () -> Tree.nodes(user, "t.state = 'RUNNING'").contains("worker"));
                assertThat(ProcessHandle.of(Long.getLong("tufa.trino.worker"))
                                .orElseThrow()
                                .destroyForcibly())
                        .isTrue();
                TufaException error = catchThrowableOfType(TufaException.class, () -> rows.forEachRemaining(row -> {}));
                assertThat(error).hasMessageContaining("A node of the cluster");
                assertThat(error.code()).isEqualTo(ErrorCode.CONNECTION_LOST);
            }
            Cluster.awaitNodes(1);
            assertThat(Railway.count(database, Tree.REACH)).isEqualTo(Tree.STATIONS - 1);
        }
    }
}
