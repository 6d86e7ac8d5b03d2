package dev.tufa.backend.duckdb;

import java.util.function.Consumer;
import java.sql.SQLException;
import org.jspecify.annotations.Nullable;
import java.sql.Connection;
import java.lang.reflect.Method;
import java.lang.reflect.InvocationHandler;
import java.sql.Statement;
import org.duckdb.DuckDBConnection;

/** A statement of a {@link ReadConnection}. Its result streams if it was given a fetch size. */
final class ReadStatement implements InvocationHandler {
/** All that the driver says when a streamed query fails before its first rows. */
private static final String NO_REASON = "Invalid result set";

private final Connection owner;
private final DuckDBConnection connection;
private final Statement statement;
private final Consumer<ReadStatement> closed;
private int fetchSize;
private boolean streams;
private volatile boolean interrupted;

private ReadStatement(Connection owner, DuckDBConnection connection, Statement statement, Consumer<ReadStatement> closed) {
this.owner = owner; this.connection = connection; this.statement = statement; this.closed = closed; }

/** Takes over a connection, and prepares the SQL on it, if there is any. */
static ReadStatement open(Connection owner, DuckDBConnection connection, @Nullable String sql, Consumer<ReadStatement> closed) throws SQLException {
try { return new ReadStatement(owner, connection, sql == null ? connection.createStatement() : connection.prepareStatement(sql), closed); }
catch (SQLException | RuntimeException failure) { connection.close(); throw failure; } }

@Override
@SuppressWarnings("ReferenceEquality")
public @Nullable Object invoke(Object proxy, Method method, Object[] arguments) throws Throwable {
switch (method.getName()) {
case "execute", "executeQuery" -> { return execute(method, arguments); }
case "getConnection" -> { return owner; }
case "getFetchSize" -> { return fetchSize; }
case "setFetchSize" -> fetchSize = (Integer) arguments[0];
case "equals" -> { return proxy == arguments[0]; }
case "cancel" -> interrupt();
case "close" -> close();
default -> { return ReadConnection.forward(statement, method, arguments); }
}
return null;
}

private @Nullable Object execute(Method method, Object[] arguments) throws Throwable {
interrupted = false;
stream(fetchSize > 0);
try { return ReadConnection.forward(statement, method, arguments); }
catch (SQLException failure) {
if (!streams || !String.valueOf(failure.getMessage()).contains(NO_REASON)) { throw failure; }
if (interrupted) { throw new SQLException(DuckDbErrors.INTERRUPTED, "57014", failure); }
}
// Run whole, it fails at the same place and says why.
stream(false);
return ReadConnection.forward(statement, method, arguments);
}

private void stream(boolean wanted) throws SQLException {
if (streams != wanted) {
try (Statement setting = connection.createStatement()) { setting.execute("SET SESSION jdbc_stream_results = " + wanted); }
streams = wanted; } }

void interrupt() {
interrupted = true;
try { statement.cancel(); } catch (SQLException alreadyClosed) {
// Nothing runs on it.
} }

void close() throws SQLException { closed.accept(this); connection.close(); }
}
