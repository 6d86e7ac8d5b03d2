package dev.tufa.runtime.session;

import dev.tufa.runtime.spi.Cursor;
import dev.tufa.runtime.spi.SqlSession;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import org.jspecify.annotations.Nullable;

/** An open result, and the statement that it occupies. */
final class JdbcRows<T> implements Cursor<T> {
    private final StatementSession session;
    private final String sql;
    private final PreparedStatement statement;
    private final ResultSet result;
    private final SqlSession.RowReader<T> reader;
    private final int fetchSize;
    private int buffered;
    private boolean closed;

    JdbcRows(
            StatementSession session,
            String sql,
            PreparedStatement statement,
            ResultSet result,
            SqlSession.RowReader<T> reader,
            int fetchSize) {
        this.session = session;
        this.sql = sql;
        this.statement = statement;
        this.result = result;
        this.reader = reader;
        this.fetchSize = fetchSize;
        this.buffered = fetchSize;
    }

    @Override
    public @Nullable T next() {
        if (closed) {
            return null;
        }
        try {
            if (advance()) {
                session.countRow();
                return reader.read(result);
            }
        } catch (SQLException failure) {
            abandon();
            throw session.translate(failure);
        }
        finish();
        return null;
    }

    /** Only the step past the buffered rows goes to the backend, and needs to be interruptible. */
    private boolean advance() throws SQLException {
        if (buffered-- > 0) {
            return result.next();
        }
        buffered = fetchSize - 1;
        try {
            session.enter(statement);
            return result.next();
        } finally {
            session.leave();
        }
    }

    @Override
    public void close() {
        if (closed) {
            return;
        }
        if (session.connector().keepsUnfinishedQueries()) {
            abandon();
        } else {
            finish();
        }
    }

    private void finish() {
        try {
            result.close();
            closed = true;
            session.finished(this, sql, statement);
        } catch (SQLException broken) {
            abandon();
        }
    }

    private void abandon() {
        closed = true;
        session.abandoned(this, statement);
    }
}
