package dev.tufa.backend.trino;

import java.lang.reflect.Method;
import java.sql.Array;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.jspecify.annotations.Nullable;

/**
 * A connection to Trino that never opens a transaction there. One would give no snapshot in most catalogs, would be lost to any failed
 * statement, and could not write to a scratch schema.
 */
final class AdaptedConnection extends Adapter {
    private final Connection connection;

    /** The open statements, oldest first. */
    private final List<AdaptedStatement> statements = new CopyOnWriteArrayList<>();

    private AdaptedConnection(Connection connection) {
        super(connection);
        this.connection = connection;
    }

    static Connection around(Connection connection) {
        return new AdaptedConnection(connection).as(Connection.class);
    }

    @Override
    @Nullable
    Object answer(Object proxy, Method method, Object[] arguments) throws SQLException {
        return switch (method.getName()) {
            case "setAutoCommit", "setReadOnly", "commit", "rollback" -> null;
            case "createStatement" -> statement((Connection) proxy, "").as(Statement.class);
            case "prepareStatement" ->
                statement((Connection) proxy, (String) arguments[0]).as(PreparedStatement.class);
            case "createArrayOf" -> new AdaptedArray((Object[]) arguments[1]).as(Array.class);
            case "isValid" -> answers((Integer) arguments[0]);
            case "unwrap" -> arguments[0] == Connection.class ? proxy : forward(method, arguments);
            default -> forward(method, arguments);
        };
    }

    private AdaptedStatement statement(Connection proxy, String sql) throws SQLException {
        AdaptedStatement statement = new AdaptedStatement(proxy, connection.createStatement(), statements, sql);
        statements.add(statement);
        return statement;
    }

    /** The driver's own test does not ask the cluster. */
    private boolean answers(int seconds) {
        try (Statement statement = connection.createStatement()) {
            statement.setQueryTimeout(seconds);
            try (ResultSet row = statement.executeQuery("SELECT 1")) {
                return row.next() && !row.next();
            }
        } catch (SQLException unreachable) {
            return false;
        }
    }
}
