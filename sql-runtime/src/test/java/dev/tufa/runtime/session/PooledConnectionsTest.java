package dev.tufa.runtime.session;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tufa.error.TufaException;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

class PooledConnectionsTest {
    /** An embedded database would keep its file locked for as long as that connection lasts. */
    @Test
    @Timeout(30)
    void aConnectionThatOpensAsThePoolClosesIsClosedToo() throws Exception {
        AtomicInteger opened = new AtomicInteger();
        CompletableFuture<Connection> late = new CompletableFuture<>();
        CompletableFuture<Thread> opener = new CompletableFuture<>();
        CompletableFuture<Boolean> poolClosed = new CompletableFuture<>();
        Connector slow = new Connector() {
            @Override
            public String describe() {
                return "memory";
            }

            @Override
            public Connection connect() throws SQLException {
                Connection connection = DriverManager.getConnection("jdbc:h2:mem:");
                if (opened.incrementAndGet() == 2) {
                    opener.complete(Thread.currentThread());
                    late.complete(connection);
                    poolClosed.join();
                }
                return connection;
            }

            @Override
            public TufaException translate(SQLException failure) {
                return TufaException.internal(failure.toString());
            }
        };
        PooledConnections pool = new PooledConnections(slow, 2, Duration.ofSeconds(1));
        ConnectionSource.Loan first = pool.borrow();
        // The pool opens a second connection by itself, to have one idle.
        Connection second = late.get();
        first.giveBack();
        pool.close();
        poolClosed.complete(true);
        opener.get().join();
        assertThat(second.isClosed()).isTrue();
    }
}
