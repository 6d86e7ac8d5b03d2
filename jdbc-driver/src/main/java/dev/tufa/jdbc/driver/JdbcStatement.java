package dev.tufa.jdbc.driver;

import static java.util.Objects.requireNonNull;

import dev.tufa.api.Cancellation;
import dev.tufa.api.QueryOptions;
import dev.tufa.jdbc.command.Command;
import dev.tufa.jdbc.result.JdbcErrors;
import dev.tufa.jdbc.result.JdbcResultSet;
import dev.tufa.jdbc.result.ResultOwner;
import dev.tufa.runtime.spi.QueryScope;
import java.sql.BatchUpdateException;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A statement, which has at most one result: rows or an update count. */
class JdbcStatement extends StatementDefaults {
    /** The one row of parameters of a command that has none. */
    private static final List<@Nullable Object[]> NO_PARAMETERS = List.<@Nullable Object[]>of(new Object[0]);

    private final JdbcConnection connection;
    private final List<String> batch = new ArrayList<>();
    private volatile @Nullable Cancellation running;
    private @Nullable ResultSet result;
    private @Nullable ResultSet keys;
    private long updateCount = -1;
    private @Nullable QueryOptions executing;
    private boolean inBatch;
    private boolean closed;

    JdbcStatement(JdbcConnection connection) {
        this.connection = connection;
    }

    /** Runs a command and returns its rows. */
    final ResultSet query(Command command, List<@Nullable Object[]> parameters) throws SQLException {
        if (!command.isRead() && command.columns() == null) {
            throw JdbcErrors.misuse("This statement gives no rows: use execute or executeUpdate.");
        }
        ResultSet rows = open(run(command, parameters), getLargeMaxRows());
        result = rows;
        return rows;
    }

    /** Runs a command and returns its update count. */
    final long update(Command command, List<@Nullable Object[]> parameters, boolean keepsKeys) throws SQLException {
        if (command.isRead()) {
            throw JdbcErrors.misuse("This statement only reads: use execute or executeQuery.");
        }
        Command.Outcome outcome = run(command, parameters);
        if (keepsKeys) {
            keys = open(outcome, 0);
        } else {
            JdbcErrors.run(outcome.rows()::close);
        }
        updateCount = outcome.updateCount();
        return updateCount;
    }

    /** Runs a command as {@code execute} does, and returns whether its result is rows. */
    final boolean either(Command command, List<@Nullable Object[]> parameters, boolean keepsKeys) throws SQLException {
        if (command.presentsRows()) {
            query(command, parameters);
            return true;
        }
        update(command, parameters, keepsKeys);
        return false;
    }

    private Command.Outcome run(Command command, List<@Nullable Object[]> parameters) throws SQLException {
        clearWarnings();
        discardResults();
        Command.Outcome outcome = execution(options -> JdbcErrors.call(() -> command.run(parameters, options)));
        outcome.warnings().forEach(this::warn);
        return outcome;
    }

    /** Part of an execution, which is given its options. */
    private interface Execution<T> {
        T run(QueryOptions options) throws SQLException;
    }

    /** Runs work under one cancellation and one timeout, which all the executions nested in it share. */
    private <T> T execution(Execution<T> work) throws SQLException {
        QueryOptions outer = executing;
        if (outer != null) {
            return work.run(outer);
        }
        Cancellation cancellation = inBatch ? requireNonNull(running) : newCancellation();
        QueryOptions options = options(cancellation);
        executing = options;
        try {
            return QueryScope.run(options, () -> work.run(options));
        } finally {
            executing = null;
        }
    }

    private Cancellation newCancellation() {
        Cancellation cancellation = Cancellation.create();
        running = cancellation;
        connection.working(cancellation);
        return cancellation;
    }

    private ResultSet open(Command.Outcome outcome, long maxRows) throws SQLException {
        ResultSet rows = new JdbcResultSet(outcome.columns(), outcome.rows(), new Owner(), maxRows, getFetchSize());
        connection.opened(rows);
        return rows;
    }

