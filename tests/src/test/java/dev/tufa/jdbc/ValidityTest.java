package dev.tufa.jdbc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertTimeoutPreemptively;

import dev.tufa.testing.Backend;
import dev.tufa.testing.TestDatabase;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** {@code isValid} keeps to its limit, and tests the connection that the next statement would use. */
class ValidityTest {
    /** The limit is 1 s. This leaves room for a busy machine, and is below any timeout of the drivers' own. */
    private static final Duration PATIENCE = Duration.ofSeconds(3);

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aSilentServerIsInvalidWithinTheLimit(boolean autoCommit) throws Exception {
        try (TestDatabase database = Backend.POSTGRES.create()) {
            SilentProxy proxy = new SilentProxy(database.tufaJdbcUrl());
            // The proxy closes first, so that nothing waits for it while the connection closes.
            try (Connection connection = DriverManager.getConnection(proxy.url());
                    proxy) {
                Club.execute(connection, "define entity thing;");
                connection.setAutoCommit(autoCommit);
                Club.execute(connection, "insert $t isa thing;");
                assertThat(connection.isValid(5)).isTrue();
                proxy.silence();
                for (int attempt = 0; attempt < 2; attempt++) {
                    assertThat(assertTimeoutPreemptively(PATIENCE, () -> connection.isValid(1)))
                            .isFalse();
                }
            }
        }
    }

    @Test
    void aTransactionWhoseOwnConnectionIsLostIsInvalid() throws SQLException {
        try (Club club = new Club(Backend.POSTGRES, "define entity thing;")) {
            club.connection.setAutoCommit(false);
            club.execute("insert $t isa thing;");
            club.database.execute(
                    "SELECT pg_terminate_backend(pid, 5000) FROM pg_stat_activity WHERE datname = current_database() AND state = 'idle in transaction'");
            assertThat(club.connection.isValid(5)).isFalse();
            club.connection.rollback();
            assertThat(club.connection.isValid(5)).isTrue();
        }
    }

    @ParameterizedTest
    @EnumSource
    void theTestLeavesATransactionAndItsOpenResultAlone(Backend backend) throws SQLException {
        try (Club club = new Club(backend, "define entity thing;");
                PreparedStatement things = club.connection.prepareStatement("match $t isa thing;")) {
            club.connection.setAutoCommit(false);
            club.execute("insert $a isa thing; $b isa thing; $c isa thing;");
            things.setFetchSize(1);
            ResultSet rows = things.executeQuery();
            rows.next();
            assertThat(club.connection.isValid(5)).isTrue();
            assertThat(Club.rows(rows)).hasSize(2);
            club.connection.commit();
            assertThat(Club.rows(things.executeQuery())).hasSize(3);
        }
    }
}
