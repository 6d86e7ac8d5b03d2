package dev.tufa.existing;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tufa.testing.Backend;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The ways in which tables can hold entities, relations, subtypes and attributes. */
class ShapesTest {
    private static final String NAME = "attribute name, value string; ";

    @ParameterizedTest
    @EnumSource
    void textUuidAndCompositeKeysUnderQuotedNames(Backend backend) {
        try (Scene scene = Scene.of(backend, """
                CREATE SCHEMA "My Shop";
                CREATE TABLE "My Shop"."Order" ("Id" UUID PRIMARY KEY, "select" VARCHAR(9));
                CREATE TABLE bin (aisle VARCHAR(5), shelf SMALLINT, "a""b" VARCHAR(9), PRIMARY KEY (aisle, shelf));
                CREATE TABLE pick (ord UUID REFERENCES "My Shop"."Order", s BIGINT, a VARCHAR(5), PRIMARY KEY (ord, a, s));
                INSERT INTO "My Shop"."Order" VALUES ('00000000-0000-0000-0000-00000000000a', 'first');
                INSERT INTO bin VALUES ('x', 1, 'x1'), ('x', 2, 'x2'), ('y', 1, 'y1');
                INSERT INTO pick VALUES ('00000000-0000-0000-0000-00000000000a', 2, 'x'),
                  ('00000000-0000-0000-0000-00000000000a', 9, 'z');
                """)) {
            scene.define(NAME + """
                    entity order @table('"My Shop"."Order"'), owns name @column('"select"'), plays pick:order;
                    entity bin @table("BIN"), owns name @column('"a""b"'), plays pick:bin;
                    relation pick @table("Pick"), relates order @column("ord"), relates bin @column("a", "S");
                    """);
            assertThat(scene.match("pick (order: $o, bin: $b); $o has name $n; $b has name $m; select $n, $m;"))
                    .containsExactly("first|x2");
            assertThat(scene.match("pick (bin: $b); reduce $k = count;"))
                    .as("a reference to no row")
                    .containsExactly("1");
            assertThat(scene.match("$a isa bin; $b isa bin; not { $a is $b; }; reduce $k = count;"))
                    .containsExactly("6");
            for (String line : scene.match("$x has name $n; let $i = iid($x); select $i, $n;")) {
                int bar = line.indexOf('|');
                assertThat(scene.match("$x iid " + line.substring(0, bar) + ", has name $n; select $n;"))
                        .containsExactly(line.substring(bar + 1));
            }
        }
    }

    @ParameterizedTest
    @EnumSource
    void aRowHasTheDeepestFirstTypeThatFitsIt(Backend backend) {
        try (Scene scene = Scene.of(backend, """
                CREATE TABLE pet (id INT PRIMARY KEY, name VARCHAR(9), kind VARCHAR(9), age INT, trick VARCHAR(9), gone BOOLEAN);
                INSERT INTO pet VALUES (1, 'rex', 'dog', 9, 'sit', FALSE), (2, 'pip', 'dog', 0, NULL, FALSE),
                  (3, 'tom', 'cat', 9, 'none', FALSE), (4, 'eel', NULL, NULL, 'swim', FALSE), (5, 'old', 'dog', 20, 'nap', TRUE);
                """)) {
            scene.define(NAME + """
                    attribute trick, value string;
                    entity pet @table("pet") @where("NOT pet.gone -- still here"), owns name @column("name");
                    entity dog @where("kind = 'dog' OR kind = 'wolf?'"), sub pet, owns trick @column("trick");
                    entity puppy @where("age < 1"), sub dog, owns name @column("kind");
                    entity senior @where("age > 8"), sub pet;
                    entity record @abstract @table("pet");
                    entity obituary @where("gone"), sub record, owns name @column("name");
                    """);
            assertThat(scene.match("$p isa! $t, has name $n; select $n, $t;"))
                    .containsExactly("dog|puppy", "eel|pet", "old|obituary", "rex|dog", "tom|senior");
            assertThat(scene.match("$t isa trick;")).containsExactly("sit");
            assertThat(scene.match("$p isa pet, has name $n; not { $p has trick $_; }; select $n;"))
                    .containsExactly("dog", "eel", "tom");
            assertThat(scene.match("$r isa record; reduce $k = count;")).containsExactly("1");
        }
    }

