package dev.tufa.backend.trino;

import java.lang.reflect.Method;
import java.sql.Array;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import org.jspecify.annotations.Nullable;

/**
 * A connection to Trino that never opens a transaction there. One would give no snapshot in most catalogs, would be lost to any failed
 * statement, and could not write to a scratch schema.
 */
final class AdaptedConnection extends Adapter {
    private final Connection connection;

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
            case "createStatement" ->
                new AdaptedStatement((Connection) proxy, connection.createStatement(), "").as(Statement.class);
            case "prepareStatement" ->
                new AdaptedStatement((Connection) proxy, connection.createStatement(), (String) arguments[0])
                        .as(PreparedStatement.class);
            case "createArrayOf" -> new AdaptedArray((Object[]) arguments[1]).as(Array.class);
            case "isValid" -> answers((Integer) arguments[0]);
            case "unwrap" -> arguments[0] == Connection.class ? proxy : forward(method, arguments);
            default -> forward(method, arguments);
        };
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
