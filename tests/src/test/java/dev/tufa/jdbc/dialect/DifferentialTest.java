package dev.tufa.jdbc.dialect;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tufa.jdbc.bridge.function.FunctionTable;
import dev.tufa.jdbc.bridge.function.Overload;
import dev.tufa.testing.Backend;
import dev.tufa.testing.DuckDb;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import org.junit.jupiter.api.Test;

/**
 * Draws queries that PostgreSQL accepts, and holds the bridge on both backends to its answers. The properties {@code
 * tufa.sql.queries} and {@code tufa.sql.seed} choose a longer run or another, and {@code tufa.sql.report} names a file for
 * what was refused.
 */
class DifferentialTest {
    private static final int QUERIES = Integer.getInteger("tufa.sql.queries", 600);

    @Test
    void theBridgeAnswersAsPostgresDoesOrRefuses() throws SQLException, IOException {
        RandomExpressions grammar = new RandomExpressions(new Random(Long.getLong("tufa.sql.seed", 1)));
        Tally tally = new Tally();
        try (Shops own = new Shops(Shops.Storage.NATIVE);
                Shops mapped = new Shops(Shops.Storage.MAPPED)) {
            while (tally.accepted.size() < QUERIES && tally.rejected.size() < 2 * QUERIES) {
                tally.compare(
                        tally.accepted.size() % 2 == 0 ? own : mapped,
                        grammar.fill("query", grammar.pick(List.of(1, 1, 2, 2, 3))));
            }
        }
        report(tally);
        assertThat(tally.accepted).hasSize(QUERIES);
        assertThat(tally.differences).isEmpty();
        assertThat(tally.percentRefused(Backend.POSTGRES))
                .as("%s", tally.refusals.get(Backend.POSTGRES))
                .isLessThan(2);
        assertThat(tally.percentRefused(Backend.H2))
                .as("%s", tally.refusals.get(Backend.H2))
                .isLessThan(15);
    }

    @Test
    void onDuckDb() throws SQLException, IOException {
        RandomExpressions grammar = new RandomExpressions(new Random(Long.getLong("tufa.sql.seed", 1)));
        Tally tally = new Tally();
        try (Shops shops = new Shops(DuckDb.FILE)) {
            while (tally.accepted.size() < QUERIES / 2 && tally.rejected.size() < QUERIES) {
                tally.compare(shops, grammar.fill("query", grammar.pick(List.of(1, 1, 2, 2, 3))));
            }
        }
        report(tally);
        assertThat(tally.accepted).hasSize(QUERIES / 2);
        assertThat(tally.differences).isEmpty();
        assertThat(tally.percentRefused(DuckDb.FILE)).as("%s", tally.refusals).isLessThan(15);
    }

    private static void report(Tally tally) throws IOException {
        String file = System.getProperty("tufa.sql.report");
        if (file == null) {
            return;
        }
        List<String> lines = new ArrayList<>();
        lines.add(tally.accepted.size() + " accepted by PostgreSQL, " + tally.rejected.size() + " not; "
                + tally.differences.size() + " differences");
        tally.refusals.forEach((backend, refused) -> lines.add(refused.size() + " refused on " + backend));
        lines.add("never accepted: "
                + FunctionTable.all().stream()
                        .map(Overload::name)
                        .filter(name -> name.matches("\\w+")
                                && tally.accepted.stream()
                                        .noneMatch(query ->
                                                query.toLowerCase(Locale.ROOT).contains(name)))
                        .distinct()
                        .toList());
        tally.differences.forEach(difference -> lines.add("DIFFERENT " + difference));
        tally.refusals.forEach(
                (backend, refused) -> refused.forEach(query -> lines.add("REFUSED " + backend + ": " + query)));
        tally.rejected.forEach(query -> lines.add("REJECTED " + query));
        Files.write(Path.of(file), lines);
    }
}
