package dev.tufa.runtime.session;

import dev.tufa.api.Settings;
import dev.tufa.calcite.dialect.Dialect;
import dev.tufa.error.ErrorCategory;
import dev.tufa.error.ErrorCode;
import dev.tufa.error.TufaException;
import java.sql.SQLException;
import java.time.Duration;

/** Opens sessions on one backend. */
public final class Sessions implements AutoCloseable {
    private final Connector connector;
    private final String backendName;
    private final Dialect dialect;
    private final Settings settings;
    private final ConnectionSource connections;

    /** Apart from the pool, so that a transaction that needs a second connection never starves. */
    private final ConnectionSource secondConnections;

    private volatile boolean closed;

    public Sessions(String backendName, Dialect dialect, Connector connector, Settings settings) {
        this.backendName = backendName;
        this.dialect = dialect;
        this.connector = connector;
        this.settings = settings;
        try {
            connections = settings.poolSize() == 0
                    ? new UnpooledConnections(connector, true)
                    : new PooledConnections(
                            connector, settings.poolSize(), settings.limits().lockTimeout());
        } catch (SQLException failure) {
            throw notConnected(failure);
        }
        secondConnections = new UnpooledConnections(connector, connector.isEmbedded() || settings.poolSize() > 0);
    }

    public Connector connector() {
        return connector;
    }

    String backendName() {
        return backendName;
    }

    Dialect dialect() {
        return connector.dialect().orElse(dialect);
    }

    public Settings settings() {
        return settings;
    }

    /** A session with no transaction begun. The caller closes it. */
    public JdbcSession open() {
        return open(connections);
    }

    /** A session for one who holds another already. */
    public JdbcSession openSecond() {
        return open(secondConnections);
    }

    /** Whether a connection can be had, and the backend answers on it, within a time limit. */
    public boolean isReachable(Duration limit) {
        return Probe.passes(limit, seconds -> {
            try (JdbcSession session = open()) {
                return session.ping(seconds);
            } catch (TufaException unreachable) {
                return false;
            }
        });
    }

    private JdbcSession open(ConnectionSource source) {
        if (closed) {
            throw new TufaException(ErrorCode.DATABASE_CLOSED, "The database is closed.");
        }
        try {
            ConnectionSource.Loan loan = source.borrow();
            if (closed) {
                // The database was closed while this thread was connecting.
                loan.discard();
                return open(source);
            }
            return new JdbcSession(this, loan);
        } catch (SQLException failure) {
            throw notConnected(failure);
        }
    }

    private TufaException notConnected(SQLException failure) {
        TufaException translated = connector.translate(failure);
        if (translated.category() == ErrorCategory.CONNECTION && translated.code() != ErrorCode.CONNECTION_LOST) {
            return translated;
        }
        return new TufaException(
                ErrorCode.CONNECTION_FAILED,
                "Cannot connect to " + connector.describe() + " (SQLSTATE " + failure.getSQLState() + ").",
                failure);
    }

    @Override
    public void close() {
        closed = true;
        secondConnections.close();
        connections.close();
    }
}
