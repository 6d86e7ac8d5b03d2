package dev.tufa.jdbc;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tufa.testing.Backend;
import dev.tufa.testing.Resources;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Joins on iids and filters on times reach an index through PostgreSQL's published views. */
class PublishedIndexesTest {
    private static final String COUNT = "SELECT COUNT(*) FROM pg_class WHERE relkind = 'i' AND relname LIKE 'tufa%$_%'";

    /** The backend's plan, where it would rather use any index than read a whole table. */
    static String plan(Connection plain, Backend backend, String query) throws SQLException {
        if (backend == Backend.POSTGRES) {
            Club.execute(
                    plain,
                    "SET enable_seqscan = off; SET enable_hashjoin = off; SET enable_mergejoin = off; SET enable_material = off");
        }
        return String.join("\n", Club.rows(plain, "EXPLAIN " + query));
    }

    /** Every scan must have a condition on its index, since a whole index can be read as well. */
    private static void assertSeeks(Connection plain, String query) throws SQLException {
        String plan = plan(plain, Backend.POSTGRES, query);
        assertThat(plan)
                .doesNotContain("Seq Scan")
                .doesNotContain("Join Filter")
                .containsPattern("Index Cond: .*(to_hex|infinity|encode)");
        assertThat(plan.lines().filter(line -> line.contains("Index Cond:")))
                .as(plan)
                .hasSameSizeAs(plan.lines()
                        .filter(line -> line.matches(".*Index (Only )?Scan.*"))
                        .toList());
    }

    @Test
    void onTufasOwnTables() throws SQLException {
        try (Club club = new Club(Backend.POSTGRES);
                Connection plain = club.database.connect()) {
            try (PreparedStatement others = club.connection.prepareStatement("""
                given $h: string;
                insert $p isa person, has handle == $h, has tag "other"; friendship (friend: $p, friend: $q);
                $q isa coach, has handle == $h + "!"; captaincy (captain: $q, team: $t); $t isa team; membership (member: $p, team: $t); mentoring (mentor: $p, pupil: $q);""")) {
                for (int number = 0; number < 300; number++) {
                    others.setString(1, "other" + number);
                    others.addBatch();
                }
                others.executeBatch();
            }
            club.publish(); // This rebuilds the table of people.
            club.execute("define person owns rating @card(0..);");
            String ada =
                    "'" + club.rows("SELECT iid FROM coach WHERE name = 'Ada'").get(0) + "'";
            for (String query : List.of(
                    "SELECT name FROM bi.person WHERE born = DATE '1983-01-31'",
                    "SELECT name FROM bi.person WHERE joined_at BETWEEN '2021-03-01' AND '2021-04-01'",
                    "SELECT name FROM bi.person WHERE seen_at >= TO_DATE('2024-01-01', 'YYYY-MM-DD')",
                    "SELECT name FROM bi.coach WHERE iid = " + ada,
                    "SELECT p.name FROM bi.mentoring m JOIN bi.person p ON p.iid = m.mentor WHERE m.mentor = " + ada,
                    "SELECT p.name FROM bi.person p JOIN bi.person__tag t ON t.iid = p.iid WHERE p.born = '1983-01-31' AND t.tag LIKE '%ack'",
                    "SELECT p.name FROM bi.person p JOIN bi.friendship__friend f ON f.friend = p.iid WHERE p.born = '1983-01-31'",
                    "SELECT p.name FROM bi.person p LEFT JOIN bi.membership m ON m.member = p.iid WHERE p.born = '1983-01-31'")) {
                assertThat(Club.rows(plain, query)).as(query).containsExactly("Ada");
                assertSeeks(plain, query);
            }
            club.connection.unwrap(TufaConnection.class).publish("other");
            club.unpublish();
            assertSeeks(plain, "SELECT name FROM other.person WHERE iid = " + ada);
            club.connection.unwrap(TufaConnection.class).unpublish("other");
            assertThat(Club.rows(plain, COUNT)).containsExactly("0");
        }
    }

    @Test
    void theIndexesRefuseNoTimeThatTypeqlHas() throws SQLException {
        try (Club club = new Club(Backend.POSTGRES);
                Connection plain = club.database.connect()) {
            club.publish();
            club.execute("""
                insert
                $a isa person, has handle "first", has born -262143-01-01, has joined-at -9000-01-01T00:00:00, has seen-at -9000-01-01T00:00:00Z;
                $b isa person, has handle "last", has born +262142-12-31, has joined-at +262142-12-31T23:59:59, has seen-at +262142-12-30T00:00:00Z;""");
            assertThat(
                            Club.rows(
                                    plain,
                                    "SELECT handle FROM bi.person WHERE born < '1000-01-01' AND joined_at = '-infinity' AND seen_at = '-infinity'"))
                    .containsExactly("first");
            assertThat(
                            Club.rows(
                                    plain,
                                    "SELECT handle FROM bi.person WHERE born = '262142-12-31' AND joined_at > born AND seen_at > '9999-01-01'"))
                    .containsExactly("last");
        }
    }

    @Test
    void onMappedTablesOnlyWhereATypeAsks() throws SQLException {
        try (Club shop = Club.mapping(Backend.POSTGRES, Resources.text("jdbc/shop.sql"));
                Connection plain = shop.database.connect()) {
            shop.publish();
            assertThat(Club.rows(plain, COUNT)).containsExactly("0");
            shop.execute("""
                define entity customer @meta("index", "on"); entity purchase @meta("index", "on"); entity shelf @meta("index", "on");""");
            assertSeeks(
                    plain,
                    "SELECT total FROM bi.customer c JOIN bi.purchase p ON p.customer_iid = c.iid WHERE c.customer_id = 2");
            assertSeeks(plain, "SELECT hall FROM bi.shelf WHERE iid = '0x'");
            shop.unpublish();
            assertThat(Club.rows(plain, COUNT)).containsExactly("0");
        }
    }
}
