package dev.tufa.runtime.materialized;

import dev.tufa.mapping.tables.FunctionTables;
import dev.tufa.mapping.tables.InstanceTable;
import dev.tufa.mapping.tables.StoragePlan;
import dev.tufa.mapping.tables.StoredTable;
import dev.tufa.runtime.spi.SqlSession;
import dev.tufa.runtime.tables.Sql;
import dev.tufa.translator.typed.FunctionName;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.util.List;
import java.util.Objects;

/** The row that the status table has for a function. Writers take turns through it, and it tells readers of a failure. */
public record Status(SqlSession session, StoredTable table, FunctionName function) {
    private static final String VERSION = Sql.name(InstanceTable.VERSION);
    private static final String SUSPENDED = Sql.name(FunctionTables.SUSPENDED);
    private static final String WHERE = " WHERE " + Sql.name(FunctionTables.FUNCTION) + " = ?";

    public static Status of(SqlSession session, StoragePlan plan, FunctionName function) {
        return new Status(session, Objects.requireNonNull(plan.functions().status()), function);
    }

    /** Whether computing the function last failed, so that its table must not be read. */
    public boolean isSuspended() {
        return !session.list(
                        "SELECT " + SUSPENDED + " FROM " + table.sql() + WHERE,
                        this::bindName,
                        row -> row.getBoolean(1))
                .equals(List.of(false));
    }

    /**
     * Waits for any other transaction that has written the row, and fails with a conflict if one has committed since the
     * snapshot. Otherwise the snapshot holds every committed change to what the function reads.
     */
    void claim() {
        session.update("UPDATE " + table.sql() + " SET " + VERSION + " = " + VERSION + " + 1" + WHERE, this::bindName);
    }

    void setSuspended(boolean suspended) {
        session.update("UPDATE " + table.sql() + " SET " + SUSPENDED + " = " + suspended + WHERE, this::bindName);
    }

    void create() {
        session.update(Sql.insertInto(table, table.columns()) + "VALUES (?, 0, FALSE)", this::bindName);
    }

    void delete() {
        session.update("DELETE FROM " + table.sql() + WHERE, this::bindName);
    }

    private void bindName(PreparedStatement statement) throws SQLException {
        statement.setString(1, function.name());
    }
}
