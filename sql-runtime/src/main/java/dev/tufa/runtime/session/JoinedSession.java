package dev.tufa.runtime.session;

import dev.tufa.error.TufaException;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.concurrent.atomic.AtomicLong;

/**
 * A session inside a transaction of the application's. Tufa's part of that is a savepoint: committing releases it, and
 * rolling back returns to it. The connection's settings are the application's, and stay as they are.
 */
public final class JoinedSession extends JdbcSession {

    private static final AtomicLong SERIAL = new AtomicLong();

    private final Connection connection;
    private final int isolation;
    private final String savepoint;
    private boolean hasSavepoint;

    JoinedSession(Sessions sessions, Connection connection) throws SQLException {
        super(sessions, new Kept(new PhysicalConnection(sessions.connector(), connection)));
        this.connection = connection;
        this.isolation = connection.getTransactionIsolation();
        // Joins may nest. A backend that releases savepoints also keeps several of one name.
        this.savepoint = "tufa_join" + (connector().failureAbortsTransaction() ? "" : "_" + SERIAL.incrementAndGet());
    }

    /** The application's connection. */
    public Connection connection() {
        return connection;
    }

    @Override
    public boolean hasSnapshot() {
        return isolation >= Connection.TRANSACTION_REPEATABLE_READ;
    }

    /** Whether the snapshot holds only the tables that statements have named so far. */
    public boolean hasPartialSnapshot() {
        return isolation == Connection.TRANSACTION_REPEATABLE_READ
                && connector().snapshotsTablesLazily();
    }

    @Override
    public boolean isInTransaction() {
        return true;
    }

    @Override
    public void autoCommit() {}

    /** Sets the savepoint, unless it is set. The application may have written since Tufa's last statement. */
    @Override
    public void begin(boolean onlyReads) {
        markWrites(true);
        presumeChangedRows();
        if (!hasSavepoint) {
            script("SAVEPOINT " + savepoint);
            hasSavepoint = true;
        }
    }

    @Override
    public void useSchema(String stamp) {
        super.useSchema(hasSnapshot() && connector().keepsResults() ? stamp + " " + SERIAL.incrementAndGet() : stamp);
    }

    /** Lets go of the savepoint, so that no later rollback of Tufa's undoes what the application does next. */
    public void releaseSavepoint() {
        if (hasSavepoint && connector().failureAbortsTransaction()) {
            script("RELEASE SAVEPOINT " + savepoint);
        }
        hasSavepoint = false;
    }

    @Override
    public void commit() {
        closeRows();
        releaseSavepoint();
    }

    @Override
    public void rollback() {
        closeRows();
        control(null);
        try {
            if (hasSavepoint && !isBroken() && !connection.getAutoCommit()) {
                undo();
            }
        } catch (SQLException | TufaException unusable) {
            markBroken();
        }
        hasSavepoint = false;
    }

    /** The application may have ended its transaction already. Its next one must survive the attempt. */
    private void undo() {
        boolean guarded = connector().failureAbortsTransaction() && succeeds("SAVEPOINT tufa_guard");
        if (succeeds("ROLLBACK TO SAVEPOINT " + savepoint)) {
            releaseSavepoint();
        } else if (guarded) {
            script("ROLLBACK TO SAVEPOINT tufa_guard; RELEASE SAVEPOINT tufa_guard");
        }
    }

    private boolean succeeds(String sql) {
        try {
            script(sql);
            return true;
        } catch (TufaException refused) {
            return false;
        }
    }

    /** A connection that stays open with its owner. */
    private record Kept(PhysicalConnection connection) implements ConnectionSource.Loan {
        @Override
        public void giveBack() {
            try {
                connection.closeStatements();
            } catch (SQLException alreadyClosed) {
                // Its statements went with it.
            }
        }

        @Override
        public void discard() {
            giveBack();
        }
    }
}
