package dev.tufa.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tufa.api.Answers;
import dev.tufa.api.Database;
import dev.tufa.testing.Backend;
import dev.tufa.testing.TestDatabase;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The warning about a comparison that can never hold reaches users of the API, of JDBC and of the command. */
class WarningsTest {
    private static final String SCHEMA = """
            define attribute age, value integer; entity person, owns age;
            fun inner() -> { person }: match $p isa person, has age "ten"; return { $p };
            fun outer() -> { person }: match let $p in inner(); return { $p };
            """;
    private static final String WARNING = "A comparison can never hold between an instance of 'age' (integer) and a "
            + "value of type string. Numbers compare with numbers, dates with datetimes, and anything else with its "
            + "own type.";

    @ParameterizedTest
    @EnumSource
    void answersCarryIt(Backend backend) {
        try (TestDatabase place = backend.create();
                Database database = place.open()) {
            database.execute(SCHEMA);
            for (String query : List.of(
                    "match $p has age '%s';",
                    "match $p isa person; not { $p has age '%s'; };",
                    "match $p isa person; try { $p has age '%s'; };",
                    "match { $p has age '%s'; } or { $p has age 1; };",
                    "match $p has age '%s'; delete $p;")) {
                // The second run finds the first one's plan.
                assertThat(warnings(database, query.formatted("ten"))).containsExactly(WARNING);
                assertThat(warnings(database, query.formatted("eleven"))).containsExactly(WARNING);
            }
            assertThat(warnings(database, "match let $p in outer();"))
                    .containsExactly("In the function 'inner': " + WARNING);
            assertThat(warnings(database, "match $p has age 10.5;")).isEmpty();
        }
    }

    private static List<String> warnings(Database database, String query) {
        try (Answers answers = database.query(query)) {
            return answers.warnings();
        }
    }

    @ParameterizedTest
    @EnumSource
    void aStatementHoldsItUntilItRunsAgain(Backend backend) throws SQLException {
        try (TestDatabase place = backend.create();
                Connection connection = DriverManager.getConnection(place.tufaJdbcUrl());
                Statement statement = connection.createStatement()) {
            statement.execute(SCHEMA);
            assertThat(statement.executeQuery("match $p has age 'ten';").next()).isFalse();
            assertThat(statement.getWarnings().getMessage()).isEqualTo(WARNING);
            statement.execute("match $p has age 10;");
            assertThat(statement.getWarnings() == null).isTrue();
            statement.execute("insert $p isa person; end; match $p has age 'ten'; delete $p;");
            assertThat(statement.getWarnings().getMessage()).isEqualTo(WARNING);
        }
    }

    @Test
    void aWithFunctionThatHidesAStoredOneKeepsItsName() {
        String head = "fun f($x: person) -> { person }: match $y isa person; $x isa person; ";
        String call = " return { $y }; match $x isa person; let $y in f($x);";
        Outcome outcome = Outcome.of(
                "run",
                "-e",
                SCHEMA,
                "-e",
                "define " + head + "return { $y };",
                "-e",
                "with " + head + "$y has age 'ten';" + call,
                "-e",
                "with " + head + "not { let $y in f($x); };" + call);

        assertThat(outcome.errors())
                .contains("In the function 'f': ", "'f' depends on itself through 'not': f -['not']-> f.");
    }

    @ParameterizedTest
    @EnumSource
    void theCommandPrintsItOnStandardError(Backend backend) {
        try (TestDatabase place = backend.createOnDisk()) {
            Outcome.on(place, "run", "-e", SCHEMA).succeeded();
            Outcome outcome = Outcome.on(place, "run", "--format", "jsonl", "-e", "match $p has age 'ten';")
                    .succeeded();
            assertThat(outcome.output()).isEmpty();
            assertThat(outcome.errors()).contains("warning: ", WARNING);
        }
    }
}
