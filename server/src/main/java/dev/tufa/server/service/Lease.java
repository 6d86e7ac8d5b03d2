package dev.tufa.server.service;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import dev.tufa.api.Cancellation;
import dev.tufa.api.QueryOptions;
import dev.tufa.server.error.Errors;
import dev.tufa.server.error.Refusal;
import dev.tufa.server.error.ServerError;
import dev.tufa.server.users.User;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Consumer;
import java.util.function.Supplier;

/**
 * A client's hold on a transaction. Its requests run one at a time in their order of arrival, and any thread can end
 * it, which stops the running one.
 */
public final class Lease {

    private final User owner;
    private final ReentrantLock turn = new ReentrantLock(true);
    private final Cancellation cancellation = Cancellation.create();
    private final CompletableFuture<ServerError> ending = new CompletableFuture<>();
    private final Deque<Runnable> cleanUps = new ArrayDeque<>();
    private final Errors errors;
    private volatile long lastUsed = System.nanoTime();
    private long started;
    private Duration lifetime = Duration.ZERO;
    private boolean expires;

    Lease(User owner, Errors errors) {
        this.owner = owner;
        this.errors = errors;
    }

    public User owner() {
        return owner;
    }

    QueryOptions options() {
        return QueryOptions.DEFAULT.withCancellation(cancellation);
    }

    /** Adds something to undo at the end; the last comes first. Only work that is in {@link #use} may call it. */
    void atEnd(Runnable cleanUp) {
        cleanUps.push(cleanUp);
    }

    /** Has requests fail once this time has passed. Ending a lease that is not in use is up to the caller. */
    void expireAfter(Duration limit) {
        started = System.nanoTime();
        lifetime = limit;
        expires = true;
    }

    ServerError expiry() {
        return Refusal.EXPIRED.error(lifetime.toMillis());
    }

    /** Runs a request.  */
    public <T> T use(Supplier<T> work) {
        turn.lock();
        try {
            checkOpen();
            return work.get();
        } catch (RuntimeException | Error failure) {
            throw errors.of(failure);
        } finally {
            lastUsed = System.nanoTime();
            turn.unlock();
        }
    }

    /** The same for a request whose failure ends the lease. If that has ended meanwhile, its reason is the failure. */
    <T> T useOrEnd(Supplier<T> work) {
        return use(() -> {
            try {
                return work.get();
            } catch (RuntimeException | Error failure) {
                throw end(errors.of(failure));
            }
        });
    }

    /** Waits for permits, until the time is up or the lease ends. The thread is interrupted only within this wait. */
    boolean awaitPermits(Semaphore semaphore, int permits, Duration wait) {
        Thread waiter = Thread.currentThread();
        Set<Thread> waiting = ConcurrentHashMap.newKeySet();
        waiting.add(waiter);
        whenEnding(reason -> {
            synchronized (waiting) {
                waiting.forEach(Thread::interrupt);
            }
        });
        try {
            return semaphore.tryAcquire(permits, wait.toNanos(), TimeUnit.NANOSECONDS);
        } catch (InterruptedException ended) {
            return false;
        } finally {
            synchronized (waiting) {
                waiting.clear();
            }
            Thread.interrupted();
        }
    }

    void checkOpen() {
        if (expires && !ending.isDone() && System.nanoTime() - started > lifetime.toNanos()) {
            throw end(expiry());
        } else if (ending.isDone()) {
            throw ending.join();
        }
    }

    public boolean isOpen() {
        return !ending.isDone();
    }

    /** Whether no request has run for so long. */
    boolean isIdleFor(Duration limit) {
        return !turn.isLocked() && System.nanoTime() - lastUsed > limit.toNanos();
    }

    /** Calls the listener with the reason as the lease starts to end. It must not block. */
    public void whenEnding(Consumer<ServerError> listener) {
        CompletableFuture<Void> unused = ending.thenAccept(listener);
    }

    /** Stops the running request, waits for it and frees everything. Returns the first reason that was given. */
    @CanIgnoreReturnValue
    ServerError end(ServerError reason) {
        ending.complete(reason);
        cancellation.cancel();
        turn.lock();
        try {
            while (!cleanUps.isEmpty()) {
                try {
                    cleanUps.pop().run();
                } catch (RuntimeException | Error failure) {
                    errors.log(failure);
                }
            }
        } finally {
            turn.unlock();
        }
        return ending.join();
    }

    public void close() {
        end(Refusal.CLOSED.error());
    }
}
