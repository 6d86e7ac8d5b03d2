package dev.tufa.server.http;

import dev.tufa.server.service.Lease;
import dev.tufa.server.service.Transactions;
import java.io.IOException;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.eclipse.jetty.io.EndPoint;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.util.BufferUtil;
import org.eclipse.jetty.util.thread.Scheduler;
import org.jspecify.annotations.Nullable;

/**
 * Ends a request's lease if its client closes the connection. Jetty does not read while a request is handled, so this
 * polls. What it finds instead can only be a pipelined request, which the client repeats once the connection closes.
 */
final class DisconnectWatch implements Consumer<Lease> {
    private static final long POLL_MILLIS = 250;

    private final EndPoint connection;
    private final Scheduler scheduler;
    private final Transactions transactions;
    private Scheduler.@Nullable Task next;
    private boolean stopped;
    private boolean tookInput;

    DisconnectWatch(Request request, Transactions transactions) {
        connection = request.getConnectionMetaData().getConnection().getEndPoint();
        scheduler = request.getComponents().getScheduler();
        this.transactions = transactions;
    }

    @Override
    public synchronized void accept(Lease lease) {
        next = scheduler.schedule(() -> poll(lease), POLL_MILLIS, TimeUnit.MILLISECONDS);
    }

    private synchronized void poll(Lease lease) {
        if (stopped) {
            return;
        }
        int read = read();
        tookInput |= read != 0;
        if (read < 0) {
            transactions.abandon(lease);
        } else {
            accept(lease);
        }
    }

    private int read() {
        try {
            return connection.fill(BufferUtil.allocate(1 << 12));
        } catch (IOException reset) {
            return -1;
        }
    }

    /** Stops watching, and says whether the connection can serve another request. */
    synchronized boolean stop() {
        stopped = true;
        if (next != null) {
            next.cancel();
        }
        return !tookInput;
    }
}
