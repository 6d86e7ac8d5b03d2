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
import java.util.function.Consumer;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Native ownerships and links whose ends are rows of existing tables. */
class MappedRowsTest {
    private static final String SCHEMA = """
      define
      attribute name, value string; attribute note, value string; attribute badge, value integer;
      entity party @abstract, owns badge @unique, plays deal:side, plays queue:waiting;
      entity shop sub party, owns name;
      entity customer sub party, owns name @column("name"), owns note; customer @table("public.customer");
      entity seat sub party, owns name @column("name"); seat @table("public.seat");
      relation deal, relates side @card(1..2);
      relation queue, relates waiting[];
      """;
    private static final String ANN = "match $a isa customer, has name 'Ann'; ";
    private static final String ALL = ANN + "$s isa seat, has name 'aisle'; $h isa shop; ";

    private static void withDatabase(Backend backend, Consumer<Database> test) {
        try (TestDatabase place = backend.create()) {
            place.execute(
                    "CREATE TABLE customer (id UUID PRIMARY KEY, name VARCHAR(20))",
                    "INSERT INTO customer VALUES ('00000000-0000-0000-0000-000000000001', 'Ann'),"
                            + " ('00000000-0000-0000-0000-000000000002', 'Bob')",
                    "CREATE TABLE seat (hall CHAR(3), place INT, name VARCHAR(20), PRIMARY KEY (hall, place))",
                    "INSERT INTO seat VALUES ('A', 1, 'aisle'), ('A', 2, 'window')");
            try (Database database = place.open()) {
                database.execute(SCHEMA);
                database.execute("insert $h isa shop, has name 'shop';");
                test.accept(database);
            }
        }
    }

    @ParameterizedTest
    @EnumSource
    void attributesOfMappedRowsKeepTheirConstraints(Backend backend) {
        withDatabase(backend, database -> {
            database.execute("match $c isa customer; insert $c has note 'new';");
            assertFails(ErrorCode.CARDINALITY_VIOLATED, () -> database.execute(ANN + "insert $a has note 'again';"));
            database.execute(ALL + "update $a has note 'old', has badge 1; $s has badge 2;");
            assertFails(ErrorCode.UNIQUENESS_VIOLATED, () -> database.execute(ALL + "insert $h has badge 2;"));
            assertFails(ErrorCode.UNIQUENESS_VIOLATED, () -> database.execute(ALL + "update $s has badge 1;"));
            database.execute("match $b isa badge 2; delete $b;");
            database.execute(ALL + "insert $h has badge 2;");

            database.execute("define customer owns note @unique;");
            assertFails(ErrorCode.INSTANCES_EXIST, () -> database.execute("undefine owns note from customer;"));
            database.execute("redefine customer owns note[];");
            assertThat(column(database, "match $c has note $n; select $n;")).containsExactlyInAnyOrder("old", "new");
        });
    }

    @ParameterizedTest
    @EnumSource
    void oneRoleTakesNativeAndMappedPlayers(Backend backend) {
        withDatabase(backend, database -> {
            database.execute(ALL + "insert deal (side: $a, side: $s); queue (waiting: $s, waiting: $h, waiting: $a);");
            assertFails(
                    ErrorCode.CARDINALITY_VIOLATED,
                    () -> database.execute(ALL + "$d isa deal; insert $d links (side: $h);"));
            assertFails(ErrorCode.INSTANCES_EXIST, () -> database.execute("undefine plays deal:side from party;"));
            database.execute(ALL + "$q isa queue; delete links (waiting: $s) of $q;");
            assertThat(column(database, "match queue (waiting: $p); $p has name $n; select $n;"))
                    .containsExactlyInAnyOrder("shop", "Ann");
            database.execute("match $d isa deal, links (side: $p); delete links (side: $p) of $d;");
            assertThat(count(database, "$d isa deal;")).isZero();
        });
    }

    @ParameterizedTest
    @EnumSource
    void twoFirstChangesToOneMappedRowConflict(Backend backend) {
        withDatabase(backend, database -> {
            try (Transaction late = database.begin(TransactionType.WRITE)) {
                count(late, "$c isa customer;");
                database.execute(ANN + "insert $a has note 'first';");
                assertFails(ErrorCode.TRANSACTION_CONFLICT, () -> late.execute(ANN + "insert $a has note 'second';"));
            }
        });
    }
}
