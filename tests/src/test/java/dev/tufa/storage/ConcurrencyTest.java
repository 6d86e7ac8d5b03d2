package dev.tufa.storage;

import static dev.tufa.storage.Queries.assertFails;
import static dev.tufa.storage.Queries.column;
import static dev.tufa.storage.Queries.count;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tufa.api.Database;
import dev.tufa.api.GivenRows;
import dev.tufa.api.Transaction;
import dev.tufa.api.TransactionType;
import dev.tufa.error.ErrorCode;
import dev.tufa.error.TufaException;
import dev.tufa.testing.Backend;
import dev.tufa.testing.TestDatabase;
import java.util.concurrent.BrokenBarrierException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Pairs of transactions that overlap in a fixed order. */
class ConcurrencyTest {
    private static final String SCHEMA = """
      define
      attribute name, value string; attribute number, value integer; attribute tag, value string;
      attribute colour @independent, value string;
      attribute code @abstract, value string; attribute short-code sub code; attribute long-code sub code;
      entity person, owns name @key, owns number @unique, owns tag @card(1..2), owns colour, owns code @unique,
        plays team:member, plays lease:tenant @card(0..1);
      entity child sub person, owns short-code;
      entity adult sub person, owns long-code;
      relation team, relates member @card(0..), owns name;
      relation lease, relates tenant;
      """;
    private static final String DATA = """
      insert $a isa adult, has name "a", has tag "x"; $b isa adult, has name "b", has tag "x", has tag "y";
      $c isa child, has name "c", has tag "x"; $t isa team, links (member: $b, member: $c), has name "t";
      """;
    private static final String A = "match $p isa person, has name 'a'; ";
    private static final String B = "match $p isa person, has name 'b'; ";
    private static final String C = "match $p isa person, has name 'c'; ";

    private static void withDatabase(Backend backend, Consumer<Database> test) {
        try (TestDatabase place = backend.create();
                Database database = place.open()) {
            database.execute(SCHEMA);
            database.execute(DATA);
            test.accept(database);
        }
    }

    /** The loser takes its snapshot, the winner commits, and then the loser writes. */
    private static void assertLoses(Database database, String winner, String loser) {
        try (Transaction late = database.begin(TransactionType.WRITE)) {
            count(late, "$p isa person;");
            database.execute(winner);
            assertFails(ErrorCode.TRANSACTION_CONFLICT, () -> {
                late.execute(loser);
                late.commit();
            });
        }
    }

    @ParameterizedTest
    @EnumSource
    void oneOfTwoTakersOfAKeyLoses(Backend backend) {
        withDatabase(backend, database -> {
            String put = "put $p isa adult, has name 'd', has tag 'x';";
            assertLoses(database, put, put);
            assertThat(count(database, "$p has name 'd';")).isEqualTo(1);
            assertLoses(
                    database,
                    "insert $p isa adult, has name 'e', has tag 'x';",
                    "insert $p isa child, has name 'e', has tag 'x';");
            assertLoses(database, A + "insert $p has number 1;", B + "update $p has number 1;");
            assertLoses(database, A + "update $p has name 'f';", B + "update $p has name 'f';");
            assertLoses(
                    database,
                    B + "$p isa adult; insert $p has long-code 'k';",
                    C + "$p isa child; insert $p has short-code 'k';");
        });
    }

    @ParameterizedTest
    @EnumSource
    void bothBoundsOfACardinalityHold(Backend backend) {
        withDatabase(backend, database -> {
            assertLoses(database, A + "insert $p has tag 'y';", A + "insert $p has tag 'z';");
            String untag = "$p has tag $t; $t == '%s'; delete has $t of $p;";
            assertLoses(database, B + untag.formatted("x"), B + untag.formatted("y"));
            String lease = C + "insert lease (tenant: $p);";
            assertLoses(database, lease, lease);
        });
    }

    @ParameterizedTest
    @EnumSource
    void nothingPointsAtADeletedInstance(Backend backend) {
        withDatabase(backend, database -> {
            String join = "insert team (member: $p);";
            assertLoses(database, A + join, A + "delete $p;");
            assertLoses(database, A + "delete $p;", A + join);
            assertLoses(database, C + "insert $p has tag 'z';", C + "delete $p;");
            assertLoses(database, C + "delete $p;", C + "insert $p has colour 'red';");
            assertThat(column(database, "match team (member: $p); $p has name $n; select $n;"))
                    .containsExactly("b");
            assertThat(count(database, "$t links (member: $p);")).isEqualTo(1);
        });
    }

