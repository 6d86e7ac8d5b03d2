package dev.tufa.runtime.session;

import dev.tufa.api.Limits;
import dev.tufa.calcite.dialect.Dialect;
import dev.tufa.error.ErrorCode;
import dev.tufa.error.TufaException;
import dev.tufa.error.stop.Checkpoint;
import dev.tufa.runtime.spi.Cursor;
import dev.tufa.runtime.spi.LentFunctions;
import dev.tufa.runtime.spi.Shipment;
import dev.tufa.runtime.spi.SqlSession;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The statements of a session: cached, interruptible, and with their failures translated. */
public abstract sealed class StatementSession implements SqlSession permits JdbcSession {
    /** The rows taken from the backend at a time. */
    private static final int FETCH_SIZE = 10_000;

    private static final QueryControl UNLIMITED = QueryControl.UNLIMITED;

    private final Sessions sessions;
    private final PhysicalConnection physical;
    private final List<JdbcRows<?>> openRows = new ArrayList<>(2);
    private QueryControl control = UNLIMITED;
    private @Nullable StatementFilter filter;
    private @Nullable Prelude prelude;
    private long rowsRead;
    private boolean broken;
    private boolean writes;
    private boolean changedRows;
    private boolean resultsOutdated;

    StatementSession(Sessions sessions, PhysicalConnection physical) {
        this.sessions = sessions;
        this.physical = physical;
    }

    @Override
    public String backendName() {
        return sessions.backendName();
    }

    @Override
    public Dialect dialect() {
        return changedRows ? sessions.dialect().afterWrites() : sessions.dialect();
    }

