package dev.tufa.runtime.session;

import dev.tufa.runtime.backend.Backend;
import java.sql.SQLException;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/** Opens connections on demand and keeps at most one idle, with no thread of its own. */
final class UnpooledConnections implements ConnectionSource {
    private final Backend backend;
    private final boolean keepsOne;
    private final AtomicReference<@Nullable Lent> idle = new AtomicReference<>();
    private final Set<Lent> open = ConcurrentHashMap.newKeySet();

    UnpooledConnections(Backend backend, boolean keepsOne) {
        this.backend = backend;
        this.keepsOne = keepsOne;
    }

    @Override
    public Loan borrow() throws SQLException {
        Lent loan = idle.getAndSet(null);
        if (loan == null) {
            loan = new Lent(new PhysicalConnection(backend, backend.connect()));
            open.add(loan);
        }
        return loan;
    }

    @Override
    public void close() {
        idle.set(null);
        open.forEach(Lent::close);
    }

    private final class Lent implements Loan {
        private final PhysicalConnection connection;

        Lent(PhysicalConnection connection) {
            this.connection = connection;
        }

        @Override
        public PhysicalConnection connection() {
            return connection;
        }

        @Override
        public void giveBack() {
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

        void close() {
            open.remove(this);
            connection.close();
        }
    }
}
