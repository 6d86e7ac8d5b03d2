package dev.tufa.runtime.session;

import dev.tufa.api.Access;
import dev.tufa.error.ErrorCode;
import dev.tufa.error.TufaException;
import dev.tufa.mapping.layout.Table;
import dev.tufa.mapping.layout.TableSize;
import dev.tufa.runtime.spi.SqlSession;
import java.sql.SQLException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;

/** A {@link SqlSession} on a borrowed connection, with the transaction control that only the engine uses. */
public sealed class JdbcSession extends StatementSession implements AutoCloseable permits JoinedSession {
    private final Sessions sessions;
    private final ConnectionSource.Loan loan;
    private final PhysicalConnection physical;
    private boolean inTransaction;
    private boolean committing;
    private boolean needsSavepoints;
    private boolean closed;

    JdbcSession(Sessions sessions, ConnectionSource.Loan loan) {
        super(sessions, loan.connection());
        this.sessions = sessions;
        this.loan = loan;
        this.physical = loan.connection();
    }

    /** Makes each statement commit by itself. */
    public void autoCommit() {
        markWrites(false);
        try {
            physical.useAutoCommit();
        } catch (SQLException failure) {
            throw translate(failure);
        }
    }

    /** Begins a transaction, whose snapshot is taken by its first query. */
    public void begin(boolean onlyReads) {
        markWrites(!onlyReads);
        if (!inTransaction) {
            connector().opening().ifPresent(this::sendWithNext);
        }
        try {
            // Set first: if the connection refuses, it must still be rolled back before it is lent again.
            inTransaction = true;
            physical.useTransactions(onlyReads);
        } catch (SQLException failure) {
            throw translate(failure);
        }
    }

    /** This may precede the choice of a mode, which an open transaction would prevent. */
    @Override
    public Map<Table.Named, TableSize> measure(Set<Table.Named> tables) {
        if (!inTransaction) {
            autoCommit();
        }
        return withConnection(connection -> connector().measure(connection, tables));
    }

    /** Commits, if a transaction is open. */
    public void commit() {
        closeRows();
        dropPrelude();
        if (inTransaction) {
            try {
                committing = true;
                connector().commit(physical.jdbc());
                committing = false;
                inTransaction = false;
            } catch (SQLException failure) {
                throw translate(failure);
            }
            if (hasChangedRows()) {
                connector().afterWrite(physical.jdbc());
            }
        }
        // H2's DDL commits by itself, so there may be something to force without an open transaction.
        if (mayWrite()) {
            sync();
        }
    }

    private void sync() {
        try {
            connector().sync(physical.jdbc());
        } catch (SQLException failure) {
            markBroken();
            throw new TufaException(
                            ErrorCode.COMMIT_OUTCOME_UNKNOWN,
                            "The commit could not be forced to the disk, so it may be lost.",
                            failure)
                    .withHint("Check the disk, and look for the transaction's writes before you run it again.");
        }
    }

    @Override
    public <T> List<T> updateAndCommit(String sql, Binder binder, RowReader<T> reader) {
        committing = true;
        return listThenCommit(sql, binder, reader, () -> {
            committing = false;
            inTransaction = false;
        });
    }

    /** Rolls back, if a transaction is open. A connection that cannot is not used again. */
    public void rollback() {
        closeRows();
        dropPrelude();
        if (inTransaction && !isBroken()) {
            try {
                connector().rollBack(physical.jdbc());
            } catch (SQLException failure) {
                markBroken();
            }
        }
        inTransaction = false;
    }

    /** Says which schema the statements to come were written for. */
    public void useSchema(String stamp) {
        try {
            physical.useGeneration(stamp + sessions.renewal());
        } catch (SQLException failure) {
            throw translate(failure);
        }
    }

    /** Runs the rest of the transaction under a role and settings. */
    public void assume(Access access) {
        if (!access.equals(Access.DEFAULT)) {
            connector().assume(this, access);
        }
    }

    @Override
    public boolean hasSnapshot() {
        return true;
    }

    /** The proof is worth its round trip only where a second connection may be hard to get. */
    @Override
    public boolean seesEveryCommit() {
        return !hasSnapshot()
                || (connector().sharesSessions() && withConnection(connector()::provesNoCommitSinceSnapshot));
    }

    /** Whether a transaction is open, so that {@link #outsideTransaction} needs a second connection. */
    public boolean isInTransaction() {
        return inTransaction;
    }

    /** Whether a commit was sent and has not been acknowledged. */
    public boolean isCommitting() {
        return committing;
    }

    /** Whether the backend answers on this connection within a time limit. If not, the connection is not used again. */
    public boolean isValid(Duration limit) {
        if (!isBroken()
                && !Probe.passes(limit, physical::isValid)
                && !Thread.currentThread().isInterrupted()) {
            markBroken();
        }
        return !isBroken();
    }

    /** The same on the calling thread, which relies on the driver to keep to the limit. */
    boolean ping(int seconds) {
        if (!physical.isValid(seconds)) {
            markBroken();
        }
        return !isBroken();
    }

    @Override
    public void outsideTransaction(Consumer<SqlSession> work) {
        if (!isInTransaction()) {
            autoCommit();
            work.accept(this);
            return;
        }
        sendPrelude();
        try (JdbcSession second = sessions.openSecond()) {
            second.control(control());
            second.autoCommit();
            work.accept(second);
        }
    }

    /** Says whether the transaction may yet return to a savepoint. */
    public void needSavepoints(boolean needed) {
        needsSavepoints = needed;
    }

    @Override
    public void runCommittingDdl(Consumer<SqlSession> work) {
        if (connector().sharesSessions() && !needsSavepoints && !hasChangedRows()) {
            work.accept(this);
        } else {
            outsideTransaction(work);
        }
    }

    /** Rolls back what is open and gives the connection back. */
    @Override
    public void close() {
        if (closed) {
            return;
        }
        closed = true;
        rollback();
        if (isBroken()) {
            loan.discard();
        } else {
            loan.giveBack();
        }
    }
}
