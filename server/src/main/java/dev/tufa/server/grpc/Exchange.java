package dev.tufa.server.grpc;

import com.google.protobuf.MessageLite;
import dev.tufa.server.error.Refusal;
import dev.tufa.server.error.ServerError;
import dev.tufa.server.service.Lease;
import dev.tufa.server.service.Transactions;
import io.grpc.stub.ServerCallStreamObserver;
import io.grpc.stub.StreamObserver;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * The two streams of a call, for one worker thread that blocks on them. Each has back-pressure, so neither side can
 * fill the other's memory. The transport's threads only ever queue a message or wake the worker.
 */
final class Exchange<I extends MessageLite, O> implements StreamObserver<I> {
    private static final long MOST_QUEUED_BYTES = 4 << 20;

    /** What a message costs in the queue beyond its bytes. */
    private static final int MESSAGE_OVERHEAD = 256;

    private final ServerCallStreamObserver<O> call;
    private final Transactions transactions;
    private final Duration idleTimeout;
    private final Deque<I> queue = new ArrayDeque<>();
    private long queuedBytes;
    private boolean owesRequest = true;
    private boolean inputEnded;
    private boolean abandoned;
    private @Nullable ServerError stopped;
    private @Nullable Lease lease;

    Exchange(StreamObserver<O> replies, Transactions transactions, Duration idleTimeout) {
        call = (ServerCallStreamObserver<O>) replies;
        this.transactions = transactions;
        this.idleTimeout = idleTimeout;
        call.disableAutoRequest();
        call.setOnReadyHandler(this::wake);
        call.setOnCancelHandler(this::abandon);
    }

    /** Ties a lease to the call, so that each ends with the other. */
    void hold(Lease held) {
        boolean gone;
        synchronized (this) {
            lease = held;
            gone = abandoned;
        }
        held.whenEnding(this::stop);
        if (gone) {
            transactions.abandon(held);
        }
    }

    /** Stops the work of a client that no longer wants it. */
    void abandon() {
        Lease held;
        synchronized (this) {
            abandoned = true;
            held = lease;
        }
        stop(Refusal.CLOSED.error());
        if (held != null) {
            transactions.abandon(held);
        }
    }

    synchronized boolean isAbandoned() {
        return abandoned;
    }

    /** Frees what the call holds, and waits for that. */
    void release() {
        Lease held;
        synchronized (this) {
            held = lease;
            queue.clear();
        }
        if (held != null) {
            held.close();
        }
    }

    private synchronized void stop(ServerError reason) {
        if (stopped == null) {
            stopped = reason;
        }
        notifyAll();
    }

    private synchronized void wake() {
        notifyAll();
    }

    @Override
    public synchronized void onNext(I message) {
        queue.add(message);
        queuedBytes += message.getSerializedSize() + MESSAGE_OVERHEAD;
        owesRequest = true;
        requestIfRoom();
        notifyAll();
    }

    @Override
    public synchronized void onCompleted() {
        inputEnded = true;
        notifyAll();
    }

    @Override
    public void onError(Throwable cancelled) {
        abandon();
    }

    private void requestIfRoom() {
        if (owesRequest && queuedBytes < MOST_QUEUED_BYTES) {
            owesRequest = false;
            call.request(1);
        }
    }

    /** The next message, or null after the last. Nothing is read before the first call, so the token can be checked. */
    synchronized @Nullable I receive(Duration limit) {
        requestIfRoom();
        await(() -> stopped != null || inputEnded || !queue.isEmpty(), limit);
        if (stopped != null) {
            throw stopped;
        }
        I message = queue.poll();
        if (message != null) {
            queuedBytes -= message.getSerializedSize() + MESSAGE_OVERHEAD;
            requestIfRoom();
        }
        return message;
    }

    @Nullable
    I receive() {
        return receive(idleTimeout);
    }

    /** Waits until the client has taken what was sent before. */
    void awaitRoom() {
        if (!call.isReady()) {
            synchronized (this) {
                await(() -> stopped != null || call.isReady(), idleTimeout);
                if (stopped != null) {
                    throw stopped;
                }
            }
        }
    }

    void send(O message) {
        call.onNext(message);
    }

    private synchronized void await(BooleanSupplier condition, Duration limit) {
        long deadline = System.nanoTime() + limit.toNanos();
        try {
            while (!condition.getAsBoolean()) {
                long left = deadline - System.nanoTime();
                if (left <= 0) {
                    throw Refusal.IDLE.error(limit.toMillis());
                }
                TimeUnit.NANOSECONDS.timedWait(this, left);
            }
        } catch (InterruptedException stopping) {
            throw Refusal.STOPPING.error();
        }
    }
}
