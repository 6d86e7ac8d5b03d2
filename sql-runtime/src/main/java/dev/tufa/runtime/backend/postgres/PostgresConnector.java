package dev.tufa.runtime.backend.postgres;

import dev.tufa.calcite.dialect.Dialect;
import dev.tufa.error.TufaException;
import dev.tufa.mapping.layout.Table;
import dev.tufa.mapping.layout.TableSize;
import dev.tufa.runtime.session.Connector;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Iterator;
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

    private final PostgresAddress address;
    private volatile @Nullable Dialect dialect;

    PostgresConnector(PostgresAddress address) {
        this.address = address;
    }

    @Override
    public String describe() {
        return address.toString();
    }

    @Override
    public Optional<Connector> replicas() {
        return address.replicas().isEmpty()
                ? Optional.empty()
                : Optional.of(new PostgresConnector(address.ofReplicas()));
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
        // A rewritten batch reports no counts, and the writer tells a taken key by them.
        properties.setProperty("reWriteBatchedInserts", "false");
        Connection connection = new Driver().connect(servers.jdbcUrl(), properties);
        if (connection == null) {
            throw new SQLException("The driver does not accept the URL.", "08001");
        }
        try (Statement setUp = connection.createStatement()) {
            setUp.execute("SET default_transaction_isolation = 'repeatable read'; SET standard_conforming_strings = on;"
                    + " SET extra_float_digits = 3; SET jit = off; SET lock_timeout = " + UNGUARDED_LOCK_MILLIS);
            if (dialect == null) {
                dialect = PostgresDialect.of(PostgresText.of(setUp));
            }
        } catch (SQLException failure) {
            connection.close();
            throw failure;
        }
        return connection;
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

    /** A statement prepared on the server fails when its columns' types change; the driver follows. */
    @Override
    public void forgetStatements(Connection connection) throws SQLException {
        try (Statement statement = connection.createStatement()) {
            statement.execute("DEALLOCATE ALL");
        }
    }

    /** The server notices a closed connection only when it next has something to send. */
    @Override
    public void abandon(Connection connection) throws SQLException {
        connection.unwrap(PGConnection.class).cancelQuery();
    }

    /** {@code Statement.cancel} would do nothing while a cursor fetches more rows. */
    @Override
    public void interrupt(Connection connection, Statement statement) throws SQLException {
        connection.unwrap(PGConnection.class).cancelQuery();
    }

    @Override
    public Map<Table.Named, TableSize> measure(Connection connection, Set<Table.Named> tables) throws SQLException {
        return PostgresSizes.read(connection, tables);
    }

    @Override
    public TufaException translate(SQLException failure) {
        return PostgresErrors.translate(failure, address);
    }
}
