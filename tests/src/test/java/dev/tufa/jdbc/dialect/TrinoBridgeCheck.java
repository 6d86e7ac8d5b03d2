package dev.tufa.jdbc.dialect;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tufa.testing.Product;
import dev.tufa.testing.Resources;
import dev.tufa.trino.Cluster;
import java.sql.SQLException;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** The bridge on Trino answers as PostgreSQL does, or refuses. It needs {@code tests/run-trino}. */
class TrinoBridgeCheck {
    private static final int QUERIES = Integer.getInteger("tufa.sql.queries", 200);

    private final Product trino = Cluster::copiedFromPostgres;
    private final Tally tally = new Tally();

    @Test
    void queriesOfToolsAndAnalysts() throws SQLException {
        try (Shops shops = new Shops(trino)) {
            Resources.text("jdbc/dialect/analysts.sql")
                    .lines()
                    .filter(line -> !line.isBlank() && !line.startsWith("--"))
                    .forEach(query -> tally.compare(shops, query));
        }
        check(60);
    }

    @Test
    void randomQueries() throws SQLException {
        RandomExpressions grammar = new RandomExpressions(new Random(Long.getLong("tufa.sql.seed", 1)));
        try (Shops shops = new Shops(trino)) {
            while (tally.accepted.size() < QUERIES) {
                tally.compare(shops, grammar.fill("query", grammar.pick(List.of(1, 1, 2, 2, 3))));
            }
        }
        check(70);
    }

    private void check(int percentRefused) {
        System.out.println(tally.refusals.get(trino).size() + " of " + tally.accepted.size() + " queries were refused");
        assertThat(String.join("\n", tally.differences)).isEmpty();
        assertThat(tally.percentRefused(trino)).as("%s", tally.refusals).isLessThan(percentRefused);
    }
}
