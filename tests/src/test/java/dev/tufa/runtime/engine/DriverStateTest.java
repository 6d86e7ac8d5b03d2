package dev.tufa.runtime.engine;

import static dev.tufa.runtime.engine.Fixture.assertFails;
import static dev.tufa.runtime.engine.Fixture.count;
import static dev.tufa.runtime.engine.Fixture.json;
import static dev.tufa.runtime.engine.Fixture.names;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tufa.api.Answers;
import dev.tufa.api.Database;
import dev.tufa.api.Transaction;
import dev.tufa.api.TransactionType;
import dev.tufa.api.Tufa;
import dev.tufa.error.ErrorCode;
import dev.tufa.testing.Backend;
import java.util.List;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** What a backend and its driver remember, or assume, from one use of a connection to the next. */
class DriverStateTest {
    @ParameterizedTest
    @EnumSource(Backend.class)
    void readOfSeveralStatementsFollowsASchemaChange(Backend backend) {
        try (Fixture fixture = new Fixture(backend, settings -> settings.withPoolSize(1))) {
            fixture.database.execute("define entity cat;");
            assertThat(json(fixture.database.query(
                            "match $p has name 'Ann'; fetch { 'tags': [ $p.tag ] };".replace('\'', '"'))))
                    .isEqualTo("{'tags':[]}");
            fixture.database.execute("insert $c isa cat;");
            assertThat(count(fixture.database, "$c isa cat;")).isEqualTo(1);
        }
    }

    @ParameterizedTest
    @EnumSource(Backend.class)
    void statementsOfARolledBackSchemaAreForgotten(Backend backend) {
        try (Fixture fixture = new Fixture(backend, settings -> settings.withPoolSize(1))) {
            for (String type : List.of("integer", "string")) {
                try (Transaction transaction = fixture.database.begin(TransactionType.SCHEMA)) {
                    transaction.execute("define attribute size value " + type + "; entity box, owns size;");
                    // Often enough for the driver to prepare it on the server.
                    for (int run = 0; run < 8; run++) {
                        assertThat(transaction.query("match $b has size $s;").count())
                                .isZero();
                    }
                }
            }
        }
    }

    @ParameterizedTest
    @EnumSource(Backend.class)
    void failedReadLeavesOtherAnswersOpen(Backend backend) {
        try (Fixture fixture = new Fixture(backend);
                Transaction transaction = fixture.database.begin(TransactionType.READ)) {
            names(transaction);
            Answers open = transaction.query("match $p isa person; let $n in [1..6000];");
            assertFails(
                    ErrorCode.DIVISION_BY_ZERO,
                    () -> transaction.execute("match $p has age $a; let $z = 1 / ($a - 30);"));
            assertThat(open.count()).isEqualTo(12_000);
        }
    }

    @ParameterizedTest
    @EnumSource(Backend.class)
    void ownLinksDoNotPreventAnUpgrade(Backend backend) {
        try (Fixture fixture = new Fixture(backend);
                Transaction transaction = fixture.database.begin(TransactionType.WRITE)) {
            transaction.execute("insert $c isa person, has name 'Cy';");
            transaction.execute(
                    "match $a has name 'Ann'; $c has name 'Cy'; insert friendship (friend: $a, friend: $c);");
            transaction.upgradeToSchema();
            transaction.execute("define entity cat;");
            transaction.commit();
            assertThat(count(fixture.database, "$f isa friendship;")).isEqualTo(1);
        }
    }

    @Test
    void doublesKeepTheirDigitsOnAServerThatRoundsThem() {
        try (Fixture fixture = new Fixture(
                Backend.POSTGRES, settings -> settings.withProperty("options", "-c extra_float_digits=0"))) {
            assertThat(json(fixture.database.query("match let $x = 0.30000000000000004;")))
                    .isEqualTo("{'x':0.30000000000000004}");
        }
    }

    @Test
    void idleSecondConnectionThatWasDroppedIsReplaced() {
        String application = UUID.randomUUID().toString();
        try (Fixture fixture =
                new Fixture(Backend.POSTGRES, settings -> settings.withProperty("ApplicationName", application))) {
            fixture.database.execute("match $p has name 'Ann'; delete $p;");
            String url = fixture.backend.jdbcUrl();
            Fixture.sql(
                    url,
                    "SELECT pg_terminate_backend(pid, 60000) FROM pg_stat_activity WHERE application_name = '"
                            + application + "'");
            // A connection that was used a moment ago is trusted.
            Fixture.sql(url, "SELECT pg_sleep(0.6)");
            fixture.database.execute("match $p has name 'Bob'; delete $p;");
            assertThat(names(fixture.database)).isEmpty();
        }
    }

    @Test
    void moreValuesThanAStatementTakesAreALimit() {
        String list = IntStream.range(0, 33_000).mapToObj(Integer::toString).collect(Collectors.joining(",", "[", "]"));
        try (Fixture fixture = new Fixture(Backend.POSTGRES)) {
            assertThat(assertFails(
                            ErrorCode.BACKEND_LIMIT,
                            () -> fixture.database.execute("match let $a = " + list + "; let $b = " + list + ";")))
                    .hasMessageContaining("65535");
        }
    }

    @ParameterizedTest
    @EnumSource(Backend.class)
    void answersOfAnOldSnapshotAreNotServedAgain(Backend backend) {
        try (Fixture fixture = new Fixture(backend, settings -> settings.withPoolSize(1));
                Database other = Tufa.open(fixture.settings)) {
            for (boolean commits : List.of(true, false)) {
                long before = count(other, "$p isa person;");
                try (Transaction transaction = fixture.database.begin(TransactionType.READ)) {
                    count(transaction, "$f isa friendship;");
                    other.execute("insert $p isa person, has name '" + commits + "';");
                    assertThat(count(transaction, "$p isa person;")).isEqualTo(before);
                    if (commits) {
                        transaction.commit();
                    }
                }
                assertThat(count(fixture.database, "$p isa person;")).isEqualTo(before + 1);
            }
        }
    }
}
