package dev.tufa.jdbc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import dev.tufa.api.Database;
import dev.tufa.api.MappingRequest;
import dev.tufa.testing.Backend;
import dev.tufa.testing.Resources;
import dev.tufa.testing.Shared;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** The bridge and published views over a user's own tables. */
class MappedBridgeTest {
    private static final String SHOP = Resources.text("jdbc/shop.sql");

    @ParameterizedTest
    @EnumSource
    void equalRowsOfATableWithoutAKeyAreOneInstance(Backend backend) throws SQLException {
        try (Club boat = Club.mapping(backend, Shared.read("acceptance/bridge/table-without-a-key.sql"));
                Connection plain = boat.database.connect();
                Database database = boat.database.open()) {
            assertThat(database.proposeMappingFor(MappingRequest.DEFAULT))
                    .containsPattern("Warning: .* are one instance");
            boat.publish();
            assertThat(boat.rows("match $h isa haul, has kilos $k; reduce $n = count($h), $sum = sum($k);"))
                    .containsExactly("1|5");
            String totals = "SELECT COUNT(*), SUM(kilos), COUNT(DISTINCT iid) FROM ";
            assertThat(boat.rows(totals + "haul")).containsExactly("1|5|1");
            assertThat(Club.rows(plain, totals + "bi.haul")).containsExactly("1|5|1");
            assertThat(boat.rows("SELECT iid FROM haul")).isEqualTo(boat.rows("match $h isa haul;"));
        }
    }

    @ParameterizedTest
    @EnumSource
    void rowsThatShareAnIdentityShowTheirLeastValues(Backend backend) throws SQLException {
        try (Club log = new Club(backend, new String[0]);
                Connection plain = log.database.connect()) {
            log.database.execute("""
                CREATE TABLE sighting (bird integer, ringed boolean, tag uuid, seen date, notes varchar(9) ARRAY, mate integer);
                INSERT INTO sighting VALUES
                  (1, TRUE, '00000000-0000-0000-0000-00000000000b', NULL, ARRAY['x', 'y'], 2),
                  (1, FALSE, '00000000-0000-0000-0000-00000000000a', DATE '2024-05-01', ARRAY['x', 'y'], 2),
                  (2, NULL, NULL, NULL, NULL, 9), (NULL, TRUE, NULL, NULL, NULL, 1)""");
            log.execute("""
                define
                attribute ringed, value boolean; attribute tag, value string; attribute seen, value date; attribute note, value string;
                entity bird @table("public.sighting") @id("bird"), owns ringed @column("ringed"), owns tag @column("tag"),
                  owns seen @column("seen"), owns note[] @column("notes"), plays pairing:one, plays pairing:partner;
                relation pairing @table("public.sighting") @id("bird"), relates one @column("bird"), relates partner @column("mate");""");
            log.publish();
            Map.of(
                            "SELECT CASE WHEN ringed THEN 1 WHEN NOT ringed THEN 0 END, tag, seen FROM %sbird ORDER BY iid",
                            List.of("0|00000000-0000-0000-0000-00000000000a|2024-05-01", "null|null|null"),
                            "SELECT note FROM %sbird__note ORDER BY 1",
                            List.of("x", "y"),
                            "SELECT COUNT(*), COUNT(partner) FROM %spairing",
                            List.of("2|1"),
                            "SELECT a.mate FROM %1$sbird a JOIN %1$sbird b ON b.iid = a.partner_iid",
                            List.of("2"))
                    .forEach((query, expected) -> assertThatCode(() -> {
                                assertThat(log.rows(query.formatted("")))
                                        .as(query)
                                        .isEqualTo(expected);
                                assertThat(Club.rows(plain, query.formatted("bi.")))
                                        .as(query)
                                        .isEqualTo(expected);
                            })
                            .doesNotThrowAnyException());
        }
    }

    @ParameterizedTest
    @EnumSource
    void identitiesThatDifferInCaseStayApart(Backend backend) throws SQLException {
        String table = backend == Backend.H2
                ? "CREATE TABLE word (spelling VARCHAR_IGNORECASE NOT NULL)"
                : "CREATE EXTENSION citext; CREATE TABLE word (spelling citext NOT NULL)";
        try (Club words = Club.mapping(backend, table + "; INSERT INTO word VALUES ('a'), ('A'), ('a')")) {
            assertThat(words.rows("SELECT iid, spelling FROM word"))
                    .hasSize(2)
                    .containsExactlyInAnyOrderElementsOf(
                            words.rows("match $w isa word, has spelling $s; select $w, $s;"));
        }
    }

