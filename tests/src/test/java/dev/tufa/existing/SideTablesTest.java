package dev.tufa.existing;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tufa.api.Database;
import dev.tufa.api.Document;
import dev.tufa.api.Tufa;
import dev.tufa.testing.Backend;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Roles and lists in side tables, encoded columns, and tables of independent attributes. */
class SideTablesTest {
    private static final String TABLES = """
            CREATE TABLE town (id INT PRIMARY KEY, code VARCHAR(9) UNIQUE);
            CREATE TABLE route (id INT PRIMARY KEY, code VARCHAR(9) UNIQUE, due NUMERIC(22, 0), zoned VARCHAR(60));
            CREATE TABLE stop (route VARCHAR(9) REFERENCES route (code), town VARCHAR(9) REFERENCES town (code), place INT);
            CREATE TABLE depot (id INT, town INT);
            CREATE TABLE note (id INT, note VARCHAR(9), place INT);
            INSERT INTO town VALUES (1, 'a'), (2, 'b'), (3, 'c');
            INSERT INTO route VALUES (1, 'r', 1000000001, '20000000000000000000000Asia/Tokyo'), (2, 's', NULL, NULL);
            INSERT INTO stop VALUES ('r', 'b', 30), ('r', 'a', 20), ('r', 'b', 10), ('r', NULL, 15);
            INSERT INTO depot VALUES (1, 1), (1, 3), (2, 9);
            INSERT INTO note VALUES (1, 'z', 1), (1, 'y', 2), (1, 'z', 5), (9, 'spare', 1);
            """;
    private static final String MAPPING = """
            attribute code, value string; attribute note, value string;
            attribute due, value datetime; attribute zoned, value datetime-tz;
            entity town @table('town'), owns code @column('code'), plays route:stop, plays route:depot;
            relation route @table('route'), owns code @column('code'),
              owns due @column('due') @encoded, owns zoned @column('zoned') @encoded,
              owns note[] @table('note') @column('note') @position('place'),
              relates stop[] @table('stop') @column('town') @position('place'),
              relates depot @card(0..) @table('depot') @column('town');
            """;

    @ParameterizedTest
    @EnumSource
    void aRelationHasAnyNumberOfPlayersAndListsKeepTheirOrder(Backend backend) {
        try (Scene scene = Scene.of(backend, TABLES)) {
            scene.define(MAPPING);
            assertThat(scene.match("$r isa route, has code $c; select $c;")).containsExactly("r", "s");
            assertThat(scene.match("$r links (depot: $t), has code $c; $t has code $d; select $c, $d;"))
                    .containsExactly("r|a", "r|c");
            assertThat(scene.match("""
                    $r links (stop[]: $l); let $i in [0, 1, 2]; let $t = $l[$i]; $t has code $c; select $i, $c;
                    """)).containsExactly("0|b", "1|a", "2|b");
            assertThat(scene.database()
                            .query("match $r has code 'r'; fetch { 'notes': $r.note[] };")
                            .documents())
                    .singleElement()
                    .extracting(Document::toJson)
                    .isEqualTo("{\"notes\":[\"z\",\"y\",\"z\"]}");
            assertThat(scene.match("$r has due $d, has zoned $z; $d > 1970-01-01T00:00:01; select $d, $z;"))
                    .containsExactly("1970-01-01T00:00:01.000000001|1970-01-01T09:00:00.000000000 Asia/Tokyo");

            scene.assertRefused("relation route @writable;", "only read");
            scene.assertRefused(
                    "attribute x, value string; town owns x[] @table('note') @column('note');", "@position");
            scene.assertRefused(
                    "attribute x, value string; town owns x @table('note') @column('note') @position('place');",
                    "not a list");
            scene.assertRefused(
                    "attribute x, value duration; town owns x @column('code') @encoded;", "@encoded duration");
            scene.assertRefused("attribute x, value datetime; route owns x @column('due');", "does not hold");
            scene.assertRefused(
                    "attribute x @independent @table('note') @column('note'), value string;", "schema file");
        }
    }

    @ParameterizedTest
    @EnumSource
    void aSchemaFileListsAttributesWithoutAnOwner(Backend backend) {
        try (Scene scene = Scene.of(backend, TABLES);
                Database database = Tufa.open(scene.place().settings().withTransientSchema("""
                        define attribute word @independent @table('note') @column('note'), value string;
                        entity town @table('town'), owns word @column('code');
                        """))) {
            assertThat(Results.of(database, "match $w isa word;")).containsExactly("a", "b", "c", "spare", "y", "z");
        }
    }
}
