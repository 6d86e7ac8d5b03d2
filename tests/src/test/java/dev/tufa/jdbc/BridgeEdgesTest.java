package dev.tufa.jdbc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tufa.testing.Backend;
import java.sql.SQLException;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Texts that could be taken for SQL, or for each other. */
class BridgeEdgesTest {
    private static final String SCHEMA = "define attribute name, value string; entity person, owns name;";

    @ParameterizedTest
    @EnumSource
    void aNullInAListDoesNotMakeLongTextsWithOneBeginningEqual(Backend backend) throws SQLException {
        String start = "x".repeat(600);
        try (Club club = new Club(
                backend,
                SCHEMA,
                "insert $_ isa person, has name '%1$sa'; $_ isa person, has name '%1$sb';".formatted(start))) {
            String query = "SELECT RIGHT(name, 1) FROM person WHERE name IN ";
            assertThat(club.rows(query + "(?, ?)", start + "a", null)).containsExactly("a");
            assertThat(club.rows(query + "('" + start + "b', NULL)")).containsExactly("b");
        }
    }

    @ParameterizedTest
    @EnumSource
    void textStaysText(Backend backend) throws SQLException {
        try (Club club = new Club(backend, SCHEMA, "insert $_ isa person, has name 'ada';")) {
            for (String text : List.of(
                    "'; --", "\\'", "\"?\"", "{0}{*}{over}", "@like(", "%s$1$$", "*/ /*", "\1\n", "{fn user()}")) {
                String literal = "'" + text.replace("'", "''") + "'";
                String name = '"' + text.replace("\"", "\"\"") + '"';
                assertThat(club.rows(
                                ("WITH %2$s(%2$s) AS (SELECT %1$s || name FROM person AS %2$s WHERE name NOT IN (%1$s, ?))"
                                                + " SELECT STRING_AGG(%2$s, %1$s ORDER BY %1$s || %2$s) AS %2$s, LOWER(%1$s) FROM %2$s")
                                        .formatted(literal, name),
                                text))
                        .containsExactly(text + "ada|" + text);
            }
        }
    }

    @ParameterizedTest
    @EnumSource
    void aColumnIsPassedForAnOptionalInstance(Backend backend) throws SQLException {
        try (Club club = new Club(
                backend,
                SCHEMA + " fun names($p: person?) -> { name }: match $p has name $n; return { $n };",
                "insert $_ isa person, has name 'ada';")) {
            assertThat(club.rows("SELECT n FROM person p, names(p.iid)")).containsExactly("ada");
            assertThatThrownBy(() -> club.rows("SELECT n FROM person p LEFT JOIN person q ON FALSE, names(q.iid)"))
                    .hasMessageContaining("optional argument");
        }
    }
}
