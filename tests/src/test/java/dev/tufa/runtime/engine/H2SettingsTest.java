package dev.tufa.runtime.engine;

import static dev.tufa.runtime.engine.Fixture.assertFails;
import static dev.tufa.runtime.engine.Fixture.json;
import static dev.tufa.runtime.engine.Fixture.names;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tufa.api.Database;
import dev.tufa.api.Settings;
import dev.tufa.api.Tufa;
import dev.tufa.error.ErrorCode;
import dev.tufa.jdbc.TufaDriver;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** An H2 database with settings of its own gives TypeQL's answers, or is refused. */
class H2SettingsTest {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "IGNORECASE=TRUE",
                "COLLATION=ENGLISH STRENGTH PRIMARY",
                "MODE=Oracle",
                "MODE=MSSQLServer",
                "MODE=Derby"
            })
    void refusalNamesTheSetting(String setting) {
        Settings settings = Settings.at("jdbc:h2:mem:;" + setting);
        String name = setting.substring(0, setting.indexOf('='));
        assertThat(assertFails(ErrorCode.UNSUITABLE_BACKEND, () -> Tufa.open(settings)))
                .hasMessageContaining(name);
        assertThat(assertFails(ErrorCode.UNSUITABLE_BACKEND, () -> Tufa.open(settings.withoutPool())))
                .hasMessageContaining(name);
    }

    @ParameterizedTest
    @ValueSource(strings = {"IGNORECASE=TRUE", "COLLATION=ENGLISH"})
    void settingThatTheFileRemembersIsRefusedToo(String setting, @TempDir Path folder) throws SQLException {
        String file = folder.resolve("existing").toString();
        DriverManager.getConnection("jdbc:h2:" + file + ";" + setting).close();
        assertFails(ErrorCode.UNSUITABLE_BACKEND, () -> Tufa.open(file));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "MODE=PostgreSQL;DATABASE_TO_LOWER=TRUE;DEFAULT_NULL_ORDERING=HIGH",
                "MODE=MySQL;DATABASE_TO_LOWER=TRUE;CASE_INSENSITIVE_IDENTIFIERS=TRUE",
                "MODE=MariaDB;DEFAULT_NULL_ORDERING=FIRST",
                "MODE=LEGACY;DATABASE_TO_UPPER=FALSE;DEFAULT_NULL_ORDERING=LAST",
                "IGNORECASE=FALSE;AUTOCOMMIT=OFF"
            })
    void othersLeaveTheAnswersAlone(String settings) throws SQLException {
        try (Database database = Tufa.open("jdbc:h2:mem:;" + settings)) {
            Fixture.populate(database);
            database.execute(
                    "insert $a isa person, has name 'ann', has age 7, has tag 't'; $b isa person, has name ''; $c isa person, has name 'Ann ';");
            database.execute("define person owns age @card(0..);");
            database.execute("redefine person owns age @card(0..1);");

            assertThat(names(database)).containsExactly("", "Ann", "Ann ", "Bob", "ann");
            assertThat(json(database.query(
                            "match $p has name $n; $n > 'B'; try { $p has age $a; }; sort $a; select $n;")))
                    .isEqualTo("{'n':'Bob'}\n{'n':'ann'}");
            assertThat(json(database.query("match let $n = len('😀é😀');"))).isEqualTo("{'n':3}");
            try (Connection connection = TufaDriver.connect(database);
                    Statement statement = connection.createStatement()) {
                assertThat(first(statement, "SELECT age FROM person ORDER BY age"))
                        .isEqualTo("7");
                assertThat(first(statement, "SELECT age FROM person ORDER BY age NULLS FIRST"))
                        .isEqualTo("null");
                assertThat(first(statement, "SELECT age FROM person ORDER BY age DESC NULLS LAST"))
                        .isEqualTo("30");
                assertThat(first(statement, "SELECT age FROM person ORDER BY age DESC"))
                        .isEqualTo("null");
            }
        }
    }

    private static String first(Statement statement, String sql) throws SQLException {
        try (ResultSet rows = statement.executeQuery(sql)) {
            rows.next();
            return String.valueOf(rows.getString(1));
        }
    }
}