    private void discardResults() throws SQLException {
        ResultSet open = result == null ? keys : result;
        result = null;
        keys = null;
        updateCount = -1;
        if (open != null) {
            open.close();
        }
    }

    /** Checks the text of a statement that is run without being prepared. */
    Command immediate(String text) throws SQLException {
        clearWarnings();
        discardResults();
        Command command = connection.command(text);
        if (!command.parameters().isEmpty()) {
            throw JdbcErrors.misuse("The statement has parameters, so it needs a PreparedStatement.");
        }
        return command;
    }

    @Override
    public ResultSet executeQuery(String text) throws SQLException {
        return execution(options -> query(immediate(text), NO_PARAMETERS));
    }

    @Override
    public long executeLargeUpdate(String text, int keys) throws SQLException {
        return execution(options -> update(immediate(text), NO_PARAMETERS, keys == RETURN_GENERATED_KEYS));
    }

    @Override
    public boolean execute(String text, int keys) throws SQLException {
        return execution(options -> either(immediate(text), NO_PARAMETERS, keys == RETURN_GENERATED_KEYS));
    }

    @Override
    public void addBatch(String text) throws SQLException {
        checkOpen();
        batch.add(text);
    }

    @Override
    public void clearBatch() throws SQLException {
        checkOpen();
        batch.clear();
    }

    @Override
    public long[] executeLargeBatch() throws SQLException {
        List<String> texts = List.copyOf(batch);
        clearBatch();
        return runEach(texts.size(), index -> executeLargeUpdate(texts.get(index)));
    }

    /** One step of a batch, which gives an update count. */
    interface BatchStep {
        long run(int index) throws SQLException;
    }

    /** Runs the steps of a batch in turn, up to the first that fails. Each has the timeout, and one cancel stops them all. */
    final long[] runEach(int size, BatchStep step) throws BatchUpdateException {
        long[] counts = new long[size];
        newCancellation();
        inBatch = true;
        int index = 0;
        try {
            for (; index < size; index++) {
                counts[index] = step.run(index);
            }
        } catch (SQLException failure) {
            throw batchFailure(failure, Arrays.copyOf(counts, index));
        } finally {
            inBatch = false;
        }
        return counts;
    }

    static BatchUpdateException batchFailure(SQLException failure, long[] counts) {
        BatchUpdateException whole =
                new BatchUpdateException(failure.getMessage(), failure.getSQLState(), 0, counts, failure);
        whole.setNextException(failure);
        return whole;
    }

    @Override
    public @Nullable ResultSet getResultSet() throws SQLException {
        checkOpen();
        return result;
    }

    @Override
    public long getLargeUpdateCount() throws SQLException {
        checkOpen();
        return updateCount;
    }

    @Override
    public ResultSet getGeneratedKeys() throws SQLException {
        checkOpen();
        return keys == null ? JdbcResultSet.of(List.of(), List.of()) : keys;
    }

    @Override
    public boolean getMoreResults(int current) throws SQLException {
        checkOpen();
        if (current == KEEP_CURRENT_RESULT) {
            throw JdbcErrors.unsupported("several open results of one statement");
        }
        updateCount = -1;
        if (result != null) {
            discardResults();
        }
        return false;
    }

    @Override
    public void cancel() throws SQLException {
        checkOpen();
        Cancellation cancellation = running;
        if (cancellation != null) {
            cancellation.cancel();
        }
    }

    @Override
    public Connection getConnection() throws SQLException {
        checkOpen();
        return connection;
    }

    @Override
    public void close() throws SQLException {
        closed = true;
        discardResults();
    }

    @Override
    public boolean isClosed() {
        return closed || connection.isClosed();
    }

    private final class Owner implements ResultOwner {
        @Override
        public Statement statement() {
            return JdbcStatement.this;
        }

        @Override
        public void resultClosed(ResultSet rows) {
            connection.closed(rows);
            // A result that the statement itself discards is no longer its current one.
            closed |= closesOnCompletion() && (rows.equals(result) || rows.equals(keys));
        }
    }
}
