package dev.tufa.runtime.backend.h2;

import static org.h2.api.ErrorCode.LOCK_TIMEOUT_1;

import dev.tufa.api.Settings;
import dev.tufa.error.ErrorCode;
import dev.tufa.error.TufaException;
import dev.tufa.mapping.layout.Table;
import dev.tufa.mapping.layout.TableSize;
import dev.tufa.runtime.backend.Failures;
import dev.tufa.runtime.session.Connector;
import dev.tufa.runtime.spi.LentFunctions;
import java.io.File;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.h2.engine.Constants;

/** An H2 database: a file, memory, or a server. */
final class H2Connector implements Connector {

    private static final int WAIT_SLICE_MILLIS = 250;
    static final H2Access H2 = H2Loader.load();

    private static final List<String> DDL = List.of("CREATE ", "ALTER ", "DROP ", "COMMENT ", "ANALYZE ");
    private static final List<Object> DDL_LOCKS =
            Stream.generate(Object::new).limit(16).toList();

    private final SpaceReclaimer reclaimer = new SpaceReclaimer(H2);
    private final H2Durability durability;
    private final H2Url url;
    private final Settings settings;
    private final boolean embedded;
    private final int lockMillis;
    private volatile boolean asDefaultAdministrator;
    private volatile boolean suitable;

    private H2Connector(H2Url url, Settings settings, boolean embedded) {
        this.url = url;
        this.settings = settings;
        durability = new H2Durability(url, settings);
        this.embedded = embedded && !url.hasSetting("AUTO_SERVER");
        lockMillis = (int) Math.min(settings.limits().lockTimeout().toMillis(), Integer.MAX_VALUE);
    }

    static H2Connector of(Settings settings) {
        if (settings.replicas().isPresent()) {
            throw new TufaException(ErrorCode.INVALID_LOCATION, "Only PostgreSQL has replicas.");
        }
        H2Url url = H2Url.of(settings);
        return new H2Connector(url, settings, !url.isRemote());
    }

    /** The connector for a pool that lent this connection. A database that other processes can reach has a lock file. */
    static H2Connector borrowing(Settings settings, Connection sample) throws SQLException {
        try (Statement statement = sample.createStatement()) {
            String path;
            try (ResultSet row = statement.executeQuery("SELECT DATABASE_PATH()")) {
                path = row.next() ? row.getString(1) : null;
            }
            boolean embedded =
                    H2.transaction(sample) != null && (path == null || !new File(path + ".lock.db").exists());
            H2Connector connector = new H2Connector(
                    new H2Url(sample.getMetaData().getURL(), settings.properties()), settings, embedded);
            H2Settings.check(statement, connector.describe());
            connector.durability.checkSync(statement);
            return connector;
        }
    }

    @Override
    public String describe() {
        return url.describe();
    }

    @Override
    public Connection connect() throws SQLException {
        Connection connection = logIn();
        try (Statement setUp = connection.createStatement()) {
            // The URL may have turned it off.
            connection.setAutoCommit(true);
            if (!suitable) {
                H2Settings.check(setUp, describe());
                suitable = true;
            }
            setUp.execute("SET LOCK_TIMEOUT " + lockMillis);
            durability.removeWriteDelay(setUp);
            durability.checkSync(setUp);
            reclaimer.afterConnect(connection);
        } catch (SQLException | TufaException failure) {
            connection.close();
            throw failure;
        }
        return connection;
    }

    /** Without a user name, tries none and then {@code sa}, which most tools make their files with. */
    private Connection logIn() throws SQLException {
        Properties properties = new Properties();
        properties.putAll(settings.properties());
        boolean named = properties.containsKey("user") || url.hasSetting("USER");
        String password = System.getenv("TUFA_PASSWORD");
        if (password != null && (named || asDefaultAdministrator) && !url.hasSetting("PASSWORD")) {
            properties.putIfAbsent("password", password);
        }
        if (asDefaultAdministrator) {
            properties.setProperty("user", "sa");
        }
        try {
            return H2.driver().connect(url.text(), properties);
        } catch (SQLException failure) {
            if (named || asDefaultAdministrator || !"28000".equals(failure.getSQLState())) {
                throw failure;
            }
            asDefaultAdministrator = true;
            return logIn();
        }
    }

    /**
     * H2 reuses a query's last result unless the transaction has changed one of its tables, but it overlooks some of
     * the tables below a derived table, such as those of a subquery.
     */
    @Override
    public boolean mayReadStaleResults(String sql) {
        return sql.indexOf("SELECT") != sql.lastIndexOf("SELECT");
    }

