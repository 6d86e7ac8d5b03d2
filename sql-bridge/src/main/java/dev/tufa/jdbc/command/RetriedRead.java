package dev.tufa.jdbc.command;

import dev.tufa.api.QueryOptions;
import dev.tufa.error.ErrorCode;
import dev.tufa.error.TufaException;
import dev.tufa.jdbc.result.JdbcType;
import dev.tufa.jdbc.result.ResultColumn;
import dev.tufa.jdbc.result.ResultMetaData;
import java.sql.SQLException;
import java.util.Calendar;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Runs a read once more if it began its transaction, and failed because a mapped table had changed. The failure has made the
 * runtime read the table's definition again, so the second run is planned for the table as it is.
 */
public record RetriedRead(Transactions transactions, Command command) implements Command {
    @Override
    public Outcome run(List<@Nullable Object[]> parameterRows, QueryOptions options) {
        boolean begins = transactions.current() == null;
        try {
            return command.run(parameterRows, options);
        } catch (TufaException failure) {
            if (failure.code() != ErrorCode.TABLE_CHANGED || !isRead() || !begins) {
                throw failure;
            }
            transactions.rollback();
            return command.run(parameterRows, options);
        }
    }

    @Override
    public List<ResultColumn> parameters() {
        return command.parameters();
    }

    @Override
    public @Nullable Object convert(@Nullable Object value, JdbcType type, @Nullable Calendar calendar)
            throws SQLException {
        return command.convert(value, type, calendar);
    }

    @Override
    public @Nullable ResultMetaData columns() {
        return command.columns();
    }

    @Override
    public boolean isRead() {
        return command.isRead();
    }

    @Override
    public boolean presentsRows() {
        return command.presentsRows();
    }

    @Override
    public long countPerRow(long total, int rows) {
        return command.countPerRow(total, rows);
    }
}
