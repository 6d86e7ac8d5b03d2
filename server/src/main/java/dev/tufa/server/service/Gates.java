package dev.tufa.server.service;

import com.google.common.util.concurrent.Uninterruptibles;
import dev.tufa.api.TransactionType;
import dev.tufa.server.error.Refusal;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Semaphore;
import java.util.function.BooleanSupplier;

/**
 * Orders this server's transactions at their opening, first come, first served: a schema transaction runs alone among
 * those that write, and a database is deleted only when none is open. The backend's locks do the same between servers.
 */
final class Gates {
    private static final int ALL_PERMITS = Integer.MAX_VALUE;

    /** A gRPC client gets no reply to its close, so its next request may overtake that. */
    private static final Duration WAIT_FOR_CLOSES = Duration.ofMillis(500);

    private final Map<String, Gate> gates = new ConcurrentHashMap<>();

    /** It exists while anyone is inside or waiting. */
    private static final class Gate {
        final Semaphore writers = new Semaphore(ALL_PERMITS, true);
        final Semaphore users = new Semaphore(ALL_PERMITS, false);
        int references;
    }

    /** Admits a transaction, and returns what lets it out. */
    Runnable enter(String database, TransactionType type, Duration wait, Lease lease) {
        int permits = switch (type) {
            case READ -> 0;
            case WRITE -> 1;
            case SCHEMA -> ALL_PERMITS;
        };
        Gate gate = reference(database);
        if (!gate.users.tryAcquire()) {
            dereference(database);
            throw Refusal.DATABASE_TO_OPEN_NOT_FOUND.error(database);
        }
        if (permits > 0 && !lease.awaitPermits(gate.writers, permits, wait)) {
            gate.users.release();
            dereference(database);
            throw Refusal.LOCK_TIMEOUT.error();
        }
        return () -> {
            gate.writers.release(permits);
            gate.users.release();
            dereference(database);
        };
    }

    /** Runs work while no transaction is open on the database. To those that try to open, it is gone. */
    boolean whileUnused(String database, BooleanSupplier work) {
        Gate gate = reference(database);
        try {
            if (!Uninterruptibles.tryAcquireUninterruptibly(gate.users, ALL_PERMITS, WAIT_FOR_CLOSES)) {
                throw Refusal.DATABASE_IN_USE.error(database);
            }
            try {
                return work.getAsBoolean();
            } finally {
                gate.users.release(ALL_PERMITS);
            }
        } finally {
            dereference(database);
        }
    }

    private Gate reference(String database) {
        return gates.compute(database, (name, known) -> {
            Gate gate = known == null ? new Gate() : known;
            gate.references++;
            return gate;
        });
    }

    private void dereference(String database) {
        gates.computeIfPresent(database, (name, gate) -> --gate.references == 0 ? null : gate);
    }
}