    @ParameterizedTest
    @EnumSource
    void aForeignKeyShowsAsItsColumnsAndAsTheOtherRowsIid(Backend backend) throws SQLException {
        try (Club shop = Club.mapping(backend, SHOP);
                Connection plain = shop.database.connect()) {
            shop.publish();
            for (String join : List.of("c.iid = p.customer_iid", "c.customer_id = p.customer_id")) {
                String query = "SELECT c.name, SUM(p.total) FROM %1$spurchase p LEFT JOIN %1$scustomer c ON " + join
                        + " GROUP BY c.name ORDER BY 2";
                assertThat(shop.rows(query.formatted("")))
                        .containsExactly("null|1", "Bo|9", "Ada|12")
                        .isEqualTo(Club.rows(plain, query.formatted("bi.")));
            }
            assertThat(
                            shop.rows(
                                    "SELECT c.name, c.referred_by FROM customer c JOIN customer r ON r.iid = c.referred_by_iid ORDER BY 1"))
                    .containsExactly("Bo|1", "Cy|1");
            assertThat(shop.rows("SELECT purchase_id FROM purchase WHERE shelf_iid IS NOT NULL"))
                    .containsExactly("10");
            assertThat(Club.rows(plain, "SELECT shelf_iid FROM bi.purchase WHERE purchase_id = 10"))
                    .isEqualTo(shop.rows("match $s isa shelf;"));
            assertThat(Club.rows(
                            shop.connection.getMetaData().getImportedKeys(null, null, "purchase"),
                            "FKCOLUMN_NAME",
                            "PKTABLE_NAME",
                            "PKCOLUMN_NAME"))
                    .containsExactly("customer_iid|customer|iid", "shelf_iid|shelf|iid");
        }
    }

    @ParameterizedTest
    @EnumSource
    void aToOneColumnIsNullWhereItsRowIsMissing(Backend backend) throws SQLException {
        try (Club depot = new Club(backend, new String[0])) {
            depot.database.execute(Resources.text("jdbc/depot.sql"));
            depot.execute(Resources.text("jdbc/depot.tql"));
            List<String> shelves = depot.rows("match storing (shelf: $s); select $s;");
            assertThat(depot.rows("SELECT shelf_iid, COUNT(*) FROM crate GROUP BY shelf_iid ORDER BY 2"))
                    .containsExactly(shelves.get(0) + "|1", "null|2");
            assertThat(
                            depot.rows(
                                    "SELECT DISTINCT c.shelf_iid FROM shelf s LEFT JOIN crate c ON c.shelf_iid = s.iid ORDER BY 1"))
                    .containsExactly(shelves.get(0), "null");
            assertThat(depot.rows("SELECT hall FROM crate WHERE shelf_iid IS NULL ORDER BY 1"))
                    .containsExactly("gone", "null");
        }
    }

    @ParameterizedTest
    @EnumSource
    void uuidsEnumsAndPaddedTextCompareAsTheirText(Backend backend) throws SQLException {
        Map<String, List<String>> texts = Map.of(
                "token",
                        List.of(
                                "00000000-0000-0000-0000-00000000000a",
                                "00000000-0000-0000-0000-00000000000A",
                                "no uuid"),
                "mood", List.of("glad", "GLAD", "it's", "glad ", "1"),
                "code", List.of("ab", "ab ", "abcd", "abcde", ""));
        try (Club shop = Club.mapping(backend, SHOP)) {
            for (String column : texts.keySet()) {
                for (String text : texts.get(column)) {
                    String literal = "'" + text.replace("'", "''") + "'";
                    String query =
                            "SELECT %1$s = %2$s, %1$s <> %2$s, %1$s IN (%2$s, 'sad'), %1$s NOT IN (%2$s, 'x') FROM customer ORDER BY name";
                    List<String> expected = shop.rows(query.formatted("(" + column + " || '')", literal));
                    assertThat(shop.rows(query.formatted(column, literal)))
                            .as(column + literal)
                            .isEqualTo(expected);
                    assertThat(shop.rows(query.formatted(column, "?"), text, text, text, text))
                            .as(column + literal)
                            .isEqualTo(expected);
                }
            }
            assertThat(
                            shop.rows(
                                    "SELECT mood, MIN(code), MAX(token) FROM customer WHERE name <> 'Cy' GROUP BY mood ORDER BY mood"))
                    .containsExactly(
                            "glad|ab|00000000-0000-0000-0000-00000000000a",
                            "sad|abcd|00000000-0000-0000-0000-00000000000b");
        }
    }

