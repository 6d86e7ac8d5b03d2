package dev.tufa.existing;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tufa.api.Database;
import dev.tufa.error.ErrorCategory;
import dev.tufa.testing.Backend;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** A mapping that does not fit its tables, when it is defined or later. */
class ValidationTest {
    private static final String TABLES = """
            CREATE TABLE staff (id INT PRIMARY KEY, surname VARCHAR(9), "Mixed" INT, pay NUMERIC(9, 2), shift BYTEA);
            CREATE TABLE log (line VARCHAR(9));
            CREATE TABLE site (id INT PRIMARY KEY);
            INSERT INTO staff VALUES (1, 'Ames', 1, 1, NULL);
            INSERT INTO site VALUES (1);
            """;
    private static final String STAFF =
            "attribute name, value string; entity staff @table('staff'), owns name @column('surname');";

    @ParameterizedTest
    @EnumSource
    void aFaultyMappingIsRefusedWithAdvice(Backend backend) {
        try (Scene scene = Scene.of(backend, TABLES)) {
            scene.define(STAFF + "attribute size, value integer;");
            scene.assertRefused("entity e @table('public.staf');", "no table", "public.staff");
            scene.assertRefused("entity e @table('nowhere.staff');", "public.staff");
            scene.assertRefused("entity e @table('a.\"b');", "not an SQL name");
            scene.assertRefused("entity e @table('log');", "primary key", "@id");
            scene.assertRefused("entity e @table('log') @query('SELECT 1');", "both");
            scene.assertRefused("entity e @id('id');", "no table");
            scene.assertRefused("entity e, owns name @column('surname');", "no table");
            scene.assertRefused("entity e @table('staff'), owns name @column('surnme');", "e owns name", "'surname'");
            scene.assertRefused("staff owns size @column('Mixed');", "\"Mixed\"");
            scene.assertRefused("staff owns size @column('surname');", "value string");
            scene.assertRefused("staff owns size @column('pay');", "value decimal");
            scene.assertRefused("staff owns size @column('shift');", "no value type");
            scene.assertRefused("staff owns size[] @column('id');", "list");
            scene.assertRefused("staff owns size @table('site');", "@column");
            scene.assertRefused("entity e sub staff;", "same rows", "@where");
            scene.assertRefused("entity e @where('titel = 1'), sub staff;", "@where", "titel");
            scene.assertRefused("entity e @where('1 = 1) OR (1 = 1'), sub staff;", "parentheses");
            scene.assertRefused("entity e @query('SELECT 1 AS a; SELECT 2 AS a') @id('a');", "more than one statement");
            scene.assertRefused("entity e @query('SELECT id FROM absent') @id('id');", "absent");
            scene.assertRefused("relation r @table('site'), relates a;", "no @column");
            scene.assertRefused(
                    "relation r @table('staff'), relates a @column('surname'); staff plays r:a;", "cannot name");
            scene.assertRefused(
                    "relation r @table('site'), relates a @column('id'); entity e, plays r:a;", "not mapped");
        }
    }

    @ParameterizedTest
    @EnumSource
    void aTableThatChangesLaterIsNamedAndCanBeRemapped(Backend backend) {
        try (Scene scene = Scene.of(backend, TABLES)) {
            scene.define(STAFF + "attribute note, value string; entity site @table('site'), owns note;");
            scene.database().execute("match $s isa site; insert $s has note 'n';");
            assertThat(scene.match("$n isa name;")).containsExactly("Ames");

            scene.place().execute("ALTER TABLE staff RENAME COLUMN surname TO family");
            Results.assertFails(ErrorCategory.SCHEMA, () -> scene.match("$n isa name;"), "staff", "surname");
            scene.database().execute("redefine staff owns name @column('family');");
            assertThat(scene.match("$n isa name;")).containsExactly("Ames");

            scene.place().execute("ALTER TABLE site RENAME TO away");
            Results.assertFails(ErrorCategory.SCHEMA, () -> scene.match("$s isa site;"), "site");
            scene.database().close();
            try (Database later = scene.place().open()) {
                assertThat(Results.of(later, "match $n isa name;")).containsExactly("Ames");
                Results.assertFails(ErrorCategory.SCHEMA, () -> Results.of(later, "match $s has note $n;"), "site");
                later.execute("redefine site @table('away');");
                assertThat(Results.of(later, "match $s has note $n; select $n;"))
                        .containsExactly("n");
            }
        }
    }

