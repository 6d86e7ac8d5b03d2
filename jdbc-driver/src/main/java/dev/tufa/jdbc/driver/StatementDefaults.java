package dev.tufa.jdbc.driver;

import dev.tufa.api.Cancellation;
import dev.tufa.api.QueryOptions;
import dev.tufa.jdbc.result.JdbcErrors;
import dev.tufa.jdbc.result.Unwrappable;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.SQLWarning;
import java.sql.Statement;
import java.time.Duration;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A statement's settings, and the overloads that delegate to the methods of {@link JdbcStatement}. */
abstract class StatementDefaults extends Unwrappable implements Statement {
    private @Nullable SQLWarning warnings;
    private long maxRows;
    private int fetchSize;
    private Duration timeout = Duration.ZERO;
    private boolean poolable;
    private boolean closeOnCompletion;

    static SQLException keyColumns() {
        return JdbcErrors.unsupported(
                "choosing generated keys by column: use RETURN_GENERATED_KEYS and a 'select' stage");
    }

    static int narrow(long count) {
        return (int) Math.min(count, Integer.MAX_VALUE);
    }

    final void checkOpen() throws SQLException {
        if (isClosed()) {
            throw JdbcErrors.misuse("The statement is closed.");
        }
    }

    final QueryOptions options(Cancellation cancellation) {
        int rows = maxRows > 0 && fetchSize > maxRows ? (int) maxRows : fetchSize;
        return new QueryOptions(timeout, rows, cancellation);
    }

    final boolean closesOnCompletion() {
        return closeOnCompletion;
    }

    private void checkSetting(String name, long value) throws SQLException {
        checkOpen();
        if (value < 0) {
            throw JdbcErrors.misuse("The " + name + " cannot be negative.");
        }
    }

    @Override
    public boolean execute(String text) throws SQLException {
        return execute(text, NO_GENERATED_KEYS);
    }

    @Override
    public int executeUpdate(String text) throws SQLException {
        return narrow(executeLargeUpdate(text));
    }

    @Override
    public int executeUpdate(String text, int keys) throws SQLException {
        return narrow(executeLargeUpdate(text, keys));
    }

    @Override
    public long executeLargeUpdate(String text) throws SQLException {
        return executeLargeUpdate(text, NO_GENERATED_KEYS);
    }

    @Override
    public int[] executeBatch() throws SQLException {
        return Arrays.stream(executeLargeBatch())
                .mapToInt(StatementDefaults::narrow)
                .toArray();
    }

    @Override
    public int getUpdateCount() throws SQLException {
        return narrow(getLargeUpdateCount());
    }

    @Override
    public boolean getMoreResults() throws SQLException {
        return getMoreResults(CLOSE_CURRENT_RESULT);
    }

    @Override
    public int getMaxRows() throws SQLException {
        return narrow(getLargeMaxRows());
    }

    @Override
    public long getLargeMaxRows() throws SQLException {
        checkOpen();
        return maxRows;
    }

    @Override
    public void setMaxRows(int rows) throws SQLException {
        setLargeMaxRows(rows);
    }

    @Override
    public void setLargeMaxRows(long rows) throws SQLException {
        checkSetting("row limit", rows);
        maxRows = rows;
    }

    @Override
    public int getFetchSize() throws SQLException {
        checkOpen();
        return fetchSize;
    }

    @Override
    public void setFetchSize(int rows) throws SQLException {
        checkSetting("fetch size", rows);
        fetchSize = rows;
    }

    @Override
    public int getQueryTimeout() throws SQLException {
        checkOpen();
        return (int) timeout.toSeconds();
    }

    @Override
    public void setQueryTimeout(int seconds) throws SQLException {
        checkSetting("timeout", seconds);
        timeout = Duration.ofSeconds(seconds);
    }

    @Override
    public int getMaxFieldSize() throws SQLException {
        checkOpen();
        return 0;
    }

    @Override
    public void setMaxFieldSize(int bytes) throws SQLException {
        checkSetting("field size", bytes);
        if (bytes > 0) {
            throw JdbcErrors.unsupported("cutting values short");
        }
    }

    @Override
    public boolean isPoolable() throws SQLException {
        checkOpen();
        return poolable;
    }

    @Override
    public void setPoolable(boolean enabled) throws SQLException {
        checkOpen();
        poolable = enabled;
    }

    @Override
    public void closeOnCompletion() throws SQLException {
        checkOpen();
        closeOnCompletion = true;
    }

    @Override
    public boolean isCloseOnCompletion() throws SQLException {
        checkOpen();
        return closeOnCompletion;
    }

    /** Escapes are part of the bridge's grammar, so they are always understood. */
    @Override
    public void setEscapeProcessing(boolean enabled) throws SQLException {
        checkOpen();
    }

    @Override
    public @Nullable SQLWarning getWarnings() throws SQLException {
        checkOpen();
        return warnings;
    }

    @Override
    public void clearWarnings() throws SQLException {
        checkOpen();
        warnings = null;
    }

    final void warn(String message) {
        SQLWarning warning = new SQLWarning(message, "01000");
        if (warnings == null) {
            warnings = warning;
        } else {
            warnings.setNextWarning(warning);
        }
    }

    @Override
    public void setFetchDirection(int direction) throws SQLException {
        if (direction != getFetchDirection()) {
            throw JdbcErrors.unsupported("scrolling: a result set moves forward only");
        }
    }

    @Override
    public void setCursorName(String name) throws SQLException {
        throw JdbcErrors.unsupported("named cursors");
    }

    @Override
    public int getFetchDirection() throws SQLException {
        checkOpen();
        return ResultSet.FETCH_FORWARD;
    }

    @Override
    public int getResultSetConcurrency() throws SQLException {
        checkOpen();
        return ResultSet.CONCUR_READ_ONLY;
    }

    @Override
    public int getResultSetType() throws SQLException {
        checkOpen();
        return ResultSet.TYPE_FORWARD_ONLY;
    }

    @Override
    public int getResultSetHoldability() throws SQLException {
        checkOpen();
        return ResultSet.CLOSE_CURSORS_AT_COMMIT;
    }

    @Override
    public boolean execute(String text, int[] columns) throws SQLException {
        throw keyColumns();
    }

    @Override
    public boolean execute(String text, String[] columns) throws SQLException {
        throw keyColumns();
    }

    @Override
    public int executeUpdate(String text, int[] columns) throws SQLException {
        throw keyColumns();
    }

    @Override
    public int executeUpdate(String text, String[] columns) throws SQLException {
        throw keyColumns();
    }

    @Override
    public long executeLargeUpdate(String text, int[] columns) throws SQLException {
        throw keyColumns();
    }

    @Override
    public long executeLargeUpdate(String text, String[] columns) throws SQLException {
        throw keyColumns();
    }
}