    /** Both have written before either commits, so on embedded H2 their claims decide. */
    @Test
    void aLinkAndADeletionThatCommitAtOnceLeaveNoLooseEnd() {
        withDatabase(Backend.H2, database -> {
            for (int round = 0; round < 200; round++) {
                database.execute("insert $p isa adult, has name 'p" + round + "', has tag 'x';");
                String player = "match $p isa person, has name 'p" + round + "'; ";
                CyclicBarrier written = new CyclicBarrier(2);
                CompletableFuture<Boolean> linked = CompletableFuture.supplyAsync(
                        () -> commits(database, player + "insert team (member: $p);", written));
                boolean deleted = commits(database, player + "delete $p;", written);
                assertThat(linked.join() && deleted).isFalse();
            }
        });
    }

    private static boolean commits(Database database, String query, CyclicBarrier written) {
        try (Transaction transaction = database.begin(TransactionType.WRITE)) {
            transaction.execute(query);
            written.await(1, TimeUnit.MINUTES);
            transaction.commit();
            return true;
        } catch (TufaException lost) {
            assertThat(lost.code()).isEqualTo(ErrorCode.TRANSACTION_CONFLICT);
            return false;
        } catch (InterruptedException | BrokenBarrierException | TimeoutException failure) {
            throw new IllegalStateException(failure);
        }
    }

    @ParameterizedTest
    @EnumSource
    void aRelationIsNotLeftEmptyByTwoDeletions(Backend backend) {
        withDatabase(backend, database -> assertLoses(database, B + "delete $p;", C + "delete $p;"));
    }

    /** On one thread, any waiting would end in a lock timeout. */
    @ParameterizedTest
    @EnumSource
    void unrelatedWritersNeitherWaitNorConflict(Backend backend) {
        withDatabase(backend, database -> {
            try (Transaction first = database.begin(TransactionType.WRITE);
                    Transaction second = database.begin(TransactionType.WRITE)) {
                String insert = A
                        + "insert $q isa child, has name '%1$s', has short-code '%1$s', has tag 'x', has colour 'red';"
                        + " team (member: $p, member: $q); $c isa colour 'blue';";
                first.execute(insert.formatted("d"));
                second.execute(insert.formatted("e"));
                first.execute(B + "update $p has number 1;");
                second.execute(C + "update $p has number 2;");
                second.commit();
                first.commit();
            }
            assertThat(count(database, "$t isa team;")).isEqualTo(3);
            assertThat(column(database, "match $c isa colour;")).containsExactlyInAnyOrder("red", "blue");
        });
    }

    @ParameterizedTest
    @EnumSource
    void aNewLinkAndAChangeToItsPlayerBothCommit(Backend backend) {
        withDatabase(backend, database -> {
            String link = A + "insert team (member: $p);";
            try (Transaction linker = database.begin(TransactionType.WRITE)) {
                linker.execute(link);
                database.execute(A + "update $p has colour 'red';");
                linker.commit();
            }
            try (Transaction changer = database.begin(TransactionType.WRITE)) {
                changer.execute(A + "update $p has colour 'blue';");
                database.execute(link);
                changer.commit();
            }
            assertThat(count(database, "team (member: $p); $p has colour 'blue';"))
                    .isEqualTo(1);
            assertThat(count(database, "$t isa team;")).isEqualTo(3);
        });
    }

    @ParameterizedTest
    @EnumSource
    void aKeyThatTheSnapshotSeesIsAViolation(Backend backend) {
        withDatabase(backend, database -> {
            assertFails(ErrorCode.UNIQUENESS_VIOLATED, () -> database.execute("insert $p isa child, has name 'a';"));
            assertFails(ErrorCode.UNIQUENESS_VIOLATED, () -> database.execute(B + "update $p has name 'a';"));
            GivenRows many = GivenRows.of("n");
            IntStream.range(0, 500).forEach(index -> many.add(index == 400 ? "a" : "n" + index));
            assertFails(
                    ErrorCode.UNIQUENESS_VIOLATED,
                    () -> database.execute(
                            "given $n: string; insert $p isa child, has name == $n, has tag 'x';", many));
            assertThat(count(database, "$p isa person;")).isEqualTo(3);
        });
    }
}
