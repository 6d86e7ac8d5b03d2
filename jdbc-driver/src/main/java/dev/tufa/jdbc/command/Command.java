package dev.tufa.jdbc.command;

import dev.tufa.api.QueryOptions;
import dev.tufa.error.TufaException;
import dev.tufa.jdbc.result.Columns;
import dev.tufa.jdbc.result.ResultColumn;
import dev.tufa.jdbc.result.Rows;
import java.sql.Statement;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A statement's text, checked and ready to run any number of times. It throws {@link TufaException}. */
public interface Command {
    List<ResultColumn> parameters();

    /** The columns of the rows it can give, or null if it gives none. */
    @Nullable
    Columns columns();

    /** Whether it changes nothing. */
    boolean isRead();

    /** Whether its rows, rather than its update count, are what {@code execute} presents. */
    boolean presentsRows();

    /** Runs it once over all the rows of parameters. A read takes exactly one row. */
    Outcome run(List<@Nullable Object[]> parameterRows, QueryOptions options);

    /** The update count of each of {@code rows} rows of parameters that together wrote {@code total}. */
    default long countPerRow(long total, int rows) {
        return rows == 1 || total == 0 ? total : Statement.SUCCESS_NO_INFO;
    }

    /** The result of a run. Whoever receives it must close the rows. */
    record Outcome(Columns columns, Rows rows, long updateCount) {}
}
