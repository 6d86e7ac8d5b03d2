package dev.tufa.jdbc.result;

import dev.tufa.error.TufaException;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.SQLWarning;
import java.sql.Statement;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A cursor over a {@link RowSource}. It reads a row ahead only for {@code isLast} and {@code isBeforeFirst}. */
public final class JdbcResultSet extends TypedResultSet {
    private final ResultMetaData columns;
    private final int columnCount;
    private final RowSource rows;
    private final ResultOwner owner;
    private final long maxRows;
    private int fetchSize;
    private long rowNumber;
    private boolean onRow;
    private boolean ended;
    private boolean closed;
    private boolean wasNull;

    /** Whether {@link #rows} already stands on the row that {@link #next} will give. */
    private boolean ahead;

    /** A copy of the current row, taken before reading ahead. */
    private @Nullable Object @Nullable [] heldCells;

    private @Nullable Object @Nullable [] heldConcepts;

    /** Opens a cursor that gives at most {@code maxRows} rows, or all of them for 0. */
    public JdbcResultSet(ResultMetaData columns, RowSource rows, ResultOwner owner, long maxRows, int fetchSize) {
        this.columns = columns;
        this.columnCount = columns.getColumnCount();
        this.rows = rows;
        this.owner = owner;
        this.maxRows = maxRows == 0 ? Long.MAX_VALUE : maxRows;
        this.fetchSize = fetchSize;
    }

    /** A result set over rows in memory. */
    public static ResultSet of(List<ResultColumn> columns, List<@Nullable Object[]> rows) {
        return new JdbcResultSet(new ResultMetaData(columns), RowSource.of(rows), ResultOwner.NONE, 0, 0);
    }

    @Override
    public boolean next() throws SQLException {
        checkOpen();
        heldCells = null;
        heldConcepts = null;
        onRow = false;
        onRow = ahead || advance();
        ahead = false;
        if (onRow) {
            rowNumber++;
        }
        return onRow;
    }

    private boolean advance() throws SQLException {
        try {
            if (!ended && rowNumber < maxRows && rows.next()) {
                return true;
            }
        } catch (TufaException error) {
            SQLException failure = JdbcErrors.of(error);
            try {
                end();
            } catch (SQLException second) {
                failure.addSuppressed(second);
            }
            throw failure;
        }
        end();
        return false;
    }

    private boolean hasNext() throws SQLException {
        if (!ahead && !ended) {
            if (onRow) {
                JdbcErrors.run(this::holdRow);
            }
            ahead = advance();
        }
        return ahead;
    }

    private void end() throws SQLException {
        if (!ended) {
            ended = true;
            JdbcErrors.run(rows::close);
        }
    }

    @Override
    @Nullable
    Object cell(int column) throws SQLException {
        if (!onRow || column < 1 || column > columnCount) {
            throw unreadable(column);
        }
        try {
            Object cell = heldCells == null ? rows.cell(column - 1) : heldCells[column - 1];
            wasNull = cell == null;
            return cell;
        } catch (TufaException error) {
            throw JdbcErrors.of(error);
        }
    }

    @Override
    @Nullable
    Object concept(int column) {
        return heldConcepts == null ? rows.concept(column - 1) : heldConcepts[column - 1];
    }

    @Override
    JdbcType type(int column) throws SQLException {
        return columns.column(column).type();
    }

    private SQLException unreadable(int column) throws SQLException {
        checkOpen();
        return onRow
                ? JdbcErrors.badIndex("column", column, columnCount)
                : JdbcErrors.misuse("The result set is not on a row: call next() first.");
    }

    private void checkOpen() throws SQLException {
        if (closed) {
            throw JdbcErrors.misuse("The result set is closed.");
        }
    }

    @Override
    public void close() throws SQLException {
        if (!closed) {
            closed = true;
            onRow = false;
            try {
                end();
            } finally {
                owner.resultClosed(this);
            }
        }
    }

    @Override
    public boolean isClosed() {
        return closed;
    }

    @Override
    public boolean wasNull() throws SQLException {
        checkOpen();
        return wasNull;
    }

    @Override
    public int findColumn(String label) throws SQLException {
        checkOpen();
        return columns.find(label);
    }

    @Override
    public ResultSetMetaData getMetaData() throws SQLException {
        checkOpen();
        return columns;
    }

    @Override
    public @Nullable Statement getStatement() throws SQLException {
        checkOpen();
        return owner.statement();
    }

    @Override
    public int getRow() throws SQLException {
        checkOpen();
        return onRow ? (int) Math.min(rowNumber, Integer.MAX_VALUE) : 0;
    }

    @Override
    public boolean isBeforeFirst() throws SQLException {
        checkOpen();
        return rowNumber == 0 && hasNext();
    }

    @Override
    public boolean isFirst() throws SQLException {
        return getRow() == 1;
    }

    @Override
    public boolean isLast() throws SQLException {
        checkOpen();
        return onRow && !hasNext();
    }

    @Override
    public boolean isAfterLast() throws SQLException {
        checkOpen();
        return rowNumber > 0 && !onRow;
    }

    @Override
    public int getFetchSize() throws SQLException {
        checkOpen();
        return fetchSize;
    }

    @Override
    public void setFetchSize(int rows) throws SQLException {
        checkOpen();
        if (rows < 0) {
            throw JdbcErrors.misuse("The fetch size cannot be negative.");
        }
        fetchSize = rows;
    }

    @Override
    public @Nullable SQLWarning getWarnings() throws SQLException {
        checkOpen();
        return null;
    }

    @Override
    public void clearWarnings() throws SQLException {
        checkOpen();
    }

    private void holdRow() {
        heldCells = new Object[columnCount];
        heldConcepts = new Object[columnCount];
        for (int column = 0; column < columnCount; column++) {
            heldCells[column] = rows.cell(column);
            heldConcepts[column] = rows.concept(column);
        }
    }
}
