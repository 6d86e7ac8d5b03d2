package dev.tufa.runtime.session;

import dev.tufa.api.Settings;
import dev.tufa.calcite.dialect.Dialect;
import dev.tufa.error.ErrorCategory;
import dev.tufa.error.ErrorCode;
import dev.tufa.error.TufaException;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.util.Optional;
import javax.sql.DataSource;

/** Opens sessions on one backend. */
public final class Sessions implements AutoCloseable {
    private final Connector connector;
    private final String backendName;
    private final Dialect dialect;
    private final Settings settings;
    private final ConnectionSource connections;

    /** Apart from Tufa's own pool, so that a transaction that needs a second connection never starves. */
    private final ConnectionSource secondConnections;

    private final boolean ownsConnections;
    private volatile boolean closed;

    /** Part of the text of every statement, so that a change makes all connections prepare theirs again. */
    private volatile String renewal = "";

    public Sessions(String backendName, Dialect dialect, Connector connector, Settings settings) {
        this.backendName = backendName;
        this.dialect = dialect;
        this.connector = connector;
        this.settings = settings;
        ownsConnections = true;
        Optional<DataSource> lender = settings.dataSource();
        if (lender.isPresent()) {
            connections = new BorrowedConnections(connector, lender.get());
            secondConnections = connections;
            return;
        }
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

    private Sessions(Sessions owner, Settings settings) {
        backendName = owner.backendName;
        dialect = owner.dialect;
        connector = owner.connector;
        connections = owner.connections;
        secondConnections = owner.secondConnections;
        ownsConnections = false;
        this.settings = settings;
    }

    /** Sessions on the same connections for another database. Closing them leaves the connections open. */
    public Sessions sharedWith(Settings other) {
        return new Sessions(this, other);
    }

    public Connector connector() {
        return connector;
    }

    String renewal() {
        return renewal;
    }

    void renewStatements() {
        renewal = " " + Long.toHexString(System.nanoTime());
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

    /** A session for one who holds another already. A pooler accepts any number of clients, and then makes them wait. */
    public JdbcSession openSecond() {
        if (!connector.sharesSessions()) {
            return open(secondConnections);
        }
        Duration limit = settings.limits().lockTimeout();
        // A data source has its own limit, and may choose its connection by the calling thread.
        Optional<JdbcSession> second = settings.dataSource().isPresent()
                ? Optional.of(open(secondConnections))
                : Probe.open(limit, () -> open(secondConnections));
        if (second.isPresent() && second.get().isValid(limit)) {
            return second.get();
        }
        second.ifPresent(JdbcSession::close);
        throw new TufaException(
                        ErrorCode.TRANSACTION_CONFLICT,
                        "This transaction needs a second connection, and the pool had none within lockTimeout.")
                .withHint("Run it again, or give the pool more connections.");
    }

    /** A session inside the transaction that is open on a connection of the application's. */
    public JoinedSession join(Connection connection) {
        checkOpen();
        try {
            return new JoinedSession(this, connection);
        } catch (SQLException failure) {
            throw connector.translate(failure);
        }
    }

    private void checkOpen() {
        if (closed) {
            throw new TufaException(ErrorCode.DATABASE_CLOSED, "The database is closed.");
        }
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
        checkOpen();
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
        TufaException refusal = new TufaException(
                ErrorCode.CONNECTION_FAILED,
                "Cannot connect to " + connector.describe() + " (SQLSTATE " + failure.getSQLState() + ").",
                failure);
        // What the other side said as it closed the connection.
        return translated
                .hint()
                .filter(hint -> translated.code() == ErrorCode.CONNECTION_LOST)
                .map(refusal::withHint)
                .orElse(refusal);
    }

    @Override
    public void close() {
        closed = true;
        if (ownsConnections) {
            secondConnections.close();
            connections.close();
        }
    }
}
