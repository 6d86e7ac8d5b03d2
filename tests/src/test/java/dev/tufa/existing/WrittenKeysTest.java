package dev.tufa.existing;

import static dev.tufa.existing.Results.assertFails;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tufa.api.MappingRequest;
import dev.tufa.error.ErrorCode;
import dev.tufa.testing.Backend;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;

/** Writes through keys and side tables that serve more than one type change only what they name. */
@ParameterizedClass
@EnumSource(Backend.class)
class WrittenKeysTest {
    @Parameter
    Backend backend;

    private Scene proposed(String tables) {
        Scene scene = Scene.of(backend, tables);
        scene.database().execute(scene.database().proposeMappingFor(MappingRequest.DEFAULT.withWritable(true)));
        return scene;
    }

    private static List<String> after(Scene scene, String write, String sql) {
        scene.database().execute(write);
        return Results.ofSql(scene.place(), sql);
    }

    @Test
    void aSideTableLosesNoOtherTypesFacts() {
        try (Scene scene = Scene.of(backend, """
                CREATE TABLE buyer (id integer PRIMARY KEY);
                CREATE TABLE sale (id integer PRIMARY KEY, buyer_id integer REFERENCES buyer, city varchar(9));
                CREATE TABLE address (buyer_id integer REFERENCES buyer, street varchar(9), zip integer);
                INSERT INTO buyer VALUES (1); INSERT INTO sale VALUES (1, 1, 'Oslo'); INSERT INTO address VALUES (1, 'Quay', 7)""")) {
            scene.define("""
                    attribute city, value string; attribute street, value string; attribute zip, value integer;
                    entity sale @table("sale");
                    entity buyer @table("buyer") @writable, owns city @card(0..) @table("sale") @column("city"),
                      owns street @card(0..) @table("address") @column("street"), owns zip @card(0..) @table("address") @column("zip");""");
            assertFails(
                    ErrorCode.WRITE_TO_MAPPED_TYPE,
                    () -> scene.database().execute("match $b isa buyer, has city $c; delete has $c of $b;"));
            assertFails(
                    ErrorCode.BACKEND_CONSTRAINT,
                    () -> scene.database().execute("match $b isa buyer; delete $b;"),
                    "sale");
            assertThat(after(scene, "match $b has street $s; delete has $s of $b;", "SELECT * FROM address"))
                    .containsExactly("1|null|7");
        }
    }

    @Test
    void aLinkTakesItsPlayersNewKeyAndUpdatesRunInTurn() {
        try (Scene scene = proposed("""
                CREATE TABLE t (id integer PRIMARY KEY, code varchar(3) UNIQUE);
                CREATE TABLE m (id integer PRIMARY KEY, code varchar(3) REFERENCES t (code));
                INSERT INTO t VALUES (1, 'a'), (2, 'b'), (3, NULL); INSERT INTO m VALUES (1, NULL)""")) {
            assertThat(after(
                            scene,
                            "match $t isa t, has id 1; $u isa t, has id 2; update $u has code 'x'; update $t has code 'b'; update $u has code 'a';",
                            "SELECT * FROM t"))
                    .containsExactly("1|b", "2|a", "3|null");
            assertThat(after(
                            scene,
                            "match $t isa t, has id 3; $m isa m; insert m-code (m: $m, code: $t); $t has code 'c';",
                            "SELECT * FROM m"))
                    .containsExactly("1|c");
        }
    }

