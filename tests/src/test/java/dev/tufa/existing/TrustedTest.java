package dev.tufa.existing;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tufa.api.Database;
import dev.tufa.testing.Backend;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Mappings that vouch for constraints which the backend does not enforce. */
class TrustedTest {
    private static final String KEYED = """
            CREATE TABLE person (id INT PRIMARY KEY, email VARCHAR(9) NOT NULL UNIQUE, age INT, boss INT REFERENCES person);
            CREATE TABLE tag (id INT NOT NULL REFERENCES person, tag VARCHAR(9), UNIQUE (id, tag));
            CREATE TABLE bio (id INT PRIMARY KEY REFERENCES person, bio VARCHAR(9));
            CREATE TABLE follows (a INT REFERENCES person, b INT REFERENCES person, PRIMARY KEY (a, b));
            """;
    private static final String KEYLESS = """
            CREATE TABLE person (id INT, email VARCHAR(9), age INT, boss INT);
            CREATE TABLE tag (id INT, tag VARCHAR(9));
            CREATE TABLE bio (id INT, bio VARCHAR(9));
            CREATE TABLE follows (a INT, b INT);
            """;
    private static final String ROWS = """
            INSERT INTO person VALUES (1, 'ada', 30, NULL), (2, 'bo', 30, 1), (3, 'cy', NULL, 1);
            INSERT INTO tag VALUES (1, 'x'), (1, 'y'), (2, 'x');
            INSERT INTO bio VALUES (1, 'first');
            INSERT INTO follows VALUES (1, 2), (2, 3), (1, 3);
            """;
    private static final String MAPPING = """
            attribute email, value string; attribute age, value integer; attribute tag, value string; attribute bio, value string;
            entity person @table('person') @id('id') %1$s, owns email @key @column('email'), owns age @column('age'),
              owns tag @card(0..) @table('tag') @column('tag'), owns bio @table('bio') @column('bio'),
              plays follows:fan, plays follows:idol, plays reporting:report, plays reporting:boss;
            relation follows @table('follows') @id('a', 'b') %1$s, relates fan @column('a'), relates idol @column('b');
            relation reporting @table('person') @id('id') %1$s, relates report @column('id'), relates boss @column('boss');
            """;
    private static final List<String> QUERIES = List.of(
            "$p isa person, has email $e, has age $a; select $e, $a;",
            "$p has tag $t; reduce $n = count;",
            "$p has bio $b; reduce $n = count;",
            "follows (fan: $a, idol: $b); reduce $n = count;",
            "reporting (report: $a, boss: $b); $a has age $n; select $n;",
            "$p isa person, has email $e; select $e; distinct;");

    private static List<String> shape(Scene scene, String query) {
        return Pattern.compile("JOIN|DISTINCT|GROUP BY|EXISTS|FROM")
                .matcher(Results.sqlOf(scene.database(), "match " + query))
                .results()
                .map(MatchResult::group)
                .toList();
    }

    @ParameterizedTest
    @EnumSource
    void vouchingSavesTheJoinsThatKeysDo(Backend backend) {
        try (Scene keyed = Scene.of(backend, KEYED + ROWS);
                Scene keyless = Scene.of(backend, KEYLESS + ROWS)) {
            keyed.define(MAPPING.formatted(""));
            keyless.define(MAPPING.formatted(""));
            QUERIES.forEach(query -> assertThat(shape(keyless, query)).as(query).isNotEqualTo(shape(keyed, query)));
            keyless.define("entity person @trusted; relation follows @trusted; relation reporting @trusted;");
            for (String query : QUERIES) {
                assertThat(shape(keyless, query)).as(query).isEqualTo(shape(keyed, query));
                assertThat(keyless.match(query)).as(query).isEqualTo(keyed.match(query));
            }
            assertThat(keyless.database().checkMapping()).isEmpty();
            try (Database reopened = keyless.place().open()) {
                assertThat(Results.sqlOf(reopened, "match " + QUERIES.get(0))).doesNotContain("JOIN");
            }
            keyless.database().execute("undefine @trusted from person; @trusted from reporting;");
            assertThat(shape(keyless, QUERIES.get(0))).contains("JOIN");
        }
    }

