package dev.tufa.backend.trino;

import java.lang.reflect.Method;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A statement that writes its parameters as literals. Trino has no binding: its driver would send literals too, but knows no arrays,
 * writes some decimals in a form that Trino refuses, and carries the statement in an HTTP header of limited size.
 */
final class AdaptedStatement extends Adapter {
    private static final Set<String> SETTERS = Set.of(
            "setObject", "setString", "setBoolean", "setInt", "setLong", "setDouble", "setBigDecimal", "setArray");

    private final Connection owner;
    private final Statement statement;
    private final List<AdaptedStatement> open;
    private final List<String> pieces;
    private final Map<Integer, String> literals = new HashMap<>();
    private volatile boolean ran;
    private volatile boolean cancelled;

    /** @param open the connection's open statements, oldest first */
    AdaptedStatement(Connection owner, Statement statement, List<AdaptedStatement> open, String sql) {
        super(statement);
        this.owner = owner;
        this.open = open;
        this.statement = statement;
        this.pieces = pieces(sql);
    }

    @Override
    @Nullable
    Object answer(Object proxy, Method method, Object[] arguments) throws SQLException {
        String name = method.getName();
        if (SETTERS.contains(name) || name.equals("setNull")) {
            literals.put((Integer) arguments[0], TrinoLiterals.of(name.equals("setNull") ? null : arguments[1]));
            return null;
        }
        if (name.startsWith("execute")) {
            ran = true;
            cancelled = false;
        } else if (name.equals("close")) {
            open.remove(this);
        } else if (name.equals("cancel")) {
            cancel();
            return null;
        }
        return switch (name) {
            case "executeQuery" ->
                new AdaptedRows(statement.executeQuery(arguments.length == 0 ? text() : (String) arguments[0]), this)
                        .as(ResultSet.class);
            case "getConnection" -> owner;
            default -> forward(method, arguments);
        };
    }

    /** While the runtime lends the connection, as to read the catalog, it cancels by an idle statement that it opened first. */
    private void cancel() throws SQLException {
        for (AdaptedStatement each : ran
                ? List.of(this)
                : open.stream().dropWhile(other -> !other.equals(this)).toList()) {
            each.cancelled = true;
            if (!each.statement.isClosed()) {
                each.statement.cancel();
            }
        }
    }

    @Override
    boolean isCancelled() {
        return cancelled;
    }

    private String text() throws SQLException {
        StringBuilder text = new StringBuilder(pieces.get(0));
        for (int index = 1; index < pieces.size(); index++) {
            String literal = literals.get(index);
            if (literal == null) {
                throw new SQLException("Parameter " + index + " has no value.", "07001");
            }
            text.append(literal).append(pieces.get(index));
        }
        return text.toString();
    }

    /** Cuts a statement at each {@code ?} that is in no string, quoted name or comment. */
    static List<String> pieces(String sql) {
        List<String> pieces = new ArrayList<>();
        int start = 0;
        for (int index = 0; index < sql.length(); index = afterToken(sql, index)) {
            if (sql.charAt(index) == '?') {
                pieces.add(sql.substring(start, index));
                start = index + 1;
            }
        }
        pieces.add(sql.substring(start));
        return pieces;
    }

    private static int afterToken(String sql, int index) {
        return switch (sql.charAt(index)) {
            case '\'' -> after(sql, "'", index + 1);
            case '"' -> after(sql, "\"", index + 1);
            case '-' -> sql.startsWith("--", index) ? after(sql, "\n", index) : index + 1;
            case '/' -> sql.startsWith("/*", index) ? after(sql, "*/", index + 2) : index + 1;
            default -> index + 1;
        };
    }

    private static int after(String sql, String closing, int from) {
        int end = sql.indexOf(closing, from);
        return end < 0 ? sql.length() : end + closing.length();
    }
}
