package dev.tufa.jdbc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tufa.testing.Backend;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.text.SimpleDateFormat;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.Calendar;
import java.util.Locale;
import java.util.Map;
import java.util.TimeZone;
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

    @ParameterizedTest
    @EnumSource
    void parametersStandWhereNumbersCan(Backend backend) throws SQLException {
        try (Club club = new Club(backend)) {
            assertThat(club.rows(
                            "SELECT handle FROM person WHERE age + ? > 50 AND ? * fee > 30 AND age % ? = 1",
                            10, 2.5, 4))
                    .containsExactly("ada");
            assertThat(club.rows("SELECT name FROM team ORDER BY name LIMIT ? OFFSET ?", Long.MAX_VALUE >> 1, 2))
                    .containsExactly("Red");
            assertThat(club.rows(
                            "SELECT COUNT(*) OVER (ORDER BY handle ROWS ? PRECEDING) FROM person ORDER BY handle", 1))
                    .containsExactly("1", "2", "2", "2");
            assertThat(club.rows("SELECT handle FROM person WHERE born + ? * INTERVAL '1' DAY = DATE '1995-01-02'", 2))
                    .containsExactly("bo");
            assertThat(club.rows("SELECT 1 -- it's\r, 'a\n user'")).containsExactly("1|a\n user");
        }
    }

    @ParameterizedTest
    @EnumSource
    void whatABackendWouldGetWrongIsRefused(Backend backend) throws SQLException {
        String correlated =
                "SELECT handle FROM person a WHERE EXISTS (SELECT 1 FROM (SELECT * FROM person b WHERE b.age > a.age + 20) t)";
        try (Club club = new Club(backend)) {
            if (backend == Backend.H2) {
                assertThatThrownBy(() -> club.rows(correlated))
                        .hasMessageContaining("does not support an outer query's columns");
            } else {
                assertThat(club.rows(correlated)).containsExactly("cy");
            }
            assertThatThrownBy(() -> club.rows("SELECT age + ?, COUNT(*) FROM person GROUP BY ROLLUP (1)", 1))
                    .hasMessageContaining("ROLLUP");
        }
    }

    @ParameterizedTest
    @EnumSource
    void oldDatesKeepTheirDayInACalendar(Backend backend) throws SQLException {
        Calendar newYork = Calendar.getInstance(TimeZone.getTimeZone("America/New_York"), Locale.ROOT);
        SimpleDateFormat clock = new SimpleDateFormat("G yyyy-MM-dd HH:mm", Locale.ENGLISH);
        clock.setTimeZone(newYork.getTimeZone());
        Map<String, String> days = Map.of(
                "2020-06-01",
                "AD 2020-06-01",
                "1850-01-01",
                "AD 1850-01-01",
                "1500-01-01",
                "AD 1500-01-01",
                "-0043-03-15",
                "BC 0044-03-15");
        try (Club club = new Club(backend, "define entity thing;");
                PreparedStatement echo =
                        club.connection.prepareStatement("given $day: date, $time: datetime; select $day, $time;")) {
            for (Map.Entry<String, String> day : days.entrySet()) {
                LocalDate date = LocalDate.parse(day.getKey());
                echo.setObject(1, date);
                echo.setObject(2, date.atTime(10, 30));
                for (int trip = 0; trip < 3; trip++) {
                    try (ResultSet row = echo.executeQuery()) {
                        row.next();
                        assertThat(row.getObject(1, LocalDate.class)).isEqualTo(date);
                        assertThat(row.getObject(2, LocalDateTime.class)).isEqualTo(date.atTime(10, 30));
                        assertThat(clock.format(row.getDate(1, newYork))).isEqualTo(day.getValue() + " 00:00");
                        assertThat(clock.format(row.getTimestamp(2, newYork))).isEqualTo(day.getValue() + " 10:30");
                        Calendar calendar = trip == 0 ? newYork : null;
                        echo.setDate(1, row.getDate(1, calendar), calendar);
                        echo.setTimestamp(2, row.getTimestamp(2, calendar), calendar);
                    }
                }
            }
        }
    }

    @ParameterizedTest
    @EnumSource
    void groupingReadsAnIndexOnlyWhereThatIsEnough(Backend backend) throws SQLException {
        String mean = "SELECT active, COUNT(*), AVG(age) FROM person GROUP BY active";
        String around = """
                SELECT age + 1, (SELECT COUNT(*) FROM person q WHERE q.age < p.age), MAX(name), RANK() OVER (ORDER BY age)
                FROM person p GROUP BY age HAVING age > 20 ORDER BY age""";
        String named = "SELECT name, MAX(age) FROM person WHERE age > 20 GROUP BY name ORDER BY name";
        try (Club club = new Club(backend)) {
            assertThat(club.rows(mean)).containsExactlyInAnyOrder("true|1|41.0", "false|1|30.0", "null|2|12.0");
            assertThat(club.rows(around)).containsExactly("31|1|Bo|1", "42|2|Ada|2");
            assertThat(club.rows(named)).containsExactly("Ada|41", "Bo|30");

            assertThat(hidesKey(club, around)).isEqualTo(backend == Backend.H2);
            assertThat(hidesKey(club, named)).isEqualTo(backend == Backend.H2);
            assertThat(hidesKey(club, "SELECT name, COUNT(*) FROM person GROUP BY name"))
                    .isFalse();
            assertThat(hidesKey(club, "SELECT * FROM (" + named + ") t WHERE name = 'Bo'"))
                    .isFalse();
        }
    }

    private static boolean hidesKey(Club club, String query) throws SQLException {
        return club.rows("EXPLAIN " + query).get(0).contains("GROUP BY CAST(");
    }
}
