package dev.tufa.runtime.session;

import dev.tufa.mapping.layout.Table;
import dev.tufa.mapping.layout.TableSize;
import dev.tufa.runtime.spi.SqlSession;
import java.sql.SQLException;
import java.time.Duration;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;

/** A {@link SqlSession} on a borrowed connection, with the transaction control that only the engine uses. */
public final class JdbcSession extends StatementSession implements AutoCloseable {
    private final Sessions sessions;
    private final ConnectionSource.Loan loan;
    private final PhysicalConnection physical;
    private boolean inTransaction;
    private boolean committing;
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
        if (inTransaction) {
            try {
                committing = true;
                physical.jdbc().commit();
                committing = false;
                inTransaction = false;
            } catch (SQLException failure) {
                throw translate(failure);
            }
            if (hasChangedRows()) {
                connector().afterWrite(physical.jdbc());
            }
        }
    }

    /** Rolls back, if a transaction is open. A connection that cannot is not used again. */
    public void rollback() {
        closeRows();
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
            physical.useSchema(stamp);
        } catch (SQLException failure) {
            throw translate(failure);
        }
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
        sendPrelude();
        try (JdbcSession second = sessions.openSecond()) {
            second.control(control());
            second.autoCommit();
            work.accept(second);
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
