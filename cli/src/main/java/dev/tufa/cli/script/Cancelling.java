package dev.tufa.cli.script;

import dev.tufa.api.Cancellation;
import dev.tufa.api.QueryOptions;
import dev.tufa.runtime.spi.CancellationSignal;

/** Calls a stop action, such as {@code Statement.cancel}, if the user cancels while some work is running. */
final class Cancelling {
    private Cancelling() {}

    interface Work<E extends Exception> {
        void run() throws E;
    }

    static <E extends Exception> void during(QueryOptions options, Runnable stop, Work<E> work) throws E {
        Cancellation cancellation = options.cancellation();
        if (cancellation == null) {
            work.run();
            return;
        }
        CancellationSignal signal = CancellationSignal.of(cancellation);
        signal.listen(stop);
        try {
            work.run();
        } finally {
            signal.forget(stop);
        }
    }
}
