package dev.tufa.runtime.engine;

import static dev.tufa.runtime.engine.Fixture.assertFails;
import static dev.tufa.runtime.engine.Fixture.count;
import static dev.tufa.runtime.engine.Fixture.json;
import static dev.tufa.runtime.engine.Fixture.names;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tufa.api.Answers;
import dev.tufa.api.Cancellation;
import dev.tufa.api.Database;
import dev.tufa.api.Limits;
import dev.tufa.api.PreparedQuery;
import dev.tufa.api.QueryOptions;
import dev.tufa.api.RetryPolicy;
import dev.tufa.api.Transaction;
import dev.tufa.api.TransactionType;
import dev.tufa.api.Tufa;
import dev.tufa.error.ErrorCode;
import dev.tufa.testing.Backend;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class TransactionTest {
    private static final String FAILING_WRITE =
            "insert $c isa person, has name 'Cy'; match $p has age $a; let $z = 1 / ($a - 30);";

    @ParameterizedTest
    @EnumSource(Backend.class)
    void readsOneSnapshotAndItsOwnWrites(Backend backend) {
        try (Fixture fixture = new Fixture(backend);
                Transaction reader = fixture.database.begin(TransactionType.READ);
                Transaction writer = fixture.database.begin(TransactionType.WRITE)) {
            assertThat(names(reader)).containsExactly("Ann", "Bob");
            writer.execute("insert $p isa person, has name 'Cy';");
            fixture.database.execute("match $p has name 'Ann'; insert $p has tag 'late';");

            assertThat(names(writer)).containsExactly("Ann", "Bob", "Cy");
            assertThat(count(writer, "$p has tag $t;")).isZero();
            assertThat(names(fixture.database)).containsExactly("Ann", "Bob");
            writer.commit();
            assertThat(names(reader)).containsExactly("Ann", "Bob");
            assertThat(count(reader, "$p has tag $t;"))
                    .as("a table it had not read before")
                    .isZero();
            assertThat(names(fixture.database)).containsExactly("Ann", "Bob", "Cy");
        }
    }

    @ParameterizedTest
    @EnumSource(Backend.class)
    void noResultOutlivesARollback(Backend backend) {
        try (Fixture fixture = new Fixture(backend, settings -> settings.withPoolSize(1));
                Database other = Tufa.open(fixture.settings)) {
            try (Transaction old = fixture.database.begin(TransactionType.WRITE)) {
                names(old);
                other.execute("insert $p isa person, has name 'Cy';");
                assertThat(names(old)).containsExactly("Ann", "Bob");
            }
            try (Transaction next = fixture.database.begin(TransactionType.WRITE)) {
                assertThat(names(next)).containsExactly("Ann", "Bob", "Cy");
                Transaction.Savepoint before = next.savepoint();
                next.execute("insert $p isa person, has name 'Di';");
                assertThat(names(next)).hasSize(4);
                before.rollback();
                assertThat(names(next)).hasSize(3);
            }
        }
    }

    @ParameterizedTest
    @EnumSource(Backend.class)
    void failedQueryLeavesNothingAndTheTransactionOpen(Backend backend) {
        try (Fixture fixture = new Fixture(backend);
                Transaction transaction = fixture.database.begin(TransactionType.WRITE)) {
            assertFails(ErrorCode.DIVISION_BY_ZERO, () -> transaction.execute(FAILING_WRITE));
            transaction.execute("insert $p isa person, has name 'Di';");
            assertFails(ErrorCode.DIVISION_BY_ZERO, () -> transaction.execute(FAILING_WRITE));
            assertFails(
                    ErrorCode.DIVISION_BY_ZERO,
                    () -> transaction.execute("match $p has age $a; let $z = 1 / ($a - 30);"));
            assertFails(ErrorCode.WRONG_TRANSACTION_TYPE, () -> transaction.execute("define entity cat;"));
            transaction.commit();

            assertThat(names(fixture.database)).containsExactly("Ann", "Bob", "Di");
            assertFails(ErrorCode.TRANSACTION_CLOSED, () -> names(transaction));
        }
    }

    @ParameterizedTest
    @EnumSource(Backend.class)
    void savepointsUndoDataAndSchema(Backend backend) {
        try (Fixture fixture = new Fixture(backend);
                Transaction transaction = fixture.database.begin(TransactionType.SCHEMA)) {
            transaction.execute("insert $p isa person, has name 'Cy';");
            Transaction.Savepoint outer = transaction.savepoint();
            transaction.execute("define entity cat, owns name;");
            transaction.execute("insert $c isa cat, has name 'Tom'; $p isa person, has name 'Di';");
            Transaction.Savepoint inner = transaction.savepoint();
            outer.rollback();

            assertFails(ErrorCode.TRANSACTION_CLOSED, inner::rollback);
            assertFails(ErrorCode.UNKNOWN_TYPE, () -> count(transaction, "$c isa cat;"));
            transaction.execute("insert $p isa person, has name 'Ed';");
            outer.release();
            transaction.commit();
            assertThat(names(fixture.database)).containsExactly("Ann", "Bob", "Cy", "Ed");
            assertThat(fixture.database.schemaText()).doesNotContain("cat");
        }
    }

    @ParameterizedTest
    @EnumSource(Backend.class)
    void schemaChangeRollsBackWhole(Backend backend) {
        try (Fixture fixture = new Fixture(backend)) {
            String before = fixture.database.schemaText();
            try (Transaction transaction = fixture.database.begin(TransactionType.SCHEMA)) {
                transaction.execute("define person owns age @card(0..); entity cat, owns name;");
                transaction.execute("match $p isa person, has name 'Ann'; insert $p has age 31; $c isa cat;");
                assertThat(count(transaction, "$p has age $a;")).isEqualTo(2);
            }
            assertThat(fixture.database.schemaText()).isEqualTo(before);
            assertThat(count(fixture.database, "$p has age $a;")).isEqualTo(1);
        }
    }

    @ParameterizedTest
    @EnumSource(Backend.class)
    void schemaChangeAndWriteThatDisagreeNeverBothCommit(Backend backend) {
        try (Fixture fixture =
                new Fixture(backend, settings -> settings.withLimits(Limits.DEFAULT.with("lockTimeout", 200)))) {
            Database database = fixture.database;
            String restrict = "define attribute age value integer @range(0..99);";
            String violate = "insert $p isa person, has name 'Old', has age 120;";
            try (Transaction writer = database.begin(TransactionType.WRITE)) {
                writer.execute(violate);
                assertFails(ErrorCode.TRANSACTION_CONFLICT, () -> database.execute(restrict));
            }
            try (Transaction late = database.begin(TransactionType.WRITE);
                    Transaction schema = database.begin(TransactionType.SCHEMA)) {
                names(late);
                schema.execute(restrict);
                assertFails(ErrorCode.TRANSACTION_CONFLICT, () -> database.execute(violate));
                assertThat(names(database)).as("reads do not wait").containsExactly("Ann", "Bob");
                schema.commit();
                assertFails(ErrorCode.TRANSACTION_CONFLICT, () -> late.execute(violate));
                assertThat(late.isOpen()).isFalse();
            }
            assertThat(names(database)).containsExactly("Ann", "Bob");
        }
    }

    @ParameterizedTest
    @EnumSource(Backend.class)
    void upgradeSucceedsOnlyIfNoWriteWasMissed(Backend backend) {
        try (Fixture fixture = new Fixture(backend)) {
            for (String missed : List.of(
                    "insert $p isa person, has name 'Old', has age 120;", "match $p has name 'Old'; delete $p;")) {
                try (Transaction transaction = fixture.database.begin(TransactionType.WRITE)) {
                    transaction.execute("insert $p isa person, has name 'Cy';");
                    fixture.database.execute(missed);
                    transaction.upgradeToSchema();
                    assertFails(
                            ErrorCode.TRANSACTION_CONFLICT,
                            () -> transaction.execute("define attribute age value integer @range(0..99);"));
                }
            }
            try (Transaction transaction = fixture.database.begin(TransactionType.WRITE)) {
                transaction.execute(
                        "match $p has name 'Ann'; update $p has age 31; insert $c isa person, has name 'Cy';");
                transaction.upgradeToSchema();
                transaction.execute("define attribute age value integer @range(0..99);");
                transaction.commit();
            }
            assertThat(names(fixture.database)).containsExactly("Ann", "Bob", "Cy");
        }
    }

    @ParameterizedTest
    @EnumSource(Backend.class)
    void noPlanOutlivesItsSchema(Backend backend) {
        try (Fixture fixture = new Fixture(backend);
                Database other = Tufa.open(fixture.settings.withoutPool())) {
            fixture.database.execute(
                    "define fun answer() -> integer: match $p has age $a; let $n = $a + 1; return first $n;");
            PreparedQuery call = other.prepare("match let $n = answer();");
            PreparedQuery types = other.prepare("match entity $t; reduce $n = count;");
            // Often enough for the driver to prepare them on the server.
            for (int run = 0; run < 12; run++) {
                assertThat(json(other.query(call))).isEqualTo("{'n':31}");
                assertThat(json(other.query(types))).isEqualTo("{'n':1}");
            }
            fixture.database.execute("redefine fun answer() -> string: match let $n = 'new'; return first $n;");
            assertThat(json(other.query(call))).isEqualTo("{'n':'new'}");
            fixture.database.execute("define entity cat;");
            assertThat(json(other.query(types))).isEqualTo("{'n':2}");
            fixture.database.execute("define entity dog;");
            other.execute("insert $d isa dog;");
            fixture.database.execute("define person owns age @card(0..);");
            other.execute("insert $p isa person, has name 'Cy', has age 1;");
            assertThat(count(fixture.database, "$p has age 1;")).isEqualTo(1);
            fixture.database.drop();
            assertFails(ErrorCode.UNKNOWN_TYPE, () -> names(other));
        }
    }

    @ParameterizedTest
    @EnumSource(Backend.class)
    void readerKeepsItsSchemaAcrossAMigration(Backend backend) {
        try (Fixture fixture = new Fixture(backend);
                Transaction reader = fixture.database.begin(TransactionType.READ)) {
            assertThat(count(reader, "$p has age $a;")).isEqualTo(1);
            fixture.database.execute("define person owns age @card(0..);");
            fixture.database.execute("match $p has name 'Ann'; insert $p has age 31;");
            assertThat(count(reader, "$p has age $a;")).isEqualTo(1);
            assertThat(count(fixture.database, "$p has age $a;")).isEqualTo(2);
        }
    }

    @ParameterizedTest
    @EnumSource(Backend.class)
    void retryHelperLosesNoUpdate(Backend backend) {
        try (Fixture fixture = new Fixture(backend)) {
            RetryPolicy patient = new RetryPolicy(1_000, Duration.ofMillis(20));
            String birthday = "match $p has name 'Ann', has age $a; let $b = $a + 1; update $p has age == $b;";
            List<CompletableFuture<Void>> threads = IntStream.range(0, 4)
                    .mapToObj(thread -> CompletableFuture.runAsync(
                            () -> IntStream.range(0, 10)
                                    .forEach(round -> fixture.database.transact(
                                            TransactionType.WRITE,
                                            patient,
                                            transaction -> transaction.execute(birthday))),
                            task -> new Thread(task).start()))
                    .toList();
            threads.forEach(CompletableFuture::join);
            assertThat(json(fixture.database.query("match $p has age $a; select $a;")))
                    .isEqualTo("{'a':70}");
        }
    }

    @ParameterizedTest
    @EnumSource(Backend.class)
    void timeoutAndCancelStopTheBackend(Backend backend) {
        String endless =
                "match $p isa person; let $a in [1..9000]; let $b in [1..9000]; let $c in [1..9000]; $a + $b + $c < 0;";
        try (Fixture fixture = new Fixture(backend);
                Transaction transaction = fixture.database.begin(TransactionType.WRITE)) {
            QueryOptions brief = QueryOptions.DEFAULT.withTimeout(Duration.ofMillis(300));
            assertFails(
                    ErrorCode.TIMED_OUT,
                    () -> fixture.database.query(endless, null, brief).count());

            transaction.execute("insert $p isa person, has name 'Cy';");
            Cancellation cancellation = Cancellation.create();
            CompletableFuture.delayedExecutor(300, TimeUnit.MILLISECONDS).execute(cancellation::cancel);
            assertFails(
                    ErrorCode.CANCELLED,
                    () -> transaction
                            .query(endless, null, QueryOptions.DEFAULT.withCancellation(cancellation))
                            .count());
            assertThat(names(transaction)).containsExactly("Ann", "Bob", "Cy");
        }
    }

    @ParameterizedTest
    @EnumSource(Backend.class)
    void largeResultsStreamAndFreeTheirConnection(Backend backend) {
        String large = "match $p isa person; let $n in [1..12000];";
        try (Fixture fixture = new Fixture(backend, settings -> settings.withPoolSize(1))) {
            for (int run = 0; run < 2; run++) {
                assertThat(fixture.database.query(large).count()).isEqualTo(24_000);
                try (Answers abandoned = fixture.database.query(large)) {
                    assertThat(abandoned.next()).isNotNull();
                }
            }
            try (Transaction transaction = fixture.database.begin(TransactionType.WRITE)) {
                Answers first = transaction.query(large);
                Answers second = transaction.query(large);
                transaction.execute("insert $p isa person, has name 'Cy';");
                assertThat(first.count()).isEqualTo(24_000);
                transaction.commit();
                assertFails(ErrorCode.TRANSACTION_CLOSED, second::count);
            }
        }
    }
}