    @Test
    void aColumnOfTwoKeysChangesOnlyWithBoth() {
        try (Scene scene = proposed("""
                CREATE TABLE org (id integer PRIMARY KEY);
                CREATE TABLE dept (org_id integer REFERENCES org, nr integer, PRIMARY KEY (org_id, nr));
                CREATE TABLE emp (id integer PRIMARY KEY, org_id integer REFERENCES org, nr integer, FOREIGN KEY (org_id, nr) REFERENCES dept);
                INSERT INTO org VALUES (1), (2); INSERT INTO dept VALUES (1, 1), (1, 2), (2, 3); INSERT INTO emp VALUES (1, 1, 1)""")) {
            String move =
                    "match $r isa emp-dept; $s isa emp-org; $o isa org, has id 2; $d isa dept, has nr %s; update $r links (dept: $d);";
            assertThat(after(scene, move.formatted(2), "SELECT * FROM emp")).containsExactly("1|1|2");
            assertFails(ErrorCode.CARDINALITY_VIOLATED, () -> scene.database().execute(move.formatted(3)));
            assertThat(after(scene, move.formatted(3) + " $s links (org: $o);", "SELECT * FROM emp"))
                    .containsExactly("1|2|3");
            assertThat(after(scene, "match $d isa dept; delete $d;", "SELECT * FROM emp"))
                    .containsExactly("1|2|null");
        }
    }

    @Test
    void aForeignKeyCannotChangeItsRowsType() {
        try (Scene scene = Scene.of(
                backend,
                "CREATE TABLE p (id integer PRIMARY KEY, boss integer REFERENCES p); INSERT INTO p VALUES (1, NULL), (2, 1), (3, NULL)")) {
            scene.define("""
                    attribute id, value integer;
                    entity p @table("p") @writable, owns id @column("id"), plays rep:e, plays rep:b; entity chief @where("boss IS NULL"), sub p;
                    relation rep @table("p") @writable, relates e @column("id"), relates b @column("boss");""");
            for (String write : List.of(
                    "match $e has id 3; $b has id 1; insert rep (e: $e, b: $b);", "match $r isa rep; delete $r;")) {
                assertFails(ErrorCode.ROW_OF_OTHER_TYPE, () -> scene.database().execute(write));
            }
            assertThat(after(
                            scene,
                            "match $r isa rep; $b has id 3; update $r links (b: $b);",
                            "SELECT boss FROM p WHERE id = 2"))
                    .containsExactly("3");
            assertThat(after(scene, "match $p isa p; delete $p;", "SELECT * FROM p"))
                    .isEmpty();
        }
    }

    @Test
    void aDeclaredDeleteRuleDecides() {
        try (Scene scene = proposed("""
                CREATE TABLE c (id integer PRIMARY KEY);
                CREATE TABLE o (id integer PRIMARY KEY, kept integer REFERENCES c ON DELETE RESTRICT, lost integer REFERENCES c ON DELETE CASCADE);
                INSERT INTO c VALUES (1), (2); INSERT INTO o VALUES (1, 1, NULL), (2, NULL, 2)""")) {
            assertFails(
                    ErrorCode.BACKEND_CONSTRAINT,
                    () -> scene.database().execute("match $c isa c, has id 1; delete $c;"));
            assertThat(after(scene, "match $c isa c, has id 2; delete $c;", "SELECT * FROM o"))
                    .containsExactly("1|1|null");
        }
    }

    @Test
    void aTreeIsDeletedFromItsLeaves() {
        try (Scene scene = proposed(
                "CREATE TABLE n (id integer PRIMARY KEY, up integer NOT NULL REFERENCES n); INSERT INTO n VALUES (2, 2), (3, 2), (1, 3)")) {
            assertThat(after(scene, "match $n isa n; delete $n;", "SELECT * FROM n"))
                    .isEmpty();
        }
    }

    @Test
    void aBoundOverMappedAndNativeAttributesCountsBoth() {
        try (Scene scene = Scene.of(backend, """
                CREATE TABLE box (id integer PRIMARY KEY); CREATE TABLE width (id integer, width integer);
                INSERT INTO box VALUES (1); INSERT INTO width VALUES (1, 5), (1, 5)""")) {
            scene.define("""
                    attribute size @abstract, value integer; attribute width, sub size; attribute depth, sub size;
                    entity box @table("box"), owns size @card(0..2), owns width @card(0..) @table("width") @column("width"), owns depth @card(0..);""");
            scene.database().execute("match $b isa box; insert $b has depth 1;");
            assertFails(
                    ErrorCode.CARDINALITY_VIOLATED,
                    () -> scene.database().execute("match $b isa box; insert $b has depth 2;"),
                    "3 attributes");
        }
    }
}
