package dev.tufa.jdbc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tufa.testing.Backend;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Reads published objects with the backend's own driver. */
class PublishTest {

    @ParameterizedTest
    @EnumSource
    void viewsShowTheBridgesTablesAndFollowTheSchema(Backend backend) throws SQLException {
        try (Club club = new Club(backend);
                Connection plain = club.database.connect()) {
            assertThat(club.publish().views())
                    .map(name -> name.toLowerCase(Locale.ROOT))
                    .contains("person", "person__tag", "ghost", "adults", "laps");
            for (String query : List.of(
                    "SELECT iid, type, name, born, best_time FROM %sperson ORDER BY handle",
                    "SELECT * FROM %sperson__contact ORDER BY contact",
                    "SELECT * FROM %sadults ORDER BY name",
                    "SELECT t.name, COUNT(*) FROM %1$smembership m JOIN %1$steam t ON t.iid = m.team GROUP BY t.name ORDER BY 1")) {
                assertThat(Club.rows(plain, query.formatted("bi.")))
                        .isNotEmpty()
                        .isEqualTo(club.rows(query.formatted("")));
            }

            club.execute(
                    "define attribute city, value string; team owns city; entity pet; person owns name @card(0..);");
            club.execute("match $t isa team, has name 'Red'; insert $t has city 'Oslo'; $p isa pet;");
            club.execute("undefine ghost;");

            assertThat(Club.rows(plain, "SELECT city FROM bi.team WHERE name = 'Red'"))
                    .containsExactly("Oslo");
            assertThat(Club.rows(plain, "SELECT COUNT(*) FROM bi.pet, bi.person__name"))
                    .containsExactly("3");
            assertThatThrownBy(() -> Club.rows(plain, "SELECT * FROM bi.ghost")).isInstanceOf(SQLException.class);
            club.unpublish();
            assertThat(Club.rows(
                            plain, "SELECT table_name FROM information_schema.tables WHERE LOWER(table_schema) = 'bi'"))
                    .isEmpty();
        }
    }

    @ParameterizedTest
    @EnumSource
    void theUsersOwnObjectsAreLeftAloneAndNamed(Backend backend) throws SQLException {
        try (Club club = new Club(backend);
                Connection plain = club.database.connect()) {
            club.database.execute("CREATE SCHEMA bi", "CREATE VIEW bi.team AS SELECT 1 AS mine");
            assertThatThrownBy(() -> club.publish()).hasMessageContaining("Tufa did not make it");
            assertThat(Club.rows(plain, "SELECT mine FROM bi.team")).containsExactly("1");

            club.database.execute("DROP VIEW bi.team");
            club.publish();
            club.database.execute("CREATE VIEW bi.haunted AS SELECT name FROM bi.ghost");
            club.execute("define ghost owns age;");

            assertThatThrownBy(() -> club.execute("undefine ghost;"))
                    .hasMessageMatching("(?is).*view bi.haunted depends.*");
            assertThat(Club.rows(plain, "SELECT * FROM bi.haunted")).isEmpty();
            assertThat(club.rows("SELECT age FROM ghost")).isEmpty();
        }
    }

    @Test
    void aReaderKeepsItsGrantsAndCannotReadTheTables() throws SQLException {
        try (Club club = new Club(Backend.POSTGRES);
                Connection reader = club.database.connect()) {
            Publication publication = club.publish();
            assertThat(publication.functions()).containsExactly("born_after", "older_than", "pupils");
            assertThat(publication.skipped()).map(Publication.Skipped::name).containsExactly("lineage");
            String role = "reader_" + Long.toHexString(System.nanoTime());
            club.database.execute(
                    "CREATE ROLE " + role,
                    "GRANT USAGE ON SCHEMA bi TO " + role,
                    "GRANT SELECT ON ALL TABLES IN SCHEMA bi TO " + role);
            Club.execute(reader, "SET ROLE " + role);
            assertThatThrownBy(() -> Club.rows(reader, "SELECT * FROM bi.older_than(1)"))
                    .hasMessageContaining("permission denied");
            club.database.execute("GRANT EXECUTE ON ALL FUNCTIONS IN SCHEMA bi TO " + role);

            club.connection.setAutoCommit(false);
            club.publish();
            club.execute("define person owns rating @card(0..);");
            club.connection.setAutoCommit(true);
            club.execute("redefine team label squad;");

            assertThat(Club.rows(reader, "SELECT COUNT(*) FROM bi.person, bi.squad"))
                    .containsExactly("12");
            assertThat(
                            Club.rows(
                                    reader,
                                    "SELECT p.handle FROM bi.coach c, bi.pupils(c.iid) x JOIN bi.person p ON p.iid = x.pupil ORDER BY 1"))
                    .containsExactly("bo", "cy");
            assertThat(Club.rows(reader, "SELECT * FROM bi.born_after(DATE '1990-01-01')"))
                    .containsExactly("bo|1994-12-31");
            assertThat(Club.rows(reader, "SELECT * FROM bi.pupils('no iid')")).isEmpty();
            assertThat(Club.rows(
                            reader,
                            "SELECT obj_description('bi.person'::regclass), col_description('bi.squad'::regclass, 3)"))
                    .containsExactly("A member's record; it's \"quoted\".|What it is called.");
            assertThat(Club.rows(reader, "SELECT col_description('bi.membership'::regclass, 4)"))
                    .containsExactly("Joins to squad.iid.");
            assertThatThrownBy(() -> Club.rows(reader, "SELECT * FROM tufa.person"))
                    .hasMessageContaining("permission denied");
            club.database.execute("DROP OWNED BY " + role, "DROP ROLE " + role);
        }
    }

    @ParameterizedTest
    @EnumSource
    void aMaterializedFunctionIsPublishedOverItsTable(Backend backend) throws SQLException {
        String function = """
        fun paths() -> { stop, stop } @materialized:
          match { leg (start: $a, finish: $b); } or { let $a, $m in paths(); let $n, $b in paths(); $m is $n; };
          return { $a, $b };
        """;
        try (Club club = new Club(
                        backend,
                        "define entity stop, plays leg:start, plays leg:finish; relation leg, relates start, relates finish; "
                                + function);
                Connection plain = club.database.connect()) {
            club.publish();
            club.execute(
                    "insert $a isa stop; $b isa stop; $c isa stop; leg (start: $a, finish: $b); leg (start: $b, finish: $c);");
            assertThat(Club.rows(plain, "SELECT COUNT(*) FROM bi.paths")).containsExactly("3");
            club.execute("redefine " + function.replace("return", "not { leg (finish: $a); }; return"));
            assertThat(Club.rows(plain, "SELECT COUNT(*) FROM bi.paths")).containsExactly("1");
        }
    }
}
