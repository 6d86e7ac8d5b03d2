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
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Properties;
import java.util.Set;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;
import org.h2.engine.Constants;
import org.slf4j.LoggerFactory;

/** An H2 database: a file, memory, or a server. */
final class H2Connector implements Connector {
    static final String PREFIX = "jdbc:h2:";
    private static final String UNNAMED = PREFIX + "mem:";
    static final String FILE_SUFFIX = ".mv.db";
    private static final int NOT_AN_ADMINISTRATOR = 90040;
    private static final int WAIT_SLICE_MILLIS = 250;
    static final H2Access H2 = H2Loader.load();

    private static final List<String> DDL = List.of("CREATE ", "ALTER ", "DROP ", "COMMENT ", "ANALYZE ");
    private static final List<Object> DDL_TURNS =
            Stream.generate(Object::new).limit(16).toList();

    private static final int COMMITS_BETWEEN_RECLAIMS = 200;
    private static final long GROWTH_BETWEEN_RECLAIMS = 32L << 20;

    private final AtomicLong commits = new AtomicLong();

    /** The size of the file when its space was last reclaimed, or else when it was opened. */
    private final AtomicLong reclaimedAt = new AtomicLong();

    private final String url;
    private final Settings settings;
    private final boolean embedded;
    private final int lockMillis;
    private volatile boolean asDefaultAdministrator;
    private volatile boolean suitable;

    private H2Connector(String url, Settings settings, boolean embedded) {
        this.url = url;
        this.settings = settings;
        this.embedded = embedded && !hasSetting("AUTO_SERVER");
        lockMillis = (int) Math.min(settings.limits().lockTimeout().toMillis(), Integer.MAX_VALUE);
    }

    static H2Connector of(Settings settings) {
        if (settings.replicas().isPresent()) {
            throw new TufaException(ErrorCode.INVALID_LOCATION, "Only PostgreSQL has replicas.");
        }
        String url = settings.location()
                .map(location -> location.startsWith(PREFIX) ? location : fileUrl(location))
                .orElse(UNNAMED);
        if (url.equals(UNNAMED) || url.startsWith(UNNAMED + ";")) {
            // Each connection to a database without a name would get another.
            url = UNNAMED + "tufa-"
                    + Long.toHexString(ThreadLocalRandom.current().nextLong()) + url.substring(UNNAMED.length());
        }
        return new H2Connector(url, settings, !url.startsWith(PREFIX + "tcp:") && !url.startsWith(PREFIX + "ssl:"));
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
            H2Connector connector = new H2Connector(sample.getMetaData().getURL(), settings, embedded);
            H2Settings.check(statement, connector.describe());
            connector.checkSync(statement);
            return connector;
        }
    }

    private static String fileUrl(String location) {
        if (location.startsWith("jdbc:") || location.contains("://")) {
            throw new TufaException(ErrorCode.INVALID_LOCATION, "The URL names neither H2 nor PostgreSQL.")
                    .withHint(
                            "Give a path, postgresql://user@host:port/database, or a jdbc:h2: or jdbc:postgresql: URL.");
        }
        return PREFIX + "file:" + absolutePath(location) + ";TRACE_LEVEL_FILE=0";
    }

    /** The absolute path of a database, without the suffix of its file. */
    static String absolutePath(String location) {
        try {
            String name = location.endsWith(FILE_SUFFIX)
                    ? location.substring(0, location.length() - FILE_SUFFIX.length())
                    : location;
            boolean inHome = name.startsWith("~/");
            Path path = inHome ? Path.of(System.getProperty("user.home"), name.substring(2)) : Path.of(name);
            String absolute = path.toAbsolutePath().normalize().toString();
            // H2 would read whatever follows a semicolon as settings, which can run code.
            if (name.isBlank() || absolute.contains(";")) {
                throw new TufaException(
                        ErrorCode.INVALID_LOCATION, "The path of a database cannot be empty or hold ';'.");
            }
            return absolute;
        } catch (InvalidPathException failure) {
            throw new TufaException(ErrorCode.INVALID_LOCATION, "The path of the database is not valid.");
        }
    }

    @Override
    public String describe() {
        String name = url.substring(PREFIX.length()).split(";", 2)[0];
        return name.startsWith("file:") ? name.substring("file:".length()) : name;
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
            makeDurable(setUp);
            checkSync(setUp);
            reclaimedAt.compareAndSet(0, H2.fileSize(connection));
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
        boolean named = properties.containsKey("user") || hasSetting("USER");
        String password = System.getenv("TUFA_PASSWORD");
        if (password != null && (named || asDefaultAdministrator) && !hasSetting("PASSWORD")) {
            properties.putIfAbsent("password", password);
        }
        if (asDefaultAdministrator) {
            properties.setProperty("user", "sa");
        }
        try {
            return H2.driver().connect(url, properties);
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

    /** By default H2 acknowledges a commit up to half a second before it writes it. */
    private void makeDurable(Statement setUp) throws SQLException {
        if (describe().startsWith("mem:")
                || hasSetting("WRITE_DELAY")
                || (settings.transientSchema().isPresent() && !syncs())
                || setUp.getConnection().isReadOnly()) {
            return;
        }
        try {
            setUp.execute("SET WRITE_DELAY 0");
        } catch (SQLException failure) {
            if (failure.getErrorCode() != NOT_AN_ADMINISTRATOR) {
                throw failure;
            }
        }
    }

    private boolean syncs() {
        return settings.syncCommits() && !describe().startsWith("mem:");
    }

    /** Refuses an account or a database whose commits cannot be forced, before there is one to lose. */
    private void checkSync(Statement statement) throws SQLException {
        if (syncs() && !statement.getConnection().isReadOnly()) {
            H2Settings.checkSync(statement, describe());
        }
    }

    @Override
    public void sync(Connection connection) throws SQLException {
        if (syncs() && !connection.isReadOnly()) {
            try (Statement statement = connection.createStatement()) {
                // The commit ends the empty transaction that the first command opens.
                statement.execute(H2Settings.SYNC + "; COMMIT");
            }
        }
    }

    private boolean hasSetting(String name) {
        return url.toUpperCase(Locale.ROOT).contains(";" + name + "=")
                || settings.properties().keySet().stream().anyMatch(name::equalsIgnoreCase);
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
        String user = settings.properties().getOrDefault("user", Failures.find("(?i);USER=([^;]*)", url));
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
        synchronized (DDL_TURNS.get(Math.floorMod(describe().hashCode(), DDL_TURNS.size()))) {
            statement.execute(sql);
        }
    }

    @Override
    public void afterWrite(Connection connection) {
        long size = H2.fileSize(connection);

        if (size > 0
                && (commits.incrementAndGet() % COMMITS_BETWEEN_RECLAIMS == 0
                        || size > reclaimedAt.get() + GROWTH_BETWEEN_RECLAIMS)) {
            try {
                H2.reclaimSpace(connection);
            } catch (RuntimeException failure) {
                LoggerFactory.getLogger(H2Connector.class).debug("No space was reclaimed", failure);
            }
            reclaimedAt.set(H2.fileSize(connection));
        }
    }

    /** Only a commit makes H2 forget its cached results, which the next snapshot would otherwise be given. */
    @Override
    public void rollBack(Connection connection) throws SQLException {
        connection.rollback();
        connection.commit();
    }

    @Override
    public boolean lend(Connection connection, LentFunctions functions) {
        return H2.lend(connection, functions);
    }
}
