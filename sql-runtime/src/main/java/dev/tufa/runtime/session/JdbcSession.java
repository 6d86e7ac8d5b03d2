package dev.tufa.runtime.session;

import dev.tufa.api.Limits;
import dev.tufa.api.QueryOptions;
import dev.tufa.calcite.dialect.Dialect;
import dev.tufa.error.ErrorCode;
import dev.tufa.error.TufaException;
import dev.tufa.runtime.backend.Backend;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A {@link SqlSession} on a borrowed connection, with the controls that only its transaction uses. */
public final class JdbcSession implements SqlSession, AutoCloseable {
    /** The rows taken from the backend at a time. */
    public static final int FETCH_SIZE = 10_000;

    private static final QueryControl UNLIMITED = new QueryControl(QueryOptions.DEFAULT);

    private final Sessions sessions;
    private final ConnectionSource.Loan loan;
    private final PhysicalConnection physical;
    private final List<JdbcRows<?>> openRows = new ArrayList<>(2);
    private QueryControl control = UNLIMITED;
    private @Nullable StatementFilter filter;
    private boolean inTransaction;
    private boolean readOnly;
    private boolean committing;
    private long rowsRead;
    private boolean broken;
    private boolean closed;

    JdbcSession(Sessions sessions, ConnectionSource.Loan loan) {
        this.sessions = sessions;
        this.loan = loan;
        this.physical = loan.connection();
    }

    @Override
    public Dialect dialect() {
        return backend().dialect();
    }

    public Backend backend() {
        return sessions.backend();
    }

    /** Makes each statement commit by itself. */
    public void autoCommit(boolean onlyReads) {
        readOnly = onlyReads;
        try {
            physical.useAutoCommit();
        } catch (SQLException failure) {
            throw translate(failure);
        }
    }

    /** Begins a transaction, whose snapshot is taken by its first query. */
    public void begin(boolean onlyReads) {
        readOnly = onlyReads;
        try {
            physical.useTransactions(onlyReads);
            inTransaction = true;
        } catch (SQLException failure) {
            throw translate(failure);
        }
    }

    /** Commits, if a transaction is open. */
    public void commit() {
        closeRows();
        if (inTransaction) {
            try {
                committing = true;
                physical.jdbc().commit();
                committing = false;
                inTransaction = false;
            } catch (SQLException failure) {
                throw translate(failure);
            }
        }
    }

    /** Rolls back, if a transaction is open. A connection that cannot is not used again. */
    public void rollback() {
        closeRows();
        if (inTransaction && !broken) {
            try {
                physical.jdbc().rollback();
            } catch (SQLException failure) {
                broken = true;
            }
        }
        inTransaction = false;
    }

    /** Puts what follows under a query's timeout and cancellation, or under none. */
    public void control(@Nullable QueryControl query) {
        control = query == null ? UNLIMITED : query;
    }

    /** Has the next query rewritten, or none. */
    public void filterNextQuery(@Nullable StatementFilter next) {
        filter = next;
        rowsRead = 0;
    }

    /** Whether no query has run since {@link #filterNextQuery}. */
    public boolean isFilterPending() {
        return filter != null;
    }

    /** Says which schema the statements to come were written for. */
    public void useSchema(String stamp) {
        try {
            physical.useSchema(stamp);
        } catch (SQLException failure) {
            throw translate(failure);
        }
    }

    /** The rows taken from the backend since {@link #filterNextQuery}. */
    public long rowsRead() {
        return rowsRead;
    }

    /** Whether a commit was sent and has not been acknowledged. */
    public boolean isCommitting() {
        return committing;
    }

    /** Whether the backend answers within so many seconds, or at all if zero. */
    public boolean isValid(int seconds) {
        broken |= !withConnection(connection -> connection.isValid(seconds));
        return !broken;
    }

    public boolean isBroken() {
        return broken;
    }

    @Override
    public Limits limits() {
        return sessions.settings().limits();
    }

    @Override
    public String schemaName() {
        return sessions.settings().database();
    }

    @Override
    public boolean isReadOnly() {
        return readOnly;
    }

    @Override
    public <T> Rows<T> query(String written, Binder binder, RowReader<T> reader) {
        String sql = filter == null ? written : filter.apply(written);
        filter = null;
        int fetchSize = control.fetchSize() > 0 ? control.fetchSize() : FETCH_SIZE;
        JdbcRows<T> rows = run(
                sql,
                binder,
                statement -> {
                    statement.setFetchSize(fetchSize);
                    return new JdbcRows<>(this, sql, statement, statement.executeQuery(), reader, fetchSize);
                },
                false);
        openRows.add(rows);
        return rows;
    }

