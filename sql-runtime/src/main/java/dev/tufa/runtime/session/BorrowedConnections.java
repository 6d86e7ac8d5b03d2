package dev.tufa.runtime.session;

import dev.tufa.error.ErrorCode;
import dev.tufa.error.TufaException;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import javax.sql.DataSource;

/** The application's own pool. Each connection goes back as it came, with no statement of Tufa's open on it. */
final class BorrowedConnections implements ConnectionSource {
    private final Connector connector;
    private final DataSource pool;
    private final Set<Lent> lent = ConcurrentHashMap.newKeySet();

    BorrowedConnections(Connector connector, DataSource pool) {
        this.connector = connector;
        this.pool = pool;
    }

    @Override
    public Loan borrow() throws SQLException {
        Connection connection = pool.getConnection();
        try {
            boolean autoCommit = connection.getAutoCommit();
            if (!autoCommit && connector.hasUncommittedChanges(connection)) {
                throw new TufaException(
                                ErrorCode.CONNECTION_FAILED,
                                "The data source lent a connection whose transaction has uncommitted changes.")
                        .withHint("Give Tufa the pool itself, and use Database.join to share a transaction.");
            }
            connection.setAutoCommit(true);
            Lent loan =
                    new Lent(new PhysicalConnection(connector, connection), autoCommit, connector.borrow(connection));
            lent.add(loan);
            return loan;
        } catch (SQLException | RuntimeException failure) {
            connection.close();
            throw failure;
        }
    }

    @Override
    public void close() {
        for (Lent loan : lent) {
            loan.connection.abandon();
            loan.discard();
        }
    }

    private final class Lent implements Loan {
        private final PhysicalConnection connection;
        private final boolean autoCommit;
        private final Connector.Restorer restorer;

        Lent(PhysicalConnection connection, boolean autoCommit, Connector.Restorer restorer) {
            this.connection = connection;
            this.autoCommit = autoCommit;
            this.restorer = restorer;
        }

        @Override
        public PhysicalConnection connection() {
            return connection;
        }

        @Override
        public void giveBack() {
            if (!lent.remove(this)) {
                return;
            }
            try {
                connection.closeStatements();
                connection.jdbc().setAutoCommit(true);
                restorer.restore();
                connection.jdbc().setAutoCommit(autoCommit);
            } catch (SQLException broken) {
                abort();
            }
            connection.close();
        }

        /** A transaction may still be open, and switching to auto-commit would commit it. */
        @Override
        public void discard() {
            if (lent.remove(this)) {
                abort();
                connection.close();
            }
        }

        /** Closing alone would put it back in the pool. H2 ignores an abort, so the rollback is asked for too. */
        private void abort() {
            try {
                connection.jdbc().abort(Runnable::run);
                connection.jdbc().rollback();
            } catch (SQLException | RuntimeException alreadyClosed) {
                // The backend rolls back when a connection ends.
            }
        }
    }
}