    @ParameterizedTest
    @EnumSource
    void typesWhoseTablesAreGoneCanBeUndefined(Backend backend) {
        try (Scene scene = Scene.of(backend, TABLES)) {
            scene.define(STAFF + "entity site @table('site'), owns name;");
            scene.place().execute("DROP TABLE staff; DROP TABLE site;");
            scene.database().close();
            try (Database later = scene.place().open()) {
                later.execute("undefine staff;");
                later.execute("undefine site;");
                assertThat(later.schemaText()).doesNotContain("entity");
            }
        }
    }

    @ParameterizedTest
    @EnumSource
    void aNewConnectionSeesATableAsItIsNow(Backend backend) {
        try (Scene scene = Scene.of(backend, TABLES)) {
            scene.define(STAFF + "attribute pay, value decimal; staff owns pay @column('pay');");
            assertThat(scene.match("$p isa pay;")).containsExactly("1");
            scene.place().execute("ALTER TABLE staff ALTER COLUMN pay SET DATA TYPE VARCHAR(9)");
            try (Database later = scene.place().open()) {
                Results.assertFails(ErrorCategory.SCHEMA, () -> Results.of(later, "match $p isa pay;"), "staff", "pay");
                scene.place().execute("ALTER TABLE staff DROP COLUMN pay", "ALTER TABLE staff ADD pay INT DEFAULT 4");
                assertThat(Results.of(later, "match $p isa pay;")).containsExactly("4");
            }
        }
    }

    @ParameterizedTest
    @EnumSource
    void aNewPrimaryKeyDoesNotMoveNativeFacts(Backend backend) {
        try (Scene scene = Scene.of(backend, """
                CREATE TABLE seat (a INT NOT NULL, b INT NOT NULL, CONSTRAINT seat_key PRIMARY KEY (a));
                INSERT INTO seat VALUES (1, 2), (2, 1);
                """)) {
            scene.define(
                    "attribute a, value integer; attribute note, value string; entity seat @table('seat'), owns a @column('a'), owns note;");
            scene.database().execute("match $s has a 1; insert $s has note 'n';");
            scene.database().close();
            scene.place().execute("ALTER TABLE seat DROP CONSTRAINT seat_key", "ALTER TABLE seat ADD PRIMARY KEY (b)");
            try (Database later = scene.place().open()) {
                String query = "match $s has note 'n', has a $a; select $a;";
                Results.assertFails(ErrorCategory.SCHEMA, () -> Results.of(later, query), "seat", "@id");
                later.execute("define seat @id('a');");
                assertThat(Results.of(later, query)).containsExactly("1");
            }
        }
    }

    @ParameterizedTest
    @EnumSource
    void nativeFactsKeepTheIdentityOfTheirRows(Backend backend) {
        try (Scene scene = Scene.of(backend, TABLES)) {
            scene.define(
                    "attribute note, value string; entity staff @table('staff') @id('id'), owns note; entity local;");
            scene.database().execute("match $s isa staff; insert $s has note 'n'; $l isa local;");
            Results.assertFails(
                    ErrorCategory.SCHEMA, () -> scene.database().execute("redefine staff @id('surname');"), "staff");
            Results.assertFails(
                    ErrorCategory.SCHEMA, () -> scene.database().execute("redefine staff @id('\"Mixed\"');"), "staff");
            scene.assertRefused("staff owns note @column('surname');", "note");
            scene.assertRefused("local @table('site');", "local");
            assertThat(scene.match("$s has note $n; select $n;")).containsExactly("n");
        }
    }
}
