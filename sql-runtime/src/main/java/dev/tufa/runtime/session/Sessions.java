package dev.tufa.runtime.session;

import dev.tufa.api.Settings;
import dev.tufa.error.ErrorCategory;
import dev.tufa.error.ErrorCode;
import dev.tufa.error.TufaException;
import dev.tufa.runtime.backend.Backend;
import java.sql.SQLException;

/** Opens sessions on one backend. */
public final class Sessions implements AutoCloseable {
    private final Backend backend;
    private final Settings settings;
    private final ConnectionSource connections;

    /** Apart from the pool, so that a transaction that needs a second connection never starves. */
    private final ConnectionSource secondConnections;

    private volatile boolean closed;

    public Sessions(Backend backend, Settings settings) {
        this.backend = backend;
        this.settings = settings;
        try {
            connections = settings.poolSize() == 0
                    ? new UnpooledConnections(backend, true)
                    : new PooledConnections(
                            backend, settings.poolSize(), settings.limits().lockTimeout());
        } catch (SQLException failure) {
            throw notConnected(failure);
        }
        secondConnections = new UnpooledConnections(backend, backend.isEmbedded() || settings.poolSize() > 0);
    }

    public Backend backend() {
        return backend;
    }

    Settings settings() {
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

    private JdbcSession open(ConnectionSource source) {
        if (closed) {
            throw new TufaException(ErrorCode.DATABASE_CLOSED, "The database is closed.");
        }
        try {
            return new JdbcSession(this, source.borrow());
        } catch (SQLException failure) {
            throw notConnected(failure);
        }
    }

    private TufaException notConnected(SQLException failure) {
        TufaException translated = backend.translate(failure);
        if (translated.category() == ErrorCategory.CONNECTION && translated.code() != ErrorCode.CONNECTION_LOST) {
            return translated;
        }
        return new TufaException(
                ErrorCode.CONNECTION_FAILED,
                "Cannot connect to " + backend.describe() + " (SQLSTATE " + failure.getSQLState() + ").",
                failure);
    }

    @Override
    public void close() {
        closed = true;
        secondConnections.close();
        connections.close();
    }
}