    @ParameterizedTest
    @EnumSource
    void sideTablesAndForeignKeysToUniqueColumns(Backend backend) {
        try (Scene scene = Scene.of(backend, """
                CREATE TABLE land (id INT PRIMARY KEY, code VARCHAR(2) NOT NULL UNIQUE, name VARCHAR(9));
                CREATE TABLE town (id INT PRIMARY KEY, name VARCHAR(9), land VARCHAR(2) REFERENCES land (code));
                CREATE TABLE word (land VARCHAR(2) REFERENCES land (code), word VARCHAR(9), kind VARCHAR(9));
                INSERT INTO land VALUES (1, 'fr', 'France'), (2, 'it', 'Italy');
                INSERT INTO town VALUES (1, 'Rome', 'it'), (2, 'Atlantis', NULL);
                INSERT INTO word VALUES ('fr', 'wine', 'tag'), ('fr', 'wine', 'tag'), ('fr', 'Gaul', 'old'), ('it', NULL, 'tag');
                """)) {
            scene.define(NAME + """
                    attribute tag, value string; attribute note, value string;
                    entity land @table("land"), owns name @column("name"), plays location:land,
                      owns tag @card(0..) @table("word") @column("word") @where("kind = 'tag'");
                    entity town @table("town"), owns name @column("name"), plays location:town;
                    relation location @table("town"), relates town @column("id"), relates land @column("land"), owns note;
                    """);
            assertThat(scene.match("location (town: $t, land: $l); $t has name $n; $l has name $m; select $n, $m;"))
                    .containsExactly("Rome|Italy");
            assertThat(scene.match("location (town: $t); $t has name $n; select $n;"))
                    .containsExactly("Rome");
            assertThat(scene.match("$l has name $n, has tag $t; select $n, $t;"))
                    .containsExactly("France|wine");
            scene.database().execute("match $r isa location; insert $r has note 'capital';");
            assertThat(scene.match("$r has note $n; select $n;")).containsExactly("capital");
            scene.place().execute("UPDATE town SET land = NULL");
            assertThat(scene.match("$r has note $n; select $n;")).isEmpty();
        }
    }

    @ParameterizedTest
    @EnumSource
    void annotationsThatTheRowsBreakAreNotTrusted(Backend backend) {
        try (Scene scene = Scene.of(backend, """
                CREATE TABLE visit (who VARCHAR(9), page VARCHAR(9));
                CREATE VIEW visits AS SELECT who, page FROM visit;
                INSERT INTO visit VALUES ('ann', 'a'), ('ann', 'a'), ('ann', 'b'), ('bob', 'a'), ('cy', NULL), (NULL, 'c');
                """)) {
            scene.define(NAME + """
                    attribute page, value string;
                    entity visitor @table("visits") @id("who"), owns name @key @column("who"), owns page @key @column("page");
                    entity total @query("SELECT page, COUNT(*) AS hits FROM visit GROUP BY page;") @id("page"), owns hits @column("hits");
                    attribute hits, value integer;
                    """);
            assertThat(scene.match("$v isa visitor, has name $n; select $n;")).containsExactly("ann", "bob", "cy");
            assertThat(scene.match("$v has page 'a', has page $p, has name $n; select $n, $p;"))
                    .containsExactly("ann|a", "ann|b", "bob|a");
            assertThat(scene.match("$t isa total, has hits $h; select $h;")).containsExactly("1", "1", "3");
        }
    }

