package dev.tufa.runtime.backend.postgres;

import dev.tufa.api.Access;
import dev.tufa.calcite.dialect.Dialect;
import dev.tufa.error.TufaException;
import dev.tufa.mapping.layout.Table;
import dev.tufa.mapping.layout.TableSize;
import dev.tufa.runtime.session.Connector;
import dev.tufa.runtime.session.Prelude;
import dev.tufa.runtime.spi.SqlSession;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.postgresql.Driver;
import org.postgresql.PGConnection;

/** A PostgreSQL server, or a group of them that the driver chooses from. */
final class PostgresConnector implements Connector {
    /**
     * The longest that a read in auto-commit waits for a lock. Meanwhile it holds a lock on the stamp table, which a schema commit may be waiting for, so it gives up well before the server
     * would look for a deadlock. Transactions set their own timeout as they begin.
     */
    private static final int UNGUARDED_LOCK_MILLIS = 250;

    private static final List<String> SETTINGS = List.of(
            "standard_conforming_strings = on",
            "extra_float_digits = 3",
            "jit = off",
            "lock_timeout = " + UNGUARDED_LOCK_MILLIS);

    private static final Optional<Prelude> OPENING = Optional.of(new Prelude(
            "SET TRANSACTION ISOLATION LEVEL REPEATABLE READ; SET LOCAL " + String.join("; SET LOCAL ", SETTINGS),
            1 + SETTINGS.size()));

    private final PostgresAddress address;
    private volatile boolean shared;
    private volatile @Nullable Dialect dialect;

    /** @param borrows whether the connections are the application's */
    PostgresConnector(PostgresAddress address, boolean borrows) {
        this.address = address;
        this.shared = borrows;
    }

    @Override
    public String describe() {
        return address.toString();
    }

    @Override
    public Optional<Connector> replicas() {
        return address.replicas().isEmpty()
                ? Optional.empty()
                : Optional.of(new PostgresConnector(address.ofReplicas(), false));
    }

    @Override
    public Connection connect() throws SQLException {
        Iterator<PostgresAddress> candidates = address.withPasswords().iterator();
        while (true) {
            try {
                return connect(candidates.next());
            } catch (SQLException failure) {
                if (!candidates.hasNext()) {
                    throw failure;
                }
            }
        }
    }

    private Connection connect(PostgresAddress servers) throws SQLException {
        Properties properties = new Properties();
        properties.setProperty("ApplicationName", "tufa");
        properties.setProperty("tcpKeepAlive", "true");
        if (address.hosts().contains(",")) {
            properties.setProperty("targetServerType", "primary");
        }
        properties.putAll(servers.properties());
        // The driver's connectTimeout ends once the socket is open, where libpq's lasts through the login.
        String seconds = properties.getProperty("connectTimeout", "");
        if (seconds.matches("\\d{1,9}")) {
            long hosts = servers.hosts().split(",", -1).length;
            properties.putIfAbsent("loginTimeout", Long.toString(Long.parseLong(seconds) * hosts));
        }
        // A rewritten batch reports no counts, and the writer tells a taken key by them.
        properties.setProperty("reWriteBatchedInserts", "false");
        Connection connection = new Driver().connect(servers.jdbcUrl(), properties);
        if (connection == null) {
            throw new SQLException("The driver does not accept the URL.", "08001");
        }
        try (Statement setUp = connection.createStatement()) {
            PGConnection driver = connection.unwrap(PGConnection.class);
            if (!isPooler(setUp, driver)) {
                setUp.execute("SET default_transaction_isolation = 'repeatable read'; SET "
                        + String.join("; SET ", SETTINGS));
            } else {
                shared = true;
                if (!properties.containsKey("prepareThreshold")) {
                    // Only some poolers carry a prepared statement from one of their sessions to the next.
                    driver.setPrepareThreshold(0);
                }
            }
            learnDialect(connection);
        } catch (SQLException failure) {
            connection.close();
            throw failure;
        }
        return connection;
    }

    /** A pooler makes up the process id that a client is told at login, since it must route the client's cancellations. */
    private static boolean isPooler(Statement statement, PGConnection driver) throws SQLException {
        try (ResultSet process = statement.executeQuery("SELECT pg_catalog.pg_backend_pid()")) {
            return process.next() && process.getInt(1) != driver.getBackendPID();
        }
    }

    private void learnDialect(Connection connection) throws SQLException {
        if (dialect == null) {
            try (Statement statement = connection.createStatement()) {
                dialect = PostgresDialect.of(PostgresText.of(statement));
            }
        }
    }

    @Override
    public Restorer borrow(Connection connection) throws SQLException {
        learnDialect(connection);
        boolean readOnly = connection.isReadOnly();
        return () -> connection.setReadOnly(readOnly);
    }

    /** The driver refuses to set the read-only flag inside a transaction, which tells without a round trip that none is open. */
    @Override
    public boolean hasUncommittedChanges(Connection connection) throws SQLException {
        try {
            connection.setReadOnly(connection.isReadOnly());
            return false;
        } catch (SQLException inTransaction) {
            try (Statement statement = connection.createStatement();
                    ResultSet id = statement.executeQuery("SELECT pg_catalog.pg_current_xact_id_if_assigned()")) {
                return id.next() && id.getString(1) != null;
            }
        }
    }

    @Override
    public boolean sharesSessions() {
        return shared;
    }

    @Override
    public Optional<Prelude> opening() {
        return shared ? OPENING : Optional.empty();
    }

    @Override
    public void assume(SqlSession session, Access access) {
        PostgresAccess.assume(session, access);
    }

    @Override
    public boolean provesNoCommitSinceSnapshot(Connection connection) throws SQLException {
        return ConcurrentCommits.noneInCluster(connection);
    }

    @Override
    public Optional<Dialect> dialect() {
        return Optional.ofNullable(dialect);
    }

    @Override
    public boolean failureAbortsTransaction() {
        return true;
    }

    @Override
    public boolean buffersOutsideTransaction() {
        return true;
    }

    @Override
    public void declareReadOnly(Connection connection, boolean readOnly) throws SQLException {
        connection.setReadOnly(readOnly);
    }

    /** The server notices a closed connection only when it next has something to send. */
    @Override
    public void abandon(Connection connection) throws SQLException {
        connection.unwrap(PGConnection.class).cancelQuery();
    }

    /** {@code Statement.cancel} would do nothing while a cursor fetches more rows. */
    @Override
    public void interrupt(Connection connection, Statement statement) throws SQLException {
        if (connection.isWrapperFor(PGConnection.class)) {
            connection.unwrap(PGConnection.class).cancelQuery();
        } else {
            statement.cancel();
        }
    }

    @Override
    public Map<Table.Named, TableSize> measure(Connection connection, Set<Table.Named> tables) throws SQLException {
        return PostgresSizes.read(connection, tables);
    }

    @Override
    public TufaException translate(SQLException failure) {
        return PostgresErrors.translate(failure, address);
    }

    @Override
    public boolean isStale(SQLException failure) {
        return PostgresErrors.isStale(failure);
    }
}
