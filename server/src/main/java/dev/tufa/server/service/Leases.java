package dev.tufa.server.service;

import com.google.common.util.concurrent.Uninterruptibles;
import dev.tufa.error.TufaException;
import dev.tufa.server.config.ServerOptions;
import dev.tufa.server.error.Errors;
import dev.tufa.server.error.Refusal;
import dev.tufa.server.error.ServerError;
import dev.tufa.server.users.User;
import dev.tufa.server.users.Users;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledFuture;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;

/** Limits how many transactions are open, and ends those that are too old, idle, or of a user who has changed. */
final class Leases {
    /** Long enough for a burst of short transactions to take turns. */
    private static final Duration WAIT_FOR_SLOT = Duration.ofSeconds(1);

    /** How many more may wait for a lock or a slot. Each holds a thread. */
    private static final int MOST_WAITING = 256;

    private static final long SWEEP_MILLIS = 250;

    private final ServerOptions options;
    private final Users users;
    private final Errors errors;
    private final Semaphore places;
    private final Semaphore slots;
    private final Set<Lease> open = ConcurrentHashMap.newKeySet();
    private final ScheduledThreadPoolExecutor timer = new ScheduledThreadPoolExecutor(2, Threads.named("tufa-timer"));

    /** Ending a lease waits for its request, which must not hold up the timer or a protocol's own threads. */
    private final ExecutorService enders = Executors.newCachedThreadPool(Threads.named("tufa-close"));

    private volatile boolean stopping;

    Leases(ServerOptions options, Users users, Errors errors) {
        this.options = options;
        this.users = users;
        this.errors = errors;
        places = new Semaphore(options.maxTransactions() + MOST_WAITING);
        slots = new Semaphore(options.maxTransactions(), true);
        timer.setRemoveOnCancelPolicy(true);
        ScheduledFuture<?> unused =
                timer.scheduleWithFixedDelay(this::sweep, SWEEP_MILLIS, SWEEP_MILLIS, TimeUnit.MILLISECONDS);
    }

    /** A new lease, with what the opening makes of it. If that fails, the lease ends. */
    <T> T grant(User owner, Function<Lease, T> opening) {
        if (!places.tryAcquire()) {
            throw Refusal.TOO_MANY_TRANSACTIONS.error(options.maxTransactions());
        }
        Lease lease = new Lease(owner, errors);
        return lease.useOrEnd(() -> {
            lease.atEnd(places::release);
            lease.atEnd(() -> open.remove(lease));
            open.add(lease);
            if (stopping) {
                throw Refusal.STOPPING.error();
            }
            return opening.apply(lease);
        });
    }

    /** Counts the lease as an open transaction, which may then take a connection. */
    void takeSlot(Lease lease) {
        if (!lease.awaitPermits(slots, 1, WAIT_FOR_SLOT)) {
            throw Refusal.TOO_MANY_TRANSACTIONS.error(options.maxTransactions());
        }
        lease.atEnd(slots::release);
    }

    void limitLifetime(Lease lease, Duration lifetime) {
        lease.expireAfter(lifetime);
        ScheduledFuture<?> alarm =
                timer.schedule(() -> endSoon(lease, lease.expiry()), lifetime.toNanos(), TimeUnit.NANOSECONDS);
        lease.atEnd(() -> alarm.cancel(false));
    }

    /** Ends a lease without waiting for that. */
    void endSoon(Lease lease, ServerError reason) {
        if (lease.isOpen()) {
            enders.execute(() -> lease.end(reason));
        }
    }

    int count() {
        return options.maxTransactions() - slots.availablePermits();
    }

    boolean isStopping() {
        return stopping;
    }

    /** A failure must not get out, since the timer would never sweep again. */
    private void sweep() {
        try {
            for (Lease lease : open) {
                if (lease.isIdleFor(options.idleTimeout())) {
                    endSoon(lease, Refusal.IDLE.error(options.idleTimeout().toMillis()));
                }
            }
            outdated().forEach(lease -> endSoon(lease, Refusal.CREDENTIALS_CHANGED.error()));
        } catch (TufaException unreachable) {
            // The next sweep looks again.
        } catch (RuntimeException | Error fault) {
            errors.log(fault);
        }
    }

    /** Ends the leases of users who have been deleted or have a new password. */
    void endOutdated() {
        outdated().forEach(lease -> lease.end(Refusal.CREDENTIALS_CHANGED.error()));
    }

    private List<Lease> outdated() {
        return open.stream().filter(lease -> !users.isCurrent(lease.owner())).toList();
    }

    /** Grants no more, gives the open ones their time to finish, and rolls back the rest. */
    void stop() {
        stopping = true;
        if (!awaitNone()) {
            open.forEach(lease -> endSoon(lease, Refusal.STOPPING.error()));
            awaitNone();
        }
        timer.shutdownNow();
    }

    private boolean awaitNone() {
        long deadline = System.nanoTime() + Math.max(options.shutdownGrace().toNanos(), WAIT_FOR_SLOT.toNanos());
        while (!open.isEmpty() && System.nanoTime() - deadline < 0) {
            Uninterruptibles.sleepUninterruptibly(Duration.ofMillis(10));
        }
        return open.isEmpty();
    }
}
