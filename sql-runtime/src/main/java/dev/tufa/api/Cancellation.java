package dev.tufa.api;

import dev.tufa.runtime.spi.CancellationSignal;

/** Stops the queries that were given it, and the backend's work on them, from another thread. It cannot be reset. */
public interface Cancellation {
    /** A new handle, for {@link QueryOptions#withCancellation}. */
    static Cancellation create() {
        return new CancellationSignal();
    }

    /** Stops those queries that are running, and makes the others fail as they start. */
    void cancel();

    boolean isCancelled();
}
