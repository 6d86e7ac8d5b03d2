package dev.tufa.jdbc.dialect;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tufa.testing.Backend;
import dev.tufa.testing.DuckDb;
import dev.tufa.testing.Resources;
import dev.tufa.testing.Shared;
import java.sql.SQLException;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Queries of the kinds that BI tools and analysts write get PostgreSQL's answers on both backends, and no refusal. */
class AnalystQueriesTest {
    /** Marks a query that H2 may refuse. */
    private static final String NOT_ON_H2 = "/* not on H2 */";

    private static final String NOT_ON_DUCKDB = "/* not on DuckDB */";

    @ParameterizedTest
    @EnumSource
    void toolsAndAnalystsGetPostgresAnswers(Shops.Storage storage) throws SQLException {
        check(storage, Resources.text("jdbc/dialect/analysts.sql"));
    }

    @Test
    void theAcceptanceQueriesGetPostgresAnswers() throws SQLException {
        // The time of day differs between two runs, so only its date is compared.
        check(
                Shops.Storage.NATIVE,
                Shared.read("acceptance/bridge/postgres-answers.sql").replace("NOW()", "date_trunc('day', NOW())"));
    }

    @Test
    void onDuckDb() throws SQLException {
        Tally tally = new Tally();
        try (Shops shops = new Shops(DuckDb.FILE)) {
            Resources.text("jdbc/dialect/analysts.sql")
                    .lines()
                    .filter(line -> !line.isBlank() && !line.startsWith("--"))
                    .forEach(query -> tally.compare(shops, query));
        }
        assertThat(tally.accepted).isNotEmpty();
        assertThat(Stream.concat(
                                tally.differences.stream(),
                                tally.refusals.get(DuckDb.FILE).stream()
                                        .filter(query -> !query.contains(NOT_ON_DUCKDB)))
                        .collect(Collectors.joining("\n")))
                .isEmpty();
    }

    private static void check(Shops.Storage storage, String queries) throws SQLException {
        Tally tally = new Tally();
        try (Shops shops = new Shops(storage)) {
            for (String query : queries.lines()
                    .filter(line -> !line.isBlank() && !line.startsWith("--"))
                    .toList()) {
                tally.compare(shops, query);
            }
        }
        assertThat(tally.accepted).isNotEmpty();
        assertThat(Stream.of(
                                tally.rejected.stream(),
                                tally.differences.stream(),
                                tally.refusals.get(Backend.POSTGRES).stream(),
                                tally.refusals.get(Backend.H2).stream().filter(query -> !query.contains(NOT_ON_H2)))
                        .flatMap(faults -> faults)
                        .collect(Collectors.joining("\n")))
                .isEmpty();
    }
}
