package dev.tufa.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tufa.testing.Backend;
import dev.tufa.testing.TestDatabase;
import java.sql.Connection;
import java.sql.SQLException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class ShellCommandTest {
    @Test
    void transactionsTypeqlAndSqlShareASession() {
        Outcome outcome = Outcome.withInput("""
        format csv
        define attribute name, value string;
          entity person, owns name;

        begin
        insert $p isa person, has name "kept"; end;
        match $p isa persen; end;
        SELECT name
          FROM person;
        commit
        \\begin write
        insert $p isa person, has name "undone"; end;
        rollback;
        match $p has name $n; fetch { "n": $n };
        explain match $p isa person;

        begin
        exit
        match let $never = 1;
        """, "shell");
        outcome.failed("Did you mean 'person'?", "rolled back");
        assertThat(outcome.output())
                .containsSubsequence("name\nkept\n", "Committed.", "Rolled back.", "n\nkept\n== types", "== sql")
                .doesNotContain("never");
    }

    @Test
    void sqlPrintsInEveryFormat() {
        String script =
                "define attribute n, value integer; attribute t, value string; entity e, owns n, owns t[]; end; insert $x isa e, has n 2, has t[] ['b', 'a'];";
        assertThat(Outcome.withInput(
                                script,
                                "sql",
                                "-",
                                "--format",
                                "json",
                                "-e",
                                "SELECT n, n, 1.50 AS d, CAST(NULL AS INT) AS z FROM e")
                        .succeeded()
                        .lines())
                .singleElement()
                .asString()
                .matches("\\{\"answers\":\\[\\{\"n\":2,\"n_?\\d\":2,\"d\":1.5,\"z\":null}]}");
        assertThat(Outcome.withInput(script, "sql", "-", "--format", "json", "-e", "DELETE FROM e")
                        .failed("read-only")
                        .output())
                .startsWith("{\"error\":");
    }

    @Test
    void publishedViewsCanBeRemovedAgain() throws SQLException {
        try (TestDatabase database = Backend.POSTGRES.create();
                Connection connection = database.connect()) {
            Outcome.on(database, "run", "-e", "define entity e;").succeeded();
            assertThat(Outcome.on(database, "publish", "--to", "bi").succeeded().output())
                    .contains("1 view");
            assertThat(connection.getMetaData().getTables(null, "bi", "e", null).next())
                    .isTrue();
            Outcome.on(database, "publish", "--to", "bi", "--remove").succeeded();
            assertThat(connection.getMetaData().getTables(null, "bi", "e", null).next())
                    .isFalse();
        }
    }

    @ParameterizedTest
    @EnumSource
    void theMapOfExistingTablesLoadsAsItIs(Backend backend) {
        try (TestDatabase database = backend.createOnDisk()) {
            database.execute(
                    "CREATE TABLE shop (id INT PRIMARY KEY, city VARCHAR(9))", "INSERT INTO shop VALUES (1, 'Oslo')");
            String mapping = Outcome.on(database, "map").succeeded().output();
            assertThat(Outcome.withInput(
                                    mapping,
                                    "run",
                                    "--db",
                                    database.url(),
                                    "--schema",
                                    "-",
                                    "-e",
                                    "match $s isa shop, has city $c; select $c;")
                            .succeeded()
                            .output())
                    .contains("Oslo");
        }
    }

    @Test
    void publishAltersAMappedColumnAndTellsOfRowSecurity() {
        try (TestDatabase database = Backend.POSTGRES.create()) {
            database.execute("CREATE TABLE t (k integer PRIMARY KEY)", "ALTER TABLE t ENABLE ROW LEVEL SECURITY");
            Outcome.on(database, "run", "-e", "define entity e @table('public.t');")
                    .succeeded();
            Outcome.on(database, "publish", "--to", "bi").succeeded();
            assertThat(Outcome.on(database, "publish", "--to", "bi", "--alter", "ALTER TABLE t ALTER k TYPE bigint")
                            .succeeded()
                            .output())
                    .contains("row-level security: e obeys");
            database.execute("INSERT INTO t VALUES (5000000000)");
        }
    }

    @Test
    void theShellTakesTypeqlAfterSqlComments() {
        assertThat(Outcome.withInput("-- it's a note\n/* { */ match let $x = 6 * 7; end;\n", "shell")
                        .succeeded()
                        .output())
                .contains("42");
    }
}
