package dev.tufa.runtime.session;

import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A JDBC connection with the state that outlives a transaction: its prepared statements, auto-commit and isolation.
 */
final class PhysicalConnection {
    static final String THEN_COMMIT = "; COMMIT";

    private static final int CACHED_STATEMENTS = 256;
    private static final int LONGEST_CACHED_SQL = 100_000;

    private final Connector connector;
    private final Connection connection;
    private final Map<String, PreparedStatement> idleStatements = new LinkedHashMap<>();
    private @Nullable Boolean isolatesWhole;
    private boolean inTransaction;
    private String generation = "";

    PhysicalConnection(Connector connector, Connection connection) {
        this.connector = connector;
        this.connection = connection;
    }

    Connection jdbc() {
        return connection;
    }

    /** A statement that no one else uses until it is given back. A new one gets comments that say what it is for. */
    PreparedStatement take(String sql, QueryControl query) throws SQLException {
        PreparedStatement idle = idleStatements.remove(sql);
        if (idle != null) {
            return idle;
        }
        int end = sql.length() - (sql.endsWith(THEN_COMMIT) ? THEN_COMMIT.length() : 0);
        return connection.prepareStatement(sql.substring(0, end)
                + query.comment()
                + (generation.isEmpty() ? "" : " /* " + generation + " */")
                + sql.substring(end));
    }

    void giveBack(String sql, PreparedStatement statement) throws SQLException {
        if (sql.length() > LONGEST_CACHED_SQL || idleStatements.putIfAbsent(sql, statement) != null) {
            statement.close();
        } else if (idleStatements.size() > CACHED_STATEMENTS) {
            Iterator<PreparedStatement> leastRecent = idleStatements.values().iterator();
            PreparedStatement evicted = leastRecent.next();
            leastRecent.remove();
            evicted.close();
        }
    }

    /** Makes each statement a transaction of its own. */
    void useAutoCommit() throws SQLException {
        if (inTransaction) {
            connection.setAutoCommit(true);
            connector.declareReadOnly(connection, false);
            inTransaction = false;
        }
        isolate(false);
    }

    /** Makes the next statement begin a transaction. Neither mode costs a round trip. */
    void useTransactions(boolean readOnly) throws SQLException {
        isolate(true);
        connector.declareReadOnly(connection, readOnly);
        if (!inTransaction) {
            connection.setAutoCommit(false);
            inTransaction = true;
        }
    }

    private void isolate(boolean whole) throws SQLException {
        if (isolatesWhole == null || isolatesWhole != whole) {
            connector.isolate(connection, whole);
            isolatesWhole = whole;
        }
    }

    /**
     * Keeps the statements to come apart from those of another generation, such as an earlier schema. Drivers and
     * backends cache statements by their text, so the generation becomes part of it.
     */
    void useGeneration(String next) throws SQLException {
        if (!generation.equals(next)) {
            generation = next;
            closeStatements();
        }
    }

    void closeStatements() throws SQLException {
        for (PreparedStatement statement : idleStatements.values()) {
            statement.close();
        }
        idleStatements.clear();
    }

    boolean isValid(int seconds) {
        try {
            return connection.isValid(seconds);
        } catch (SQLException unusable) {
            return false;
        }
    }

    boolean isClosed() {
        try {
            return connection.isClosed();
        } catch (SQLException unusable) {
            return true;
        }
    }

    /** Stops what another thread may be running, before the connection is closed under it. */
    void abandon() {
        try {
            connector.abandon(connection);
        } catch (SQLException alreadyClosed) {
            // Nothing runs on it.
        }
    }

    /** Closes the connection, which rolls back whatever is open on it. */
    void close() {
        try {
            connection.close();
        } catch (SQLException alreadyBroken) {
            // The backend rolls back when a connection breaks, too.
        }
    }
}