    /** Any rollback, even of nothing, marks the tables that the transaction has changed as newer than all results. */
    @Override
    public void expireResults(Connection connection) throws SQLException {
        try (Statement statement = connection.createStatement()) {
            statement.execute("SAVEPOINT tufa_results; ROLLBACK TO SAVEPOINT tufa_results");
        }
    }

    @Override
    public void sync(Connection connection) throws SQLException {
        durability.sync(connection);
    }

    @Override
    public boolean isEmbedded() {
        return embedded;
    }

    @Override
    public Restorer borrow(Connection connection) throws SQLException {
        int isolation = connection.getTransactionIsolation();
        int ownLockMillis = H2.setLockTimeout(connection, lockMillis);
        return () -> {
            H2.setLockTimeout(connection, ownLockMillis);
            connection.setTransactionIsolation(isolation);
        };
    }

    @Override
    public boolean hasUncommittedChanges(Connection connection) throws SQLException {
        try (Statement statement = connection.createStatement();
                ResultSet session = statement.executeQuery(
                        "SELECT CONTAINS_UNCOMMITTED FROM INFORMATION_SCHEMA.SESSIONS WHERE SESSION_ID = SESSION_ID()")) {
            return session.next() && session.getBoolean(1);
        }
    }

    @Override
    public boolean sharesSessions() {
        return settings.dataSource().isPresent();
    }

    @Override
    public boolean snapshotsTablesLazily() {
        return true;
    }

    @Override
    public boolean keepsResults() {
        return true;
    }

    /** A snapshot of the whole database costs time for each table in it; a statement's does not. */
    @Override
    public void isolate(Connection connection, boolean whole) throws SQLException {
        connection.setTransactionIsolation(
                whole ? Constants.TRANSACTION_SNAPSHOT : Connection.TRANSACTION_READ_COMMITTED);
    }

    @Override
    public Map<Table.Named, TableSize> measure(Connection connection, Set<Table.Named> tables) throws SQLException {
        return H2Sizes.read(connection, tables);
    }

    @Override
    public TufaException translate(SQLException failure) {
        String user = settings.properties().getOrDefault("user", Failures.find("(?i);USER=([^;]*)", url.text()));
        return H2Errors.translate(failure, describe(), user);
    }

    @Override
    public void interrupt(Connection connection, Statement statement) throws SQLException {
        H2.interrupt(connection, statement);
    }

    @Override
    public void clearInterrupt(Connection connection) {
        H2.clearInterrupt(connection);
    }

    /** H2 sleeps through a cancellation while it waits, and interrupting its thread could close the file. */
    @Override
    public <T> T runWaiting(Connection connection, Attempt<T> attempt) throws SQLException {
        if (!embedded || lockMillis <= WAIT_SLICE_MILLIS) {
            return attempt.run();
        }
        int usual = H2.setLockTimeout(connection, WAIT_SLICE_MILLIS);
        try {
            long deadline = 0;
            for (boolean first = true; ; first = false) {
                try {
                    return attempt.run();
                } catch (SQLException failure) {
                    if (first) {
                        deadline = System.nanoTime() + TimeUnit.MILLISECONDS.toNanos(lockMillis - WAIT_SLICE_MILLIS);
                    }
                    if (failure.getErrorCode() != LOCK_TIMEOUT_1 || System.nanoTime() - deadline >= 0) {
                        throw failure;
                    }
                }
            }
        } finally {
            H2.setLockTimeout(connection, usual);
        }
    }

    /** H2 takes its two locks on the system tables in either order, so concurrent DDL can deadlock. */
    @Override
    public void execute(Statement statement, String sql) throws SQLException {
        if (DDL.stream().noneMatch(sql::startsWith)) {
            statement.execute(sql);
            return;
        }
        synchronized (DDL_LOCKS.get(Math.floorMod(describe().hashCode(), DDL_LOCKS.size()))) {
            statement.execute(sql);
        }
    }

    @Override
    public void afterWrite(Connection connection) {
        reclaimer.afterWrite(connection);
    }

    @Override
    public void commit(Connection connection) throws SQLException {
        H2Commits.end(connection, true);
    }

    @Override
    public void rollBack(Connection connection) throws SQLException {
        H2Commits.end(connection, false);
    }

    @Override
    public boolean lend(Connection connection, LentFunctions functions) {
        return H2.lend(connection, functions);
    }
}
