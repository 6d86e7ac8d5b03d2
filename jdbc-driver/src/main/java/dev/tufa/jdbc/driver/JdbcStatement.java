package dev.tufa.jdbc.driver;

import dev.tufa.api.Cancellation;
import dev.tufa.error.TufaException;
import dev.tufa.jdbc.command.Command;
import dev.tufa.jdbc.result.JdbcErrors;
import dev.tufa.jdbc.result.JdbcResultSet;
import dev.tufa.jdbc.result.ResultOwner;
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
        Cancellation cancellation = Cancellation.create();
        running = cancellation;
        connection.working(cancellation);
        try {
            Command.Outcome outcome = command.run(parameters, options(cancellation));
            outcome.warnings().forEach(this::warn);
            return outcome;
        } catch (TufaException error) {
            running = null;
            throw JdbcErrors.of(error);
        }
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
        running = null;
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
        return query(immediate(text), NO_PARAMETERS);
    }

    @Override
    public long executeLargeUpdate(String text, int keys) throws SQLException {
        return update(immediate(text), NO_PARAMETERS, keys == RETURN_GENERATED_KEYS);
    }

    @Override
    public boolean execute(String text, int keys) throws SQLException {
        return either(immediate(text), NO_PARAMETERS, keys == RETURN_GENERATED_KEYS);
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

    /** Runs the steps of a batch in turn, up to the first that fails. */
    static long[] runEach(int size, BatchStep step) throws BatchUpdateException {
        long[] counts = new long[size];
        for (int index = 0; index < size; index++) {
            try {
                counts[index] = step.run(index);
            } catch (SQLException failure) {
                throw batchFailure(failure, Arrays.copyOf(counts, index));
            }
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
