package dev.tufa.jdbc;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tufa.testing.Backend;
import java.sql.SQLException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Answers do not depend on the JVM's locale. The build runs this in an awkward time zone too. */
class LocaleTest {
    private static final List<String> WORDS = List.of(
            "TITLE title",
            "İstanbul ısı",
            "I\u0307 i\u0307 j\u0307 A\u0307",
            "ÌÍĨ I\u0301 J\u0300 Į\u0303",
            "Fuß ΟΔΟΣ");

    @ParameterizedTest
    @EnumSource
    void caseIsUnicodesInEveryLocale(Backend backend) throws SQLException {
        Locale usual = Locale.getDefault();
        try {
            for (String language : List.of("tr", "az", "lt")) {
                Locale.setDefault(Locale.forLanguageTag(language));
                try (Club club = new Club(backend, "define attribute title, value string; entity item, owns title;")) {
                    checkCase(club);
                }
            }
        } finally {
            Locale.setDefault(usual);
        }
    }

    private static void checkCase(Club club) throws SQLException {
        for (String word : WORDS) {
            String both = word.toLowerCase(Locale.ROOT) + "|" + word.toUpperCase(Locale.ROOT);
            club.execute("insert $_ isa item, has title \"" + word + "\";");
            assertThat(club.rows(
                            "given $w: string; match let $l = lower($w); let $u = upper($w); select $l, $u;", word))
                    .containsExactly(both);
            assertThat(club.rows("SELECT LOWER(title), UPPER(title) FROM item WHERE title = ?", word))
                    .containsExactly(both);
        }
        assertThat(club.rows("match $t isa title; $t contains \"title TITLE\";"))
                .containsExactly("TITLE title");
        assertThat(club.rows("match $t isa title; $t contains \"i\u0307stanbul\";"))
                .containsExactly("İstanbul ısı");
        assertThat(club.rows("SELECT title FROM item WHERE title ILIKE 'title TI%'"))
                .containsExactly("TITLE title");
        assertThat(club.rows("SELECT title FROM item WHERE title ILIKE 'ìíĩ%'")).containsExactly(WORDS.get(3));
    }

    @ParameterizedTest
    @EnumSource
    void namesOfMonthsAndDaysAreEnglish(Backend backend) throws SQLException {
        String query = """
            SELECT TO_CHAR(t, 'Dy DD Mon YYYY HH12 AM'), TO_CHAR(t, 'MONTH/day/"Day" D DDD'), TO_CHAR(t, 'FMMonth'),
              DAYNAME(t), MONTHNAME(t)
            FROM (VALUES (TIMESTAMP '2024-04-12 15:00:00')) AS v (t)""";
        try (Club club = new Club(backend, "define entity thing;")) {
            assertThat(club.rows(query))
                    .containsExactly("Fri 12 Apr 2024 03 PM|APRIL    /friday   /Day 6 103|April|Friday|April");
        }
    }

    @ParameterizedTest
    @EnumSource
    void fieldsOfAnInstantAreInTheSessionsZone(Backend backend) throws SQLException {
        ZonedDateTime seen = Instant.parse("2024-07-01T10:00:00Z").atZone(ZoneId.systemDefault());
        String query = """
            SELECT EXTRACT(HOUR FROM seen_at), EXTRACT(MINUTE FROM seen_at), TO_CHAR(seen_at, 'HH24'),
              CAST(seen_at AS DATE), EXTRACT(EPOCH FROM seen_at), EXTRACT(EPOCH FROM DATE_TRUNC('year', seen_at))
            FROM person WHERE handle = 'ada'""";
        try (Club club = new Club(backend)) {
            assertThat(club.rows(query))
                    .containsExactly(String.format(
                            Locale.ROOT,
                            "%1$d|%2$d|%1$02d|%3$s|%4$d|%5$d",
                            seen.getHour(),
                            seen.getMinute(),
                            seen.toLocalDate(),
                            seen.toEpochSecond(),
                            LocalDate.of(2024, 1, 1)
                                    .atStartOfDay(seen.getZone())
                                    .toEpochSecond()));
        }
    }
}
