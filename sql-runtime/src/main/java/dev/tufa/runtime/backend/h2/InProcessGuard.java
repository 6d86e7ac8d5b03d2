package dev.tufa.runtime.backend.h2;

import dev.tufa.error.ErrorCode;
import dev.tufa.error.TufaException;
import dev.tufa.runtime.catalog.CatalogTable;
import dev.tufa.runtime.catalog.LockMode;
import dev.tufa.runtime.catalog.SchemaGuard;
import dev.tufa.runtime.catalog.WeakValues;
import dev.tufa.runtime.constraint.PlayerClaims;
import dev.tufa.runtime.session.JdbcSession;
import dev.tufa.runtime.session.JoinedSession;
import dev.tufa.runtime.session.Sessions;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * The schema lock of an embedded database. No other process can open it, so a semaphore and counters that this JVM
 * shares take the place of locks in the backend.
 */
final class InProcessGuard implements SchemaGuard {
    private static final int ALL_PERMITS = 1 << 20;
    private static final long POLL_MILLIS = 100;
    private static final WeakValues<List<String>, Shared> SHARED = new WeakValues<>();

    private final CatalogTable table;
    private final Duration lockTimeout;
    private final Shared shared;

    private static final class Shared {
        /** A writer takes one, and a schema transaction all. */
        final Semaphore permits = new Semaphore(ALL_PERMITS, true);

        /** Odd while a schema change is being committed. */
        final AtomicLong epoch = new AtomicLong();

        final AtomicLong commits = new AtomicLong();
        final PlayerClaims players = new PlayerClaims();

        /** The locks of joined transactions, each with the application's transaction, until whose end it may be held. */
        final Map<Held, Object> lingering = new ConcurrentHashMap<>();

        /** Nothing reports the end of the application's transaction, so whoever needs a lock looks for it. */
        void releaseEnded() {
            for (Held held : lingering.keySet()) {
                lingering.computeIfPresent(held, (same, transaction) -> {
                    if (H2Connector.H2.isOpen(transaction)) {
                        return transaction;
                    }
                    held.noteCommit();
                    held.letGo();
                    return null;
                });
            }
        }
    }

    InProcessGuard(CatalogTable table, Sessions sessions) {
        this.table = table;
        this.lockTimeout = sessions.settings().limits().lockTimeout();
        try (JdbcSession session = sessions.open()) {
            String file = session.script("SELECT DATABASE_PATH()").orElseGet(sessions.connector()::describe);
            this.shared = SHARED.get(List.of(file, table.database()), Shared::new);
        }
    }

    @Override
    public long epoch() {
        long epoch = shared.epoch.get();
        return epoch % 2 == 0 ? epoch : UNSETTLED;
    }

    @Override
    public Locks locks(JdbcSession session) {
        shared.releaseEnded();
        return new Held(session);
    }

    private final class Held implements Locks {
        private final JdbcSession session;
        private final long commitsAtStart = shared.commits.get();
        private final PlayerClaims.Claimant claimant = shared.players.begin();
        private int permits;
        private boolean lingers;

        Held(JdbcSession session) {
            this.session = session;
        }

        @Override
        public Optional<String> readStamp() {
            return session.script(table.select(CatalogTable.STAMP));
        }

        @Override
        public boolean acquire(LockMode lockMode, String stamp, boolean waits) {
            if (session instanceof JoinedSession joined) {
                Object callers = transactionOf(joined);
                takeOver(callers);
                shared.lingering.put(this, callers);
            }
            int wanted = (lockMode.covers(LockMode.SOLE_WRITER) ? ALL_PERMITS : 1) - permits;
            long deadline = System.nanoTime() + (waits ? lockTimeout.toNanos() : 0);
            try {
                // A writer that turns to the schema must not queue behind one that waits for it.
                boolean taken = wanted <= 0 || (permits > 0 && shared.permits.tryAcquire(wanted));
                while (!taken) {
                    shared.releaseEnded();
                    long left = Math.min(deadline - System.nanoTime(), TimeUnit.MILLISECONDS.toNanos(POLL_MILLIS));
                    taken = shared.permits.tryAcquire(wanted, left, TimeUnit.NANOSECONDS);
                    if (!taken) {
                        giveUpIfDue(deadline);
                    }
                }
            } catch (InterruptedException interrupted) {
                Thread.currentThread().interrupt();
                throw new TufaException(
                        ErrorCode.CANCELLED, "The thread was interrupted while it waited for a lock.", interrupted);
            }
            permits += Math.max(wanted, 0);
            return true;
        }

        private static Object transactionOf(JoinedSession joined) {
            Object transaction = H2Connector.H2.transaction(joined.connection());
            if (transaction == null) {
                throw new TufaException(ErrorCode.CANNOT_JOIN, "The connection is not one to this embedded database.");
            }
            return transaction;
        }

        /** Takes the permits of other joins of the same transaction, which it would otherwise wait for. */
        private void takeOver(Object transaction) {
            shared.lingering.forEach((earlier, its) -> {
                if (its.equals(transaction) && !earlier.equals(this)) {
                    permits += earlier.permits;
                    earlier.permits = 0;
                    lingers = true;
                    earlier.lingers = true;
                }
            });
        }

        private void giveUpIfDue(long deadline) {
            session.checkCancelled();
            if (System.nanoTime() - deadline >= 0) {
                throw new TufaException(
                                ErrorCode.TRANSACTION_CONFLICT,
                                "Another transaction held a lock for longer than lockTimeout.")
                        .withHint("A schema transaction and any other that writes wait for each other.");
            }
        }

        @Override
        public Optional<PlayerClaims.Claimant> claimant() {
            return Optional.of(claimant);
        }

        @Override
        public boolean missedNothing() {
            return shared.commits.get() == commitsAtStart;
        }

        @Override
        public boolean sawEveryCommit() {
            return !(session instanceof JoinedSession) && shared.lingering.isEmpty() && missedNothing();
        }

        @Override
        public void commit(String stamp) {
            try {
                session.commit();
            } finally {
                lingers = session instanceof JoinedSession;
                if (!lingers) {
                    noteCommit();
                }
            }
        }

        private void noteCommit() {
            shared.commits.incrementAndGet();
            claimant.committed();
        }

        @Override
        public void commitSchema(String stamp, @Nullable String next) {
            shared.epoch.incrementAndGet();
            try {
                commit(stamp);
            } finally {
                shared.epoch.incrementAndGet();
            }
        }

        @Override
        public void release() {
            if (!lingers) {
                shared.lingering.remove(this);
                letGo();
            }
        }

        private synchronized void letGo() {
            claimant.withdraw();
            shared.permits.release(permits);
            permits = 0;
        }
    }
}
