package dev.tufa.backend.duckdb;

import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Method;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.duckdb.DuckDBConnection;
import org.jspecify.annotations.Nullable;

/** A statement of a {@link ReadConnection}. Its result streams if it was given a fetch size. */
final class ReadStatement implements InvocationHandler {
    /** All that the driver says when a streamed query fails before its first rows. */
    private static final String NO_REASON = "Invalid result set";

    private final Connection owner;
    private final DuckDBConnection connection;
    private final Interrupter interrupter;
    private final @Nullable String sql;
    private final Consumer<ReadStatement> closed;
    private final Map<Object, Parameter> parameters = new HashMap<>();
    private Statement statement;
    private int fetchSize;
    private boolean streams;
    private volatile boolean executing;
    private volatile boolean interrupted;

    private record Parameter(Method setter, List<@Nullable Object> arguments) {}

    /** Takes over a connection, and prepares the SQL on it, if there is any. */
    ReadStatement(Connection owner, DuckDBConnection connection, @Nullable String sql, Consumer<ReadStatement> closed)
            throws SQLException {
        this.owner = owner;
        this.connection = connection;
        this.interrupter = new Interrupter(connection);
        this.sql = sql;
        this.closed = closed;
        try {
            statement = prepare(connection, sql);
        } catch (SQLException | RuntimeException failure) {
            connection.close();
            throw failure;
        }
    }

    private static Statement prepare(Connection connection, @Nullable String sql) throws SQLException {
        return sql == null ? connection.createStatement() : connection.prepareStatement(sql);
    }

    @Override
    @SuppressWarnings("ReferenceEquality")
    public @Nullable Object invoke(Object proxy, Method method, Object[] arguments) throws Throwable {
        switch (method.getName()) {
            case "execute", "executeQuery" -> {
                return execute(method, arguments);
            }
            case "getConnection" -> {
                return owner;
            }
            case "getFetchSize" -> {
                return fetchSize;
            }
            case "setFetchSize" -> fetchSize = (Integer) arguments[0];
            case "equals" -> {
                return proxy == arguments[0];
            }
            case "cancel" -> interrupt();
            case "close" -> close();
            default -> {
                if (method.getDeclaringClass() == PreparedStatement.class
                        && method.getName().startsWith("set")) {
                    parameters.put(arguments[0], new Parameter(method, Arrays.asList(arguments)));
                }
                return ReadConnection.forward(statement, method, arguments);
            }
        }
        return null;
    }

    private @Nullable Object execute(Method method, Object[] arguments) throws Throwable {
        interrupted = false;
        executing = true;
        try {
            return run(method, arguments, fetchSize > 0);
        } catch (SQLException failure) {
            if (!streams || !String.valueOf(failure.getMessage()).contains(NO_REASON)) {
                throw failure;
            }
            if (interrupted) {
                throw new SQLException(DuckDbErrors.INTERRUPTED, "57014", failure);
            }
            // Run whole, it fails at the same place and says why.
            return run(method, arguments, false);
        } finally {
            executing = false;
        }
    }

    private @Nullable Object run(Method method, Object[] arguments, boolean streamed) throws Throwable {
        if (streams != streamed) {
            try (Statement setting = connection.createStatement()) {
                setting.execute("SET SESSION jdbc_stream_results = " + streamed);
            }
            streams = streamed;
        }
        // The driver closes a statement that fails.
        if (statement.isClosed()) {
            statement = prepare(connection, sql);
            for (Parameter parameter : parameters.values()) {
                ReadConnection.forward(
                        statement, parameter.setter(), parameter.arguments().toArray());
            }
        }
        return ReadConnection.forward(statement, method, arguments);
    }

    boolean isExecuting() {
        return executing;
    }

    /** Stops the statement, or the fetch of its next rows. Any thread may call it. */
    void interrupt() {
        interrupted = true;
        interrupter.interrupt();
    }

    void close() throws SQLException {
        closed.accept(this);
        interrupter.end();
        connection.close();
    }
}