    public Connector connector() {
        return sessions.connector();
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

    /** Sends these statements in the same round trip as the next one. */
    public void sendWithNext(Prelude statements) {
        prelude = prelude == null ? statements : prelude.then(statements);
    }

    /** Whether there is a prelude that is not known to have succeeded. */
    public boolean isPreludePending() {
        return prelude != null;
    }

    /** Sends a prelude that is still waiting for a statement. */
    public void sendPrelude() {
        if (prelude != null) {
            run(prelude.sql(), Binder.NONE, PreparedStatement::execute, true);
            prelude = null;
        }
    }

    /** Whether no query has run since {@link #filterNextQuery}. */
    public boolean isFilterPending() {
        return filter != null;
    }

    /** The rows taken from the backend since {@link #filterNextQuery}. */
    public long rowsRead() {
        return rowsRead;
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
    public <T> Cursor<T> query(String written, Binder binder, RowReader<T> reader) {
        String sql = toSend(written);
        int fetchSize = control.fetchSize() > 0 ? control.fetchSize() : FETCH_SIZE;
        JdbcRows<T> rows = run(
                sql,
                binder,
                statement -> {
                    statement.setFetchSize(fetchSize);
                    return new JdbcRows<>(
                            this,
                            sql,
                            statement,
                            executeQuery(statement),
                            reader,
                            connector().honoursFetchSize() ? fetchSize : 0);
                },
                false);
        openRows.add(rows);
        return rows;
    }

    @Override
    public <T> List<T> list(String written, Binder binder, RowReader<T> reader) {
        return run(
                toSend(written),
                binder,
                statement -> {
                    // Without a fetch size the backend sends all at once, and may use parallel workers.
                    statement.setFetchSize(0);
                    return readAll(executeQuery(statement), reader);
                },
                true);
    }

    /** Runs a statement that returns rows, followed by {@code COMMIT}. */
    <T> List<T> listThenCommit(String written, Binder binder, RowReader<T> reader, Runnable committed) {
        return run(
                toSend(written) + PhysicalConnection.THEN_COMMIT,
                binder,
                statement -> {
                    executePastPrelude(statement);
                    committed.run();
                    return readAll(statement.getResultSet(), reader);
                },
                true);
    }

    private <T> List<T> readAll(ResultSet rows, RowReader<T> reader) throws SQLException {
        try (rows) {
            List<T> all = new ArrayList<>();
            while (rows.next()) {
                rowsRead++;
                all.add(reader.read(rows));
            }
            return all;
        }
    }

    /** Sends several statements in one round trip, and returns the first cell that any of them gives. */
    public Optional<String> script(String sql) {
        return run(
                withPrelude(sql),
                Binder.NONE,
                statement -> {
                    statement.setFetchSize(0);
                    boolean hasRows = executePastPrelude(statement);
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
    public <T> List<T> updateReturning(String sql, Binder binder, RowReader<T> reader) {
        List<T> rows = list(sql, binder, reader);
        noteChange();
        return rows;
    }

    @Override
    public long update(String sql, Binder binder) {
        return change(withPrelude(sql), binder, this::executeUpdate);
    }

    @Override
    public <T> int[] batch(String sql, Collection<T> items, ItemBinder<T> binder) {
        sendPrelude();
        Binder all = statement -> {
            for (T item : items) {
                binder.bind(statement, item);
                statement.addBatch();
            }
        };
        return change(sql, all, PreparedStatement::executeBatch);
    }

    @Override
    public void execute(String sql) {
        sendPrelude();
        try (Statement statement = physical.jdbc().createStatement()) {
            statement.setEscapeProcessing(false);
            enter(statement);
            connector().execute(statement, sql);
        } catch (SQLException failure) {
            throw translate(failure);
        } finally {
            leave();
        }
    }

    @Override
    public <T> T withConnection(ConnectionWork<T> work) {
        sendPrelude();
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
    public Optional<Shipment> shipment() {
        return connector().shipment(this);
    }

    @Override
    public void checkCancelled() {
        control.check();
    }

    private String toSend(String written) {
        String sql = filter == null ? written : filter.apply(written);
        filter = null;
        return withPrelude(sql);
    }

    private String withPrelude(String sql) {
        return prelude == null ? sql : prelude.before(sql);
    }

    /** Runs a statement that was written by {@link #withPrelude}, and says whether its own result is rows. */
    private boolean executePastPrelude(PreparedStatement statement) throws SQLException {
        boolean hasRows = prelude == null ? statement.execute() : prelude.executePast(statement);
        prelude = null;
        return hasRows;
    }

    private ResultSet executeQuery(PreparedStatement statement) throws SQLException {
        if (prelude == null) {
            return writes ? waiting(statement::executeQuery) : statement.executeQuery();
        }
        executePastPrelude(statement);
        return statement.getResultSet();
    }

    private long executeUpdate(PreparedStatement statement) throws SQLException {
        if (prelude == null) {
            return writes ? waiting(statement::executeLargeUpdate) : statement.executeLargeUpdate();
        }
        executePastPrelude(statement);
        return statement.getLargeUpdateCount();
    }

    private <T> T waiting(Connector.Attempt<T> attempt) throws SQLException {
        return connector().runWaiting(physical.jdbc(), () -> {
            control.check();
            return attempt.run();
        });
    }

    private interface StatementWork<T> {
        T apply(PreparedStatement statement) throws SQLException;
    }

    private <T> T change(String sql, Binder binder, StatementWork<T> work) {
        T result = run(sql, binder, work, true);
        noteChange();
        return result;
    }

    private void noteChange() {
        changedRows = writes;
        resultsOutdated = writes;
    }

    /** A statement that failed is not kept: it may hold half a batch, or a pending interrupt. */
    private <T> T run(String sql, Binder binder, StatementWork<T> work, boolean finishes) {
        Checkpoint.poll();
        PreparedStatement statement = null;
        try {
            if (resultsOutdated && connector().mayReadStaleResults(sql)) {
                connector().expireResults(physical.jdbc());
                resultsOutdated = false;
            }
            statement = physical.take(sql, control);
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

    /** Says whether the statements to come are those of a transaction that may lock rows. */
    void markWrites(boolean mayWrite) {
        writes = mayWrite;
        changedRows = false;
        resultsOutdated = false;
    }

    boolean mayWrite() {
        return writes;
    }

    /** Says that the transaction may have changed rows by other means than this session. */
    void presumeChangedRows() {
        changedRows = true;
        resultsOutdated = true;
    }

    /** Forgets a prelude whose transaction has ended. */
    void dropPrelude() {
        prelude = null;
    }

    /** Whether this transaction has changed rows. */
    boolean hasChangedRows() {
        return changedRows;
    }

    void markBroken() {
        broken = true;
    }

    QueryControl control() {
        return control;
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
            if (control.isStopped()) {
                connector().clearInterrupt(physical.jdbc());
            }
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
        if (connector().isStale(failure)) {
            sessions.renewStatements();
        }
        TufaException translated = connector().translate(failure);
        broken |= translated.code() == ErrorCode.CONNECTION_LOST || physical.isClosed();
        return control.isStopped() && !broken ? control.failure() : translated;
    }

    private void interrupt(Statement statement) {
        try {
            connector().interrupt(physical.jdbc(), statement);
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

    void closeRows() {
        while (!openRows.isEmpty()) {
            openRows.get(openRows.size() - 1).close();
        }
    }

    @Override
    public boolean lend(LentFunctions functions) {
        return connector().lend(physical.jdbc(), functions);
    }
}