    @ParameterizedTest
    @EnumSource
    void theCheckCountsEachKindOfFalseClaim(Backend backend) {
        try (Scene scene = Scene.of(backend, KEYLESS + ROWS + """
                INSERT INTO person VALUES (2, 'di', 1, 1), (3, 'ada', 1, 9), (NULL, NULL, 1, 1);
                INSERT INTO tag VALUES (1, 'x'), (8, 'x');
                INSERT INTO bio VALUES (1, 'second');
                INSERT INTO follows VALUES (1, 2), (1, 7), (2, 7), (1, 6);
                """)) {
            scene.define(MAPPING.formatted("@trusted"));
            assertThat(scene.database().checkMapping())
                    .map(finding -> finding.replaceAll(" is @trusted, and| (of|in) the table '[^']*'", ""))
                    .containsExactlyInAnyOrder(
                            "'person' (id) has 2 values in more than one row, such as (2).",
                            "'person' (id) is null in 1 row.",
                            "'person owns email' (email) has 1 value in more than one row, such as (ada).",
                            "'person owns email' (email) is null in 1 row.",
                            "'person owns tag' (id) has 1 value with no row, such as (8).",
                            "'person owns tag' (id, tag) has 1 value in more than one row, such as (1, x).",
                            "'person owns bio' (id) has 1 value in more than one row, such as (1).",
                            "'follows' (a, b) has 1 value in more than one row, such as (1, 2).",
                            "'follows relates idol' (b) has 2 values with no row, such as (6).",
                            "'reporting relates boss' (boss) has 1 value with no row, such as (9).");
        }
    }

    @ParameterizedTest
    @EnumSource
    void aClaimCoversOnlyTheRowsOfItsType(Backend backend) {
        try (Scene scene = Scene.of(backend, KEYLESS + ROWS + "INSERT INTO person VALUES (1, 'old', 9, NULL);")) {
            scene.define("""
                    attribute email, value string; attribute age, value integer;
                    entity anyone @abstract, owns email @column('email'), owns age @column('age');
                    entity adult @table('person') @id('id') @where('age > 17') @trusted, sub anyone;
                    entity version @table('person') @id('id'), sub anyone;
                    relation follows @table('follows') @id('a', 'b') @trusted, relates fan @column('a'), relates idol @column('b');
                    adult plays follows:fan, plays follows:idol;
                    """);
            assertThat(scene.database().checkMapping()).isEmpty();
            assertThat(shape(scene, "$p isa adult, has email $e, has age $a;")).containsExactly("FROM");
            assertThat(scene.match("$p isa version; reduce $n = count;")).containsExactly("3");
            assertThat(scene.match("follows (fan: $a, idol: $b); reduce $n = count;"))
                    .containsExactly("1");
            scene.assertRefused("entity elder @where('age > 70') @trusted, sub version;", "@trusted alone");
            scene.assertRefused("entity stored @trusted;", "no table");
        }
    }

    @ParameterizedTest
    @EnumSource
    void theCheckFindsTheOverlapAmongManySiblings(Backend backend) {
        try (Scene scene = Scene.of(backend, KEYED + ROWS)) {
            scene.define("""
                    entity person @table('person'); entity one @where('id = 1'), sub person;
                    entity two @where('id = 2'), sub person; entity three @where('id = 3'), sub person;
                    """);
            assertThat(scene.database().checkMapping()).isEmpty();
            scene.define("entity late @where('id > 2'), sub person;");
            assertThat(scene.database().checkMapping())
                    .singleElement()
                    .asString()
                    .contains("'three'", "'late'");
        }
    }

    @ParameterizedTest
    @EnumSource
    void writesCannotMakeReadsWrong(Backend backend) {
        try (Scene scene = Scene.of(backend, KEYLESS + ROWS)) {
            scene.define(MAPPING.formatted("@trusted") + "entity person @writable;");
            scene.database().execute("match $p isa person, has email 'cy'; delete $p;");
            assertThat(scene.match("follows (fan: $a, idol: $b); reduce $n = count;"))
                    .containsExactly("1");
            assertThat(scene.database().checkMapping())
                    .singleElement()
                    .asString()
                    .contains("follows relates idol");
        }
    }
}
