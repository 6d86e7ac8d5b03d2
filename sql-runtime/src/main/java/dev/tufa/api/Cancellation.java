package dev.tufa.api;

import org.jspecify.annotations.Nullable;

/** Stops one query, and the backend's work on it, from another thread. It cannot be reset. */
public final class Cancellation {
    private volatile boolean cancelled;
    private volatile @Nullable Runnable listener;

    /** Stops the query if it is running, and makes it fail at once if it has yet to start. */
    public void cancel() {
        cancelled = true;
        Runnable current = listener;
        if (current != null) {
            current.run();
        }
    }

    public boolean isCancelled() {
        return cancelled;
    }

    /** Replaces what {@link #cancel} calls. The query that is given this handle sets it. */
    public void onCancel(Runnable action) {
        listener = action;
    }
}