    @ParameterizedTest
    @EnumSource
    void andTheirEqualityReachesAnIndex(Backend backend) throws SQLException {
        try (Club shop = Club.mapping(backend, SHOP);
                Connection plain = shop.database.connect()) {
            shop.publish();
            for (String condition : List.of(
                    "token = '00000000-0000-0000-0000-00000000000a'",
                    "mood = 'glad'",
                    "code = 'ab'",
                    "code IN ('ab', 'cd')")) {
                String statement = shop.rows("EXPLAIN SELECT name FROM customer WHERE " + condition)
                        .get(0)
                        .split(": ", 2)[1];
                for (String query : List.of(statement, "SELECT name FROM bi.customer WHERE " + condition)) {
                    assertThat(Club.rows(plain, query)).containsExactly("Ada");
                    if (backend == Backend.H2 && query.contains("bi.customer WHERE code")) {
                        // There a view shows it as text.
                        continue;
                    }
                    assertThat(PublishedIndexesTest.plan(plain, backend, query))
                            .containsPattern("(?is)by_" + condition.split(" ")[0] + "(: |.*Index Cond)");
                }
            }
        }
    }

    @ParameterizedTest
    @CsvSource({"H2, true", "POSTGRES, true", "POSTGRES, false"})
    void aPreparedStatementFollowsAColumnThatChangesItsType(Backend backend, boolean autoCommit) throws SQLException {
        try (Club shop = Club.mapping(backend, SHOP);
                PreparedStatement sql = shop.connection.prepareStatement(
                        "SELECT total, name, code FROM purchase JOIN customer c ON c.iid = customer_iid WHERE purchase_id = ? AND mood = 'sad'");
                PreparedStatement typeql = shop.connection.prepareStatement(
                        "given $id: integer; match $p has purchase-id == $id, has total $t; select $t;")) {
            shop.connection.setAutoCommit(autoCommit);
            sql.setInt(1, 12);
            typeql.setInt(1, 12);
            for (String change : List.of(
                    "purchase ALTER total SET DATA TYPE bigint",
                    "customer ALTER name SET DATA TYPE varchar(99)",
                    "customer ALTER code SET DATA TYPE varchar(9)",
                    "customer ALTER mood SET DATA TYPE varchar(9)",
                    "purchase ALTER total SET DATA TYPE numeric(9)",
                    "customer ALTER code SET DATA TYPE char(9)",
                    "purchase ALTER total SET DATA TYPE smallint")) {
                shop.database.execute("ALTER TABLE " + change);
                // The driver prepares a statement on the server from its fifth run.
                for (int run = 0; run < 7; run++) {
                    assertThat(Club.rows(sql.executeQuery())).as(change).containsExactly("9|Bo|abcd");
                    assertThat(Club.rows(typeql.executeQuery())).as(change).containsExactly("9");
                }
                if (!autoCommit) {
                    shop.connection.commit();
                }
            }
        }
    }

    @ParameterizedTest
    @EnumSource
    void aViewOverAUsersViewKeepsItsColumnTypes(Backend backend) throws SQLException {
        try (Club till = Club.mapping(backend, """
                CREATE TABLE t (id integer, name varchar(9), price numeric(6, 2), sold timestamp(3), lot smallint, dated date);
                INSERT INTO t VALUES (1, 'tea', 2.5, TIMESTAMP '2024-01-01 00:00:00.123', 4, DATE '2024-01-01');
                CREATE VIEW sale AS SELECT * FROM t""")) {
            till.publish();
            String columns = """
                SELECT CONCAT_WS(' ', column_name, data_type, character_maximum_length, numeric_precision, numeric_scale, datetime_precision)
                FROM information_schema.columns WHERE table_name ILIKE 'sale' AND table_schema ILIKE '%s'""";
            assertThat(till.database.texts(columns.formatted("bi")))
                    .hasSize(8)
                    .containsAll(till.database.texts(columns.formatted("public")));
            assertThat(till.rows("SELECT name, price, lot FROM sale")).containsExactly("tea|2.50|4");
        }
    }
}