    @Override
    public <T> List<T> list(String written, Binder binder, RowReader<T> reader) {
        String sql = filter == null ? written : filter.apply(written);
        filter = null;
        return run(
                sql,
                binder,
                statement -> {
                    // Without a fetch size the backend sends all at once, and may use parallel workers.
                    statement.setFetchSize(0);
                    try (ResultSet result = statement.executeQuery()) {
                        List<T> all = new ArrayList<>();
                        while (result.next()) {
                            rowsRead++;
                            all.add(reader.read(result));
                        }
                        return all;
                    }
                },
                true);
    }

    /** Sends several statements in one round trip, and returns the first cell that any of them gives. */
    public Optional<String> script(String sql) {
        return run(
                sql,
                Binder.NONE,
                statement -> {
                    statement.setFetchSize(0);
                    boolean hasRows = statement.execute();
                    while (!hasRows && statement.getUpdateCount() >= 0) {
                        hasRows = statement.getMoreResults();
                    }
                    if (!hasRows) {
                        return Optional.empty();
                    }
                    try (ResultSet result = statement.getResultSet()) {
                        return result.next() ? Optional.ofNullable(result.getString(1)) : Optional.empty();
                    }
                },
                true);
    }

    @Override
    public long update(String sql, Binder binder) {
        return run(sql, binder, PreparedStatement::executeLargeUpdate, true);
    }

    @Override
    public <T> int[] batch(String sql, Collection<T> items, ItemBinder<T> binder) {
        Binder all = statement -> {
            for (T item : items) {
                binder.bind(statement, item);
                statement.addBatch();
            }
        };
        return run(sql, all, PreparedStatement::executeBatch, true);
    }

    @Override
    public void execute(String sql) {
        try (Statement statement = physical.jdbc().createStatement()) {
            statement.setEscapeProcessing(false);
            enter(statement);
            statement.execute(sql);
        } catch (SQLException failure) {
            throw translate(failure);
        } finally {
            leave();
        }
    }

    @Override
    public <T> T withConnection(ConnectionWork<T> work) {
        try (Statement idle = physical.jdbc().createStatement()) {
            enter(idle);
            return work.apply(physical.jdbc());
        } catch (SQLException failure) {
            throw translate(failure);
        } finally {
            leave();
        }
    }

    @Override
    public void aside(Consumer<SqlSession> work) {
        try (JdbcSession second = sessions.openSecond()) {
            second.control(control);
            second.autoCommit(false);
            work.accept(second);
        }
    }

    @Override
    public void checkCancelled() {
        control.check();
    }

    @Override
    public <T> T attachment(Class<T> key, Supplier<T> initial) {
        return physical.attachment(key, initial);
    }

    /** Rolls back what is open and gives the connection back. */
    @Override
    public void close() {
        if (closed) {
            return;
        }
        closed = true;
        rollback();
        if (broken) {
            loan.discard();
        } else {
            loan.giveBack();
        }
    }

    private interface StatementWork<T> {
        T apply(PreparedStatement statement) throws SQLException;
    }

    /** A statement that failed is not kept: it may hold half a batch, or a pending interrupt. */
    private <T> T run(String sql, Binder binder, StatementWork<T> work, boolean finishes) {
        PreparedStatement statement = null;
        try {
            statement = physical.take(sql);
            binder.bind(statement);
            enter(statement);
            T result = work.apply(statement);
            if (finishes) {
                physical.giveBack(sql, statement);
            }
            statement = null;
            return result;
        } catch (SQLException failure) {
            throw translate(failure);
        } finally {
            leave();
            if (statement != null) {
                discard(statement);
            }
        }
    }

    void countRow() {
        rowsRead++;
    }

    void enter(Statement statement) {
        if (control != UNLIMITED) {
            control.enter(() -> interrupt(statement));
        }
    }

    void leave() {
        if (control != UNLIMITED) {
            control.leave();
        }
    }

    void finished(JdbcRows<?> rows, String sql, PreparedStatement statement) throws SQLException {
        openRows.remove(rows);
        physical.giveBack(sql, statement);
    }

    void abandoned(JdbcRows<?> rows, PreparedStatement statement) {
        openRows.remove(rows);
        discard(statement);
    }

    TufaException translate(SQLException failure) {
        TufaException translated = backend().translate(failure);
        broken |= translated.code() == ErrorCode.CONNECTION_LOST || physical.isClosed();
        return control.isStopped() && !broken ? control.failure() : translated;
    }

    private void interrupt(Statement statement) {
        try {
            backend().interrupt(physical.jdbc(), statement);
        } catch (SQLException alreadyOver) {
            // The statement has ended, or its connection has; either way its work has stopped.
        }
    }

    private void discard(Statement statement) {
        try {
            statement.close();
        } catch (SQLException failure) {
            broken = true;
        }
    }

    private void closeRows() {
        while (!openRows.isEmpty()) {
            openRows.get(openRows.size() - 1).close();
        }
    }
}
