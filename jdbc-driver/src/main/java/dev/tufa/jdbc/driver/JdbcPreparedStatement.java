package dev.tufa.jdbc.driver;

import dev.tufa.jdbc.command.Command;
import dev.tufa.jdbc.result.JdbcErrors;
import dev.tufa.jdbc.result.ResultColumn;
import java.sql.ParameterMetaData;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Calendar;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A prepared statement. A batch is executed as one query, with all its rows of parameters as input. */
final class JdbcPreparedStatement extends ParameterSetters {
    private static final Object UNSET = new Object();

    private final Command command;
    private final List<ResultColumn> parameters;
    private final boolean keepsKeys;
    private final @Nullable Object[] values;
    private List<@Nullable Object[]> batch = new ArrayList<>();

    JdbcPreparedStatement(JdbcConnection connection, Command command, boolean keepsKeys) throws SQLException {
        super(connection);
        this.command = command;
        this.parameters = command.parameters();
        this.keepsKeys = keepsKeys;
        this.values = new Object[parameters.size()];
        Arrays.fill(values, UNSET);
        setPoolable(true);
    }

    @Override
    void bind(int index, @Nullable Object value, @Nullable Calendar calendar) throws SQLException {
        checkOpen();
        if (index < 1 || index > values.length) {
            throw JdbcErrors.badIndex("parameter", index, values.length);
        }
        values[index - 1] = command.convert(value, parameters.get(index - 1).type(), calendar);
    }

    private @Nullable Object[] row() throws SQLException {
        checkOpen();
        for (int index = 0; index < values.length; index++) {
            if (values[index] == UNSET) {
                throw JdbcErrors.misuse("Parameter " + (index + 1) + " ("
                        + parameters.get(index).name() + ") is not set.");
            }
        }
        return values.clone();
    }

    @Override
    public ResultSet executeQuery() throws SQLException {
        return query(command, Collections.singletonList(row()));
    }

    @Override
    public int executeUpdate() throws SQLException {
        return narrow(executeLargeUpdate());
    }

    @Override
    public long executeLargeUpdate() throws SQLException {
        return update(command, Collections.singletonList(row()), keepsKeys);
    }

    @Override
    public boolean execute() throws SQLException {
        return either(command, Collections.singletonList(row()), keepsKeys);
    }

    @Override
    public void addBatch() throws SQLException {
        batch.add(row());
    }

    @Override
    public void clearBatch() throws SQLException {
        checkOpen();
        batch = new ArrayList<>();
    }

    @Override
    public long[] executeLargeBatch() throws SQLException {
        List<@Nullable Object[]> rows = batch;
        clearBatch();
        if (rows.isEmpty() || values.length == 0) {
            return runEach(rows.size(), index -> executeLargeUpdate());
        }
        long[] counts = new long[rows.size()];
        try {
            Arrays.fill(counts, command.countPerRow(update(command, rows, keepsKeys), rows.size()));
            return counts;
        } catch (SQLException failure) {
            throw batchFailure(failure, new long[0]);
        }
    }

    @Override
    public void clearParameters() throws SQLException {
        checkOpen();
        Arrays.fill(values, UNSET);
    }

    @Override
    public @Nullable ResultSetMetaData getMetaData() throws SQLException {
        checkOpen();
        return command.columns();
    }

    @Override
    public ParameterMetaData getParameterMetaData() throws SQLException {
        checkOpen();
        return new JdbcParameterMetaData(parameters);
    }

    @Override
    Command immediate(String text) throws SQLException {
        throw textRefused();
    }

    @Override
    public void addBatch(String text) throws SQLException {
        throw textRefused();
    }

    private static SQLException textRefused() {
        return JdbcErrors.misuse("A PreparedStatement runs only the text it was prepared with.");
    }
}
