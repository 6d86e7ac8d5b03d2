package dev.tufa.jdbc.command;

import dev.tufa.api.QueryOptions;
import dev.tufa.error.TufaException;
import dev.tufa.jdbc.result.JdbcType;
import dev.tufa.jdbc.result.ResultColumn;
import dev.tufa.jdbc.result.ResultMetaData;
import dev.tufa.jdbc.result.RowSource;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Calendar;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A prepared TypeQL query, TypeQL script or SQL query. Its methods throw {@link TufaException}. */
public interface Command {
    List<ResultColumn> parameters();

    /** Converts an object that the caller binds to a parameter of this type. */
    default @Nullable Object convert(@Nullable Object value, JdbcType type, @Nullable Calendar calendar)
            throws SQLException {
        return ParameterValues.of(value, type, calendar);
    }

    /** The columns of the rows it can give, or null if it gives none. */
    @Nullable
    ResultMetaData columns();

    /** Whether it changes nothing. */
    boolean isRead();

    /** Whether {@code Statement.execute} should return its rows rather than its update count. */
    boolean presentsRows();

    /** Runs it once over all the rows of parameters. A read takes exactly one row. */
    Outcome run(List<@Nullable Object[]> parameterRows, QueryOptions options);

    /** The update count to report for each row of a batch, given the count for the whole batch. */
    default long countPerRow(long total, int rows) {
        return rows == 1 || total == 0 ? total : Statement.SUCCESS_NO_INFO;
    }

    /** The result of a run. Whoever receives it must close the rows. */
    record Outcome(ResultMetaData columns, RowSource rows, long updateCount, List<String> warnings) {}
}
