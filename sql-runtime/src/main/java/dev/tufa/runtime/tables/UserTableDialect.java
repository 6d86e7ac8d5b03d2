package dev.tufa.runtime.tables;

import dev.tufa.mapping.layout.ColumnType;
import dev.tufa.value.Value;
import java.sql.SQLException;
import java.util.List;
import java.util.Optional;

/** What each backend spells in its own way when Tufa writes to a user's tables. */
public interface UserTableDialect {
    /**
     * What a backend's message says of a write that it refused. A part that it does not say is empty.
     *
     * @param columns the exact names of those at fault
     * @param referrer the table whose rows still refer to a deleted one
     * @param raised the words of a trigger
     */
    record Refusal(List<String> columns, String constraint, String referrer, String raised) {}

    /** The text that the backend reads as this date, timestamp or interval, unless the column would change it. */
    Optional<String> timeText(Value value, ColumnType.Mapped column);

    /** An expression of text, as it is assigned to a column of another type. */
    String assigned(String text, ColumnType.Mapped column);

    /** An {@code INSERT} as a statement that gives some columns of the new rows, in order. */
    String returning(String insert, String columns);

    /** The clause that keeps others from changing the selected rows, and lets them refer to those. */
    String lockClause();

    Refusal refusal(SQLException failure);
}
