package dev.tufa.jdbc;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tufa.testing.Backend;
import java.sql.SQLException;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Standard SQL that one backend would get wrong, or refuse, if the bridge passed it on as it is. */
class BackendGapsTest {
    @ParameterizedTest
    @EnumSource
    void recursiveUnionAndGroupedConditionGiveTheStandardAnswers(Backend backend) throws SQLException {
        String twoWays = """
            WITH RECURSIVE r (n) AS (
              SELECT 1 %s SELECT n + step FROM r, (VALUES (1), (2)) AS s (step) WHERE n < ?)
            SELECT COUNT(*) FROM r""";
        String banded = "SELECT n > ? AS high, COUNT(*) FROM (VALUES (1), (2), (3)) AS t (n) GROUP BY 1 ORDER BY high";
        try (Club club = new Club(backend)) {
            assertThat(Club.rows(club.connection, twoWays.formatted("UNION"), 4))
                    .containsExactly("5");
            assertThat(Club.rows(club.connection, twoWays.formatted("UNION ALL"), 4))
                    .containsExactly("9");
            assertThat(Club.rows(club.connection, banded, 2)).containsExactly("false|2", "true|1");
        }
    }
}