    @ParameterizedTest
    @EnumSource
    void relationSubtypesInheritAndAddRoleColumns(Backend backend) {
        try (Scene scene = Scene.of(backend, """
                CREATE TABLE party (id INT PRIMARY KEY, name VARCHAR(9));
                CREATE TABLE deal (id INT PRIMARY KEY, buyer INT REFERENCES party, broker INT REFERENCES party, gift BOOLEAN);
                INSERT INTO party VALUES (1, 'ann'), (2, 'bob'), (3, 'cy');
                INSERT INTO deal VALUES (1, 1, NULL, FALSE), (2, 2, 3, FALSE), (3, 3, NULL, TRUE), (4, NULL, 3, TRUE);
                """)) {
            scene.define(NAME + """
                    entity party @table("party"), owns name @column("name"), plays deal:buyer, plays brokered:broker, plays gift:taker;
                    relation deal @table("deal"), relates buyer @column("buyer");
                    relation brokered sub deal, relates broker @column("broker");
                    relation gift @where("gift"), sub deal, relates taker as buyer;
                    """);
            assertThat(scene.match("$d isa! $t, links (buyer: $p); $p has name $n; select $n, $t;"))
                    .containsExactly("ann|deal", "bob|brokered", "cy|gift");
            assertThat(scene.match("$d isa deal, links ($r: $p); $p has name 'cy'; select $r;"))
                    .contains("brokered:broker", "gift:taker");
            assertThat(scene.match("$d links (taker: $p); $p has name $n; select $n;"))
                    .containsExactly("cy");
        }
    }

    @ParameterizedTest
    @EnumSource
    void aLinkToADeletedRowMatchesNothing(Backend backend) {
        try (Scene scene = Scene.of(
                backend, "CREATE TABLE item (id VARCHAR(9) PRIMARY KEY); INSERT INTO item VALUES ('a'), ('b');")) {
            scene.define("""
                    attribute name @independent, value string; attribute note, value string;
                    entity item @table("item"), owns name @column("id"), owns note, plays pair:half;
                    relation pair, relates half @card(1..2);
                    """);
            scene.database()
                    .execute(
                            "match $a has name 'a'; $b has name 'b'; insert pair (half: $a, half: $b); $b has note 'n'; $z isa name 'z';");
            assertThat(scene.match("$n isa name;")).containsExactly("a", "b", "z");
            scene.place().execute("DELETE FROM item WHERE id = 'b'");
            assertThat(scene.match("pair (half: $h); reduce $k = count;")).containsExactly("1");
            assertThat(scene.match("$n isa note;")).isEmpty();
            scene.database().execute("match $p isa pair; delete $p;");
            assertThat(scene.match("$p isa pair;")).isEmpty();
        }
    }

    @Test
    void postgresKeysThatDoNotCoverEveryRowAreNotTrusted() {
        try (Scene scene = Scene.of(Backend.POSTGRES, """
                CREATE TABLE parent (id INT PRIMARY KEY, name TEXT);
                CREATE TABLE child () INHERITS (parent);
                CREATE TABLE draft (id INT NOT NULL, live BOOLEAN, up INT, doc JSONB);
                CREATE UNIQUE INDEX ON draft (id) WHERE live;
                CREATE TABLE root (id INT PRIMARY KEY) PARTITION BY HASH (id);
                CREATE TABLE root_0 PARTITION OF root FOR VALUES WITH (MODULUS 1, REMAINDER 0);
                INSERT INTO parent VALUES (1, 'a'); INSERT INTO child VALUES (1, 'a'); INSERT INTO root VALUES (1);
                INSERT INTO draft VALUES (1, TRUE, 1, '{"k": 1}'), (1, FALSE, 7, '{"k": 2}'), (2, TRUE, 1, '{}');
                ALTER TABLE draft ADD FOREIGN KEY (up) REFERENCES root NOT VALID;
                """)) {
            scene.define("""
                    entity parent @table("parent"); entity root @table("root"), plays draft:up;
                    relation draft @table("draft") @id("id") @where("doc ? 'k'"), relates up @column("up");
                    """);
            assertThat(scene.match("$p isa parent; reduce $k = count;")).containsExactly("1");
            assertThat(scene.match("$d isa draft; reduce $k = count;")).containsExactly("1");
            assertThat(scene.match("draft (up: $r); reduce $k = count;")).containsExactly("1");
        }
    }
}
