package dev.tufa.backend.duckdb;

import java.lang.reflect.InvocationHandler;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Objects;
import java.util.Properties;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.duckdb.DuckDBConnection;
import org.jspecify.annotations.Nullable;

/**
 * A JDBC connection to DuckDB on which several results can stream at once, and a failed statement harms no other.
 *
 * <p>DuckDB's own connection streams one result at a time, has no savepoints, and loses its transaction to any error. So each
 * statement gets a connection of its own, in auto-commit. That loses no snapshot: nobody can write to a database that is open read-only,
 * and data files are outside any transaction.
 */
final class ReadConnection implements InvocationHandler {
    private final DuckDBConnection root;
    private final DuckDbLocation location;
    private final Set<ReadStatement> statements = ConcurrentHashMap.newKeySet();
    private boolean autoCommit = true;

    private ReadConnection(DuckDBConnection root, DuckDbLocation location) {
        this.root = root;
        this.location = location;
    }

    static Connection open(String database, boolean readOnly, Properties options, DuckDbLocation location)
            throws SQLException {
        DuckDBConnection root = DuckDBConnection.newConnection("jdbc:duckdb:" + database, readOnly, null, options);
        try {
            JavaCalls.register(root);
        } catch (SQLException | RuntimeException failure) {
            root.close();
            throw failure;
        }
        return proxy(Connection.class, new ReadConnection(root, location));
    }

    static <T> T proxy(Class<T> type, InvocationHandler handler) {
        return type.cast(Proxy.newProxyInstance(ReadConnection.class.getClassLoader(), new Class<?>[] {type}, handler));
    }

    static @Nullable Object forward(Object target, Method method, @Nullable Object @Nullable [] arguments)
            throws Throwable {
        try {
            return method.invoke(target, arguments);
        } catch (InvocationTargetException thrown) {
            throw Objects.requireNonNull(thrown.getCause());
        }
    }

    DuckDbLocation location() {
        return location;
    }

    /** Stops the statements that are executing, but no result that only waits to be read. Any thread may call it. */
    void interruptExecuting() {
        statements.stream().filter(ReadStatement::isExecuting).forEach(ReadStatement::interrupt);
    }

    /** Stops every statement and result. */
    void interrupt() {
        statements.forEach(ReadStatement::interrupt);
    }

    @Override
    @SuppressWarnings("ReferenceEquality")
    public @Nullable Object invoke(Object proxy, Method method, Object[] arguments) throws Throwable {
        switch (method.getName()) {
            case "prepareStatement" -> {
                return proxy(PreparedStatement.class, statement((Connection) proxy, (String) arguments[0]));
            }
            case "createStatement" -> {
                return proxy(Statement.class, statement((Connection) proxy, null));
            }
            case "getAutoCommit" -> {
                return autoCommit;
            }
            case "setAutoCommit" -> autoCommit = (Boolean) arguments[0];
            case "commit", "rollback", "setReadOnly" -> {}
            case "equals" -> {
                return proxy == arguments[0];
            }
            case "unwrap" -> {
                return arguments[0] == ReadConnection.class
                        ? this
                        : arguments[0] == Connection.class ? proxy : forward(root, method, arguments);
            }
            case "close", "abort" -> close();
            default -> {
                return forward(root, method, arguments);
            }
        }
        return null;
    }

    private ReadStatement statement(Connection proxy, @Nullable String sql) throws SQLException {
        ReadStatement statement = new ReadStatement(proxy, root.duplicate(), sql, statements::remove);
        statements.add(statement);
        return statement;
    }

    private void close() throws SQLException {
        try (root) {
            interrupt();
            for (ReadStatement statement : statements) {
                statement.close();
            }
        }
    }
}
