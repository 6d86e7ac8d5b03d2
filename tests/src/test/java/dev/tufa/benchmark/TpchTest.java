package dev.tufa.benchmark;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tufa.benchmark.TpchDatabase.Route;
import dev.tufa.testing.Backend;
import dev.tufa.testing.TestDatabase;
import java.io.IOException;
import java.sql.SQLException;
import java.util.EnumSet;
import java.util.List;
import org.junit.jupiter.api.Test;

/** TPC-H's queries give PostgreSQL's answers on every route. Nothing here is timed. */
class TpchTest {
    /** Below this the generator repeats keys, and many queries find nothing. */
    private static final double SCALE = 0.01;

    @Test
    void theBridgeAndPublishedViewsAgreeWithPostgres() throws IOException, SQLException {
        try (TestDatabase place = Backend.POSTGRES.create()) {
            TpchDatabase.load(place.jdbcUrl(), SCALE);
            try (TpchDatabase database = new TpchDatabase(place.jdbcUrl())) {
                for (int number = 1; number <= TpchData.QUERIES; number++) {
                    String query = TpchData.query(number);
                    List<List<String>> expected = database.rows(Route.POSTGRES, query);
                    assertThat(expected).as("query %s", number).isNotEmpty();
                    for (Route route : EnumSet.complementOf(EnumSet.of(Route.POSTGRES))) {
                        assertThat(database.rows(route, query))
                                .as("query %s, %s", number, route)
                                .isEqualTo(expected);
                    }
                }
            }
        }
    }
}
