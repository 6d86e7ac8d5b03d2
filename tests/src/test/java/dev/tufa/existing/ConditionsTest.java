package dev.tufa.existing;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tufa.testing.Backend;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The SQL of a mapping means in Tufa's statements what it means alone, whether it is inlined or in a subquery. */
class ConditionsTest {
    private static final String TABLE = """
            CREATE TABLE item (id INTEGER PRIMARY KEY, kind VARCHAR(9), "a b" INTEGER, flag BOOLEAN);
            INSERT INTO item VALUES (1, 'a
            b', 1, TRUE), (2, '{0}', -1, FALSE), (3, '?', NULL, NULL), (4, 'it''s', 2, TRUE), (5, NULL, 0, FALSE),
              (6, '"(', 3, NULL);
            """;
    private static final List<String> CONDITIONS = List.of(
            "kind = 'a\nb'",
            "kind = $$a\nb$$",
            "kind = '{0}'",
            "kind IN ('?', 'it''s', '\"(')",
            "kind='?'OR(flag)",
            "(flag)OR(id=3)",
            "id=1\nOR\tid=2",
            "id=2",
            "flag",
            "NOT flag",
            "NOT(flag)",
            "kind IS NULL",
            "\"a b\"<>-1",
            "\"a b\" BETWEEN 0 AND 1 OR flag IS NULL",
            "CASE WHEN flag THEN id = 1 ELSE TRUE END");

    @ParameterizedTest
    @EnumSource
    void aConditionPicksTheRowsThatItDoesInSql(Backend backend) {
        try (Scene scene = Scene.of(backend, TABLE)) {
            StringBuilder types = new StringBuilder("attribute id, value integer;");
            for (int index = 0; index < CONDITIONS.size(); index++) {
                types.append("""
                        entity some%1$d @table("item") @where(%2$s), owns id @column("id");
                        entity all%1$d @table("item"), owns id @column("id");
                        entity sub%1$d @where(%2$s), sub all%1$d;
                        """.formatted(index, quoted(CONDITIONS.get(index))));
            }
            scene.define(types.toString());
            for (int index = 0; index < CONDITIONS.size(); index++) {
                String condition = CONDITIONS.get(index);
                String holds = "SELECT id FROM item WHERE " + condition;
                List<String> others = Results.ofSql(scene.place(), "SELECT id FROM item EXCEPT " + holds);
                assertThat(scene.match("$x isa some%d, has id $i; $i < 6; select $i;".formatted(index)))
                        .as(condition)
                        .isEqualTo(Results.ofSql(scene.place(), holds + " EXCEPT SELECT 6"));
                assertThat(scene.match("$x isa! all%d, has id $i; select $i;".formatted(index)))
                        .as(condition)
                        .isEqualTo(others);
                assertThat(scene.match(
                                "$x isa all%1$d, has id $i; try { $y isa some%1$d, has id $i; }; $y isnt; select $i;"
                                        .formatted(index)))
                        .as(condition)
                        .isEqualTo(others);
            }
        }
    }

    @ParameterizedTest
    @EnumSource
    void aQueryKeepsALineBreakInADollarQuotedString(Backend backend) {
        try (Scene scene = Scene.of(backend, TABLE)) {
            scene.define("attribute id, value integer; entity item @query(%s) @id(\"id\"), owns id @column(\"id\");"
                    .formatted(quoted("SELECT id FROM item WHERE kind IN ($$a\nb$$, $$it's$$)")));
            assertThat(scene.match("$x has id $i; select $i;")).containsExactly("1", "4");
            assertThat(scene.match("let $i in [1..3]; not { $_ has id == $i; };"))
                    .containsExactly("2", "3");
        }
    }

    /** The foreign key shows that a row exists, but not that it is an instance. */
    @ParameterizedTest
    @EnumSource
    void aReferenceToARowOfNoTypeIsNoLink(Backend backend) {
        try (Scene scene = Scene.of(backend, TABLE + """
                CREATE TABLE mark (id INTEGER PRIMARY KEY, item INTEGER REFERENCES item);
                INSERT INTO mark SELECT id, id FROM item;
                """)) {
            scene.define("""
                    entity flagged @abstract @table("item"), plays flagging:item;
                    entity raised @where("flag"), sub flagged;
                    entity lowered @where("NOT flag"), sub flagged;
                    relation flagging @table("mark"), relates item @column("item");
                    entity early @table("item") @where("id < 4"), plays timing:item;
                    entity earliest @where("id = 1"), sub early;
                    relation timing @table("mark"), relates item @column("item");
                    """);
            assertThat(scene.match("flagging (item: $x); reduce $n = count;")).containsExactly("4");
            assertThat(scene.match("timing (item: $x); reduce $n = count;")).containsExactly("3");
        }
    }

    private static String quoted(String sql) {
        return '"' + sql.replace("\"", "\\\"") + '"';
    }
}
