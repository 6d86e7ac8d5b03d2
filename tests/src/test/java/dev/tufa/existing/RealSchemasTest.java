package dev.tufa.existing;

import static dev.tufa.existing.Results.assertFails;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tufa.api.Access;
import dev.tufa.api.Database;
import dev.tufa.api.MappingRequest;
import dev.tufa.api.Settings;
import dev.tufa.api.Tufa;
import dev.tufa.error.ErrorCategory;
import dev.tufa.error.ErrorCode;
import dev.tufa.testing.Backend;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** What production schemas hold can be mapped, proposed and checked. */
class RealSchemasTest {
    @ParameterizedTest
    @EnumSource
    void severalSqlSchemasAreMappedWithTheKeysBetweenThem(Backend backend) {
        try (Scene scene = Scene.of(backend, """
                CREATE SCHEMA crm; CREATE SCHEMA sales;
                CREATE TABLE crm.item (id integer PRIMARY KEY, name varchar(9));
                CREATE TABLE sales.item (id integer PRIMARY KEY, buyer_id integer REFERENCES crm.item, name varchar(9));
                CREATE TABLE sales.wish (id integer PRIMARY KEY, who integer NOT NULL REFERENCES crm.item,
                  what integer NOT NULL REFERENCES sales.item, added date, UNIQUE (who, what));
                CREATE VIEW sales.sold AS SELECT id AS item_id, name FROM sales.item;
                CREATE VIEW sales.bought AS SELECT buyer_id, name FROM sales.item;
                INSERT INTO crm.item VALUES (1, 'Ann'); INSERT INTO sales.item VALUES (1, 1, 'pen'), (2, 1, 'ink');
                INSERT INTO sales.wish VALUES (1, 1, 2, NULL)""")) {
            assertThat(scene.database().proposeMapping("crm,sales"))
                    .contains("entity sold ", "sales.bought: no key")
                    .doesNotContain("@writable");
            String mapping = scene.database()
                    .proposeMappingFor(MappingRequest.DEFAULT
                            .withSqlSchemas(List.of("crm", "sales"))
                            .withIdentity("bought", List.of("buyer_id", "name"))
                            .withWritable(true));
            scene.database().execute(mapping);
            assertThat(
                            scene.match(
                                    "sales-item-buyer (sales-item: $i, buyer: $b); $i has name $x; $b has name $y; select $x, $y;"))
                    .containsExactly("ink|Ann", "pen|Ann");
            assertThat(scene.match("wish (what: $i); $i has name $n; select $n;"))
                    .containsExactly("ink");
            scene.database()
                    .execute(
                            "match $b isa crm-item; insert $i isa sales-item, has id 3, has name 'cap'; sales-item-buyer (sales-item: $i, buyer: $b);");
            assertThat(scene.match("$v isa bought, has name $n; select $n;")).containsExactly("cap", "ink", "pen");
            assertFails(
                    ErrorCode.WRITE_TO_MAPPED_TYPE, () -> scene.database().execute("match $v isa sold; delete $v;"));
        }
    }

    @ParameterizedTest
    @EnumSource
    void arraysAreListsAndTimesAreText(Backend backend) {
        try (Scene scene = Scene.of(backend, """
                CREATE TABLE shop (id integer PRIMARY KEY, tags varchar(5) ARRAY, prices numeric(4, 2) ARRAY, opens time);
                INSERT INTO shop VALUES (1, ARRAY['b', NULL, 'a', 'b'], ARRAY[1.5], TIME '09:30:00'), (2, NULL, NULL, NULL)""")) {
            scene.database().execute(scene.database().proposeMappingFor(MappingRequest.DEFAULT.withWritable(true)));
            assertThat(scene.database()
                            .query(
                                    "match $s has id 1, has tags[] $tags; let $second = $tags[1]; fetch { 'all': $tags, 'second': $second, 'opens': $s.opens };")
                            .documents()
                            .get(0)
                            .toJson())
                    .isEqualTo("{\"all\":[\"b\",\"a\",\"b\"],\"second\":\"a\",\"opens\":\"09:30:00\"}");
            assertThat(scene.match("$s has tags $t, has id $id; select $id, $t;"))
                    .containsExactly("1|a", "1|b");
            assertThat(scene.match("$s has prices 1.5dec, has opens '09:30:00', has id $id; select $id;"))
                    .containsExactly("1");
            assertFails(
                    ErrorCode.WRITE_TO_MAPPED_TYPE,
                    () -> scene.database().execute("match $s isa shop; insert $s has tags 'c';"),
                    "array");
        }
    }

