package dev.tufa.storage;

import static dev.tufa.storage.Queries.assertFails;
import static dev.tufa.storage.Queries.column;
import static dev.tufa.storage.Queries.count;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tufa.api.Database;
import dev.tufa.api.Transaction;
import dev.tufa.api.TransactionType;
import dev.tufa.error.ErrorCode;
import dev.tufa.testing.Backend;
import dev.tufa.testing.TestDatabase;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Schema changes that share a transaction with data, or meet other users of the backend. */
class MigrationTest {
    private static final String PEOPLE = """
      define attribute name, value string; attribute nick, value string; attribute age, value integer;
      entity person, owns name @key, owns nick;
      """;
    private static final String NICKS = "match $p has nick $n; select $n;";

    @ParameterizedTest
    @EnumSource
    void aSchemaChangeAndItsDataRollBackTogether(Backend backend) throws SQLException {
        try (TestDatabase place = backend.create();
                Database database = place.open()) {
            database.execute(PEOPLE);
            database.execute("insert $p isa person, has name 'a', has nick 'x';");
            Set<String> tables = tables(place);
            try (Transaction change = database.begin(TransactionType.SCHEMA)) {
                change.execute("define person owns nick @card(0..), owns age;");
                change.execute("match $p isa person; insert $p has nick 'y', has age 3;");
                assertThat(column(change, NICKS)).containsExactlyInAnyOrder("x", "y");
                assertThat(column(database, NICKS)).containsExactly("x");
            }
            assertThat(column(database, NICKS)).containsExactly("x");
            place.open().close();
            assertThat(tables(place)).isEqualTo(tables);
        }
    }

    @ParameterizedTest
    @EnumSource
    void surplusValuesSurviveAMigrationThatAllowsThem(Backend backend) {
        try (TestDatabase place = backend.create();
                Database database = place.open()) {
            database.execute(PEOPLE);
            try (Transaction change = database.begin(TransactionType.SCHEMA)) {
                change.execute("insert $p isa person, has name 'a', has nick 'x', has nick 'y', has nick 'z';");
                change.execute("define person owns age;");
                assertThat(column(change, NICKS)).containsExactlyInAnyOrder("x", "y", "z");
                change.execute("define person owns nick @card(0..3);");
                change.commit();
            }
            assertThat(column(database, NICKS)).containsExactlyInAnyOrder("x", "y", "z");
            try (Transaction change = database.begin(TransactionType.SCHEMA)) {
                change.execute("redefine person owns nick @card(0..1);");
                change.execute("match $p has nick $n; $n != 'z'; delete has $n of $p;");
                change.commit();
            }
            assertThat(column(database, NICKS)).containsExactly("z");
        }
    }

    @ParameterizedTest
    @EnumSource
    void aSavepointUndoesAMigration(Backend backend) {
        try (TestDatabase place = backend.create();
                Database database = place.open()) {
            try (Transaction change = database.begin(TransactionType.SCHEMA)) {
                change.execute(PEOPLE);
                change.execute("insert $p isa person, has name 'a', has nick 'x';");
                change.execute("define person owns nick @card(0..);");
                assertFails(ErrorCode.UNIQUENESS_VIOLATED, () -> change.execute("insert $p isa person, has name 'a';"));
                change.execute("insert $p isa person, has name 'b', has nick 'y', has nick 'z';");
                change.commit();
            }
            assertThat(column(database, NICKS)).containsExactlyInAnyOrder("x", "y", "z");
        }
    }

    @ParameterizedTest
    @EnumSource
    void anOpenReaderNeitherBlocksAMigrationNorSeesIt(Backend backend) {
        try (TestDatabase place = backend.create();
                Database database = place.open()) {
            database.execute(PEOPLE);
            database.execute("insert $p isa person, has name 'a', has nick 'x';");
            try (Transaction reader = database.begin(TransactionType.READ)) {
                assertThat(column(reader, NICKS)).containsExactly("x");
                database.execute("define person owns age;");
                database.execute("insert $p isa person, has name 'b', has nick 'y', has age 3;");
                assertThat(column(reader, NICKS)).containsExactly("x");
            }
            assertThat(column(database, NICKS)).containsExactlyInAnyOrder("x", "y");
        }
    }

    @ParameterizedTest
    @EnumSource
    void otherTablesAreNeitherAdoptedNorDropped(Backend backend) throws SQLException {
        try (TestDatabase place = backend.create();
                Database database = place.open()) {
            database.execute("define entity thing;");
            place.execute("CREATE TABLE \"" + place.name() + "\".\"person\" (\"id\" BIGINT)");
            database.execute(PEOPLE);
            database.execute("insert $p isa person, has name 'a';");
            database.execute("match $p isa person; delete $p;");
            database.execute("undefine person;");
            place.open().close();
            assertThat(tables(place)).contains("person").doesNotContain("person_2");
        }
    }

    @ParameterizedTest
    @EnumSource
    void hundredsOfTypesAndAttributesFit(Backend backend) {
        StringBuilder schema =
                new StringBuilder("define attribute id, value string; entity root @abstract, owns id @key;");
        StringBuilder wide = new StringBuilder("insert $w isa wide, has id 'w'");
        for (int index = 0; index < 410; index++) {
            schema.append(" attribute a%1$d @meta('index', 'off'), value string; entity e%1$d sub root, owns a%1$d;"
                    .formatted(index));
            if (index < 230) {
                schema.append(" wide owns a%d;".formatted(index));
                wide.append(", has a%d '%s'".formatted(index, "v".repeat(23)));
            }
        }
        try (TestDatabase place = backend.create();
                Database database = place.open()) {
            database.execute(schema + " entity wide sub root;");
            database.execute(wide + "; $x isa e0, has id 'x'; $y isa e409, has id 'y', has a409 'last';");
            assertThat(count(database, "$r isa root;")).isEqualTo(3);
            assertThat(column(database, "match $w isa wide, has a229 $v; select $v;"))
                    .containsExactly("v".repeat(23));
            assertFails(ErrorCode.UNIQUENESS_VIOLATED, () -> database.execute("insert $x isa e300, has id 'x';"));
        }
    }

    @ParameterizedTest
    @EnumSource
    void longStringsAreStoredFoundAndUnique(Backend backend) {
        String text = new Random(1)
                .ints(40_000, 'a', 'z')
                .mapToObj(Character::toString)
                .collect(Collectors.joining());
        try (TestDatabase place = backend.create();
                Database database = place.open()) {
            database.execute(PEOPLE + "attribute note @independent, value string; person owns note @card(0..);");
            String insert =
                    "insert $p isa person, has name '%1$s', has nick '%1$s', has note '%1$s'; $n isa note '!%1$s';";
            database.execute(insert.formatted(text + "1"));
            database.execute(insert.formatted(text + "2"));
            for (String attribute : List.of("name", "nick", "note")) {
                assertThat(count(database, "$p has " + attribute + " '" + text + "1';"))
                        .isEqualTo(1);
            }
            assertFails(ErrorCode.UNIQUENESS_VIOLATED, () -> database.execute(insert.formatted(text + "2")));
        }
    }

    private static Set<String> tables(TestDatabase place) throws SQLException {
        Set<String> names = new TreeSet<>();
        try (Connection connection = place.connect();
                ResultSet tables =
                        connection.getMetaData().getTables(null, place.name(), "%", new String[] {"TABLE"})) {
            while (tables.next()) {
                names.add(tables.getString("TABLE_NAME"));
            }
        }
        names.removeIf(name -> name.startsWith("tufa_stamp"));
        return names;
    }
}
