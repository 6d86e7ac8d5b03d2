package dev.tufa.runtime.session;

import java.sql.SQLException;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/** Opens connections on demand and keeps at most one idle, with no thread of its own. */
final class UnpooledConnections implements ConnectionSource {
    /** After this long, a connection to a server is tested before it is lent, as a pool would do. */
    private static final long TRUSTED_NANOSECONDS = TimeUnit.MILLISECONDS.toNanos(500);

    private static final int TEST_SECONDS = 5;

    private final Connector connector;
    private final boolean remote;
    private final boolean keepsOne;
    private final AtomicReference<@Nullable Lent> idle = new AtomicReference<>();
    private final Set<Lent> open = ConcurrentHashMap.newKeySet();

    UnpooledConnections(Connector connector, boolean keepsOne) {
        this.connector = connector;
        this.remote = !connector.isEmbedded();
        this.keepsOne = keepsOne;
    }

    @Override
    public Loan borrow() throws SQLException {
        Lent loan = idle.getAndSet(null);
        if (loan == null || !loan.isUsable()) {
            loan = new Lent(new PhysicalConnection(connector, connector.connect()));
            open.add(loan);
        }
        return loan;
    }

    @Override
    public void close() {
        Lent unused = idle.getAndSet(null);
        if (unused != null) {
            unused.close();
        }
        for (Lent loan : open) {
            loan.connection.abandon();
            loan.close();
        }
    }

    private final class Lent implements Loan {
        private final PhysicalConnection connection;
        private long idleSince;

        Lent(PhysicalConnection connection) {
            this.connection = connection;
        }

        @Override
        public PhysicalConnection connection() {
            return connection;
        }

        @Override
        public void giveBack() {
            idleSince = remote ? System.nanoTime() : 0;
            if (!keepsOne || !idle.compareAndSet(null, this)) {
                close();
            }
        }

        @Override
        public void discard() {
            close();
            Lent suspect = idle.getAndSet(null);
            if (suspect != null) {
                suspect.close();
            }
        }

        /** Closes an idle connection that the server, or the network, has dropped meanwhile. */
        boolean isUsable() {
            if (!remote || System.nanoTime() - idleSince < TRUSTED_NANOSECONDS || connection.isValid(TEST_SECONDS)) {
                return true;
            }
            close();
            return false;
        }

        void close() {
            open.remove(this);
            connection.close();
        }
    }
}