    @Test
    void keysOnPartitionsAndColumnGrantsAreFollowed() {
        try (Scene scene = Scene.of(Backend.POSTGRES, """
                CREATE TABLE payer (id integer PRIMARY KEY, host inet, pin text);
                CREATE TABLE payment (id integer NOT NULL, payer_id integer, paid date NOT NULL) PARTITION BY RANGE (paid);
                CREATE TABLE payment_old PARTITION OF payment (PRIMARY KEY (id), FOREIGN KEY (payer_id) REFERENCES payer)
                  FOR VALUES FROM (MINVALUE) TO ('2020-01-01');
                CREATE TABLE payment_new PARTITION OF payment (PRIMARY KEY (id)) DEFAULT;
                INSERT INTO payer VALUES (1, '10.0.0.1', '1234');
                INSERT INTO payment VALUES (1, 1, '2019-01-01'), (2, 1, '2021-01-01');
                GRANT SELECT ON payment TO PUBLIC; GRANT SELECT (id, host) ON payer TO PUBLIC""")) {
            Settings limited = scene.place().settings().withAccess(Access.DEFAULT.withRole("pg_monitor"));
            String mapping = scene.database().as(limited.access()).proposeMapping(null);
            assertThat(mapping)
                    .contains("public.payer.pin: this account cannot read it")
                    .doesNotContain("payment_old");
            try (Database database = Tufa.open(limited.withTransientSchema(mapping))) {
                assertThat(
                                Results.of(
                                        database,
                                        "match payment-payer (payment: $p, payer: $q); $p has id $id; $q has host $h; select $id, $h;"))
                        .containsExactly("1|10.0.0.1", "2|10.0.0.1");
            }
        }
    }

    @ParameterizedTest
    @EnumSource
    void aSubtypeWithItsOwnTableGivesAnInheritedRoleItsColumn(Backend backend) {
        try (Scene scene = Scene.of(backend, """
                CREATE TABLE work (id integer PRIMARY KEY);
                CREATE TABLE praise (id integer PRIMARY KEY, liked integer REFERENCES work);
                CREATE TABLE blame (id integer PRIMARY KEY, disliked integer REFERENCES work);
                INSERT INTO work VALUES (1), (2); INSERT INTO praise VALUES (1, 1); INSERT INTO blame VALUES (1, 2)""")) {
            scene.define("""
                    relation blame @table("blame"), sub verdict, relates topic @column("disliked");
                    relation verdict @abstract, relates topic;
                    relation praise @table("praise"), sub verdict, relates topic @column("liked");
                    attribute id, value integer; entity work @table("work"), owns id @column("id"), plays verdict:topic;""");
            String question = "match $v isa! $kind, links (topic: $w); $w has id $id; select $kind, $id;";
            try (Database copy = Tufa.open(scene.place().settings().withDatabase("copy"))) {
                copy.execute(scene.database().schemaText());
                assertThat(Results.of(copy, question)).containsExactly("blame|2", "praise|1");
            }
            scene.database().execute("redefine blame relates topic @column('id');");
            scene.database().execute("undefine praise;");
            assertThat(Results.of(scene.database(), question)).containsExactly("blame|1");
            scene.assertRefused("relation other @table('praise'), sub verdict, relates topic;", "two roles");
            scene.define("relation other @abstract, relates about;");
            assertFails(
                    ErrorCategory.SCHEMA,
                    () -> scene.database().execute("redefine blame sub other;"),
                    "would not inherit");
        }
    }

    @ParameterizedTest
    @EnumSource
    void aPaddedKeyNamesOnePlayer(Backend backend) {
        for (String constraint : List.of("REFERENCES berth", "")) {
            try (Scene scene = Scene.of(backend, """
                    CREATE TABLE berth (code char(3) PRIMARY KEY); INSERT INTO berth VALUES ('x');
                    CREATE TABLE stay (id integer PRIMARY KEY, code varchar(9) %s); INSERT INTO stay VALUES (1, 'x'), (2, 'x ')""".formatted(constraint))) {
                scene.define(
                        "entity berth @table('berth'), plays stay:place; relation stay @table('stay'), relates place @column('code');");
                assertThat(scene.match("stay (place: $b); reduce $n = count;")).containsExactly("1");
                assertThat(scene.match("$s links (place: $b); reduce $n = count groupby $b; select $n;"))
                        .containsExactly("2");
            }
        }
    }

    @ParameterizedTest
    @EnumSource
    void driftStopsOnlyItsOwnTypeAndIsListed(Backend backend) {
        String mapping = """
                define attribute name, value string; attribute size, value integer;
                entity box @table("box"), owns name @key @column("name"), owns size @column("size");
                entity big @where("size > 5"), sub box; entity odd @where("MOD(size, 2) = 1"), sub box;
                entity bag @table("bag"), owns name @column("name");""";
        try (Scene scene = Scene.of(backend, """
                CREATE TABLE box (id integer PRIMARY KEY, name varchar(9), size integer);
                CREATE TABLE bag (id integer PRIMARY KEY, name varchar(9)); INSERT INTO box VALUES (1, 'a', 6)""")) {
            scene.database().execute(mapping);
            assertThat(scene.database().checkMapping()).isEmpty();
            scene.place().execute("DROP TABLE bag", "INSERT INTO box VALUES (2, 'a', 7), (3, NULL, 1)");
            try (Database unstored =
                    Tufa.open(scene.place().settings().withDatabase("unused").withTransientSchema(mapping))) {
                assertThat(Results.of(unstored, "match $b isa big, has size $s; select $s;"))
                        .containsExactly("6", "7");
                assertFails(ErrorCode.INVALID_MAPPING, () -> unstored.query("match $b isa bag;"), "bag");
                assertThat(unstored.checkMapping())
                        .isEqualTo(scene.database().checkMapping())
                        .satisfiesExactlyInAnyOrder(
                                finding -> assertThat(finding).contains("no table or view 'bag'"),
                                finding -> assertThat(finding).contains("'big'", "'odd'", "overlap in 1 case"),
                                finding -> assertThat(finding).contains("'box owns name' is mandatory"),
                                finding -> assertThat(finding).contains("'box owns name' is unique"));
            }
        }
    }
}
