package dev.tufa.runtime.spi;

import dev.tufa.api.Cancellation;
import java.util.ArrayList;
import java.util.List;

/** The implementation of {@link Cancellation}, which running work can poll or listen to. */
public final class CancellationSignal implements Cancellation {
    private final List<Runnable> listeners = new ArrayList<>(1);
    private volatile boolean cancelled;

    /** The signal behind a handle of the API. */
    public static CancellationSignal of(Cancellation handle) {
        if (handle instanceof CancellationSignal signal) {
            return signal;
        }
        throw new IllegalArgumentException("The cancellation was not made by Cancellation.create().");
    }

    @Override
    public void cancel() {
        List<Runnable> present;
        synchronized (this) {
            cancelled = true;
            present = List.copyOf(listeners);
        }
        present.forEach(Runnable::run);
    }

    @Override
    public boolean isCancelled() {
        return cancelled;
    }

    /** Has {@link #cancel} run an action until it is forgotten. If that has happened already, the action runs now. */
    public void listen(Runnable action) {
        synchronized (this) {
            listeners.add(action);
        }
        if (cancelled) {
            action.run();
        }
    }

    public synchronized void forget(Runnable action) {
        listeners.remove(action);
    }
}
