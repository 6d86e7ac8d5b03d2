package dev.tufa.runtime.session;

import com.zaxxer.hikari.HikariConfig;
import com.zaxxer.hikari.HikariDataSource;
import com.zaxxer.hikari.pool.HikariPool;
import dev.tufa.error.ErrorCode;
import dev.tufa.error.TufaException;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.SQLTransientConnectionException;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/**
 * A HikariCP pool. Statements are prepared on the connection beneath Hikari's proxy, which would
 * otherwise close them each time the connection returns.
 */
final class PooledConnections implements ConnectionSource {
    private static final long SHORTEST_WAIT_MILLIS = 250;

    private final Connector connector;
    private final HikariDataSource pool;
    private final Map<Connection, PhysicalConnection> physical = new ConcurrentHashMap<>();
    private volatile boolean closed;

    PooledConnections(Connector connector, int size, Duration longestWait) throws SQLException {
        this.connector = connector;
        HikariConfig config = new HikariConfig();
        config.setDataSource(new ConnectorDataSource(this::connect));
        config.setMaximumPoolSize(size);
        config.setMinimumIdle(1);
        config.setConnectionTimeout(Math.max(longestWait.toMillis(), SHORTEST_WAIT_MILLIS));
        if (connector.isEmbedded()) {
            // A database in memory ends with its last connection.
            config.setMaxLifetime(0);
        }
        try {
            pool = new HikariDataSource(config);
        } catch (HikariPool.PoolInitializationException failure) {
            if (failure.getCause() instanceof SQLException cause) {
                throw cause;
            }
            throw failure.getCause() instanceof TufaException refusal ? refusal : failure;
        }
    }

    @Override
    public Loan borrow() throws SQLException {
        Connection proxy;
        try {
            proxy = pool.getConnection();
        } catch (SQLTransientConnectionException waitedInVain) {
            if (waitedInVain.getCause() instanceof SQLException cause) {
                throw cause;
            }
            throw new TufaException(
                            ErrorCode.CONNECTION_FAILED,
                            "All " + pool.getMaximumPoolSize()
                                    + " connections of the pool stayed in use for longer than lockTimeout.")
                    .withHint("Close transactions and answers when done with them, or raise the pool size.");
        }
        return new Lent(proxy, track(proxy.unwrap(Connection.class)));
    }

    /** Hikari connects on a thread of its own, and would neither keep nor close a connection that comes after its end. */
    private Connection connect() throws SQLException {
        Connection connection = connector.connect();
        physical.values().removeIf(PhysicalConnection::isClosed);
        track(connection);
        if (closed) {
            connection.close();
        }
        return connection;
    }

    private PhysicalConnection track(Connection connection) {
        return physical.computeIfAbsent(connection, raw -> new PhysicalConnection(connector, raw));
    }

    @Override
    public void close() {
        closed = true;
        if (!pool.isClosed() && pool.getHikariPoolMXBean().getActiveConnections() > 0) {
            physical.values().forEach(PhysicalConnection::abandon);
        }
        pool.close();
        physical.values().forEach(PhysicalConnection::close);
        physical.clear();
    }

    private final class Lent implements Loan {
        private final Connection proxy;
        private final PhysicalConnection connection;

        Lent(Connection proxy, PhysicalConnection connection) {
            this.proxy = proxy;
            this.connection = connection;
        }

        @Override
        public PhysicalConnection connection() {
            return connection;
        }

        @Override
        public void giveBack() {
            try {
                proxy.close();
            } catch (SQLException broken) {
                connection.close();
            }
        }

        @Override
        public void discard() {
            connection.close();
            if (!pool.isClosed()) {
                pool.evictConnection(proxy);
                pool.getHikariPoolMXBean().softEvictConnections();
            }
        }
    }
}
