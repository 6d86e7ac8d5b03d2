package dev.tufa.runtime.session;

import dev.tufa.api.Cancellation;
import dev.tufa.api.QueryOptions;
import dev.tufa.error.ErrorCode;
import dev.tufa.error.TufaException;
import dev.tufa.error.stop.Checkpoint;
import dev.tufa.runtime.spi.CancellationSignal;
import dev.tufa.runtime.spi.QueryScope;
import java.util.concurrent.ScheduledFuture;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The timeout and cancellation of one query, from its start until its answers are closed. */
public final class QueryControl {
    /** A backend ignores an interrupt that arrives just before its statement, so it is repeated. */
    private static final long REPEAT_MILLIS = 100;

    /** For work that nothing stops. */
    public static final QueryControl UNLIMITED = new QueryControl(new QueryScope(QueryOptions.DEFAULT, 0));

    private final QueryOptions options;
    private final @Nullable CancellationSignal signal;
    private final Runnable listener = this::cancel;
    private final @Nullable ScheduledFuture<?> alarm;
    private volatile @Nullable ErrorCode stopped;
    private volatile @Nullable Runnable interrupter;
    private Supplier<String> comment = () -> "";

    public QueryControl(QueryOptions given) {
        this(QueryScope.of(given));
    }

    private QueryControl(QueryScope scope) {
        options = scope.options();
        Cancellation cancellation = options.cancellation();
        signal = cancellation == null ? null : CancellationSignal.of(cancellation);
        if (signal != null) {
            signal.listen(listener);
        }
        alarm = options.timeout().isZero()
                ? null
                : Timer.THREAD.schedule(
                        () -> stop(ErrorCode.TIMED_OUT), scope.remainingNanoseconds(), TimeUnit.NANOSECONDS);
    }

    int fetchSize() {
        return options.fetchSize();
    }

    /** Says how to get the SQL comment that ends each of the query's statements. */
    public void commentWith(Supplier<String> text) {
        comment = text;
    }

    String comment() {
        return comment.get();
    }

    /** Stops the query. Any thread may call it. */
    public void cancel() {
        stop(ErrorCode.CANCELLED);
    }

    /** Fails if the query has been stopped. */
    public void check() {
        if (stopped != null) {
            throw failure();
        }
    }

    /** Runs work on this thread, so that it stops with the query even while it compiles. */
    public <T extends @Nullable Object> T supervise(Supplier<T> work) {
        return Checkpoint.during(this::check, work);
    }

    /** The same for work that is all of the query. */
    public <T extends @Nullable Object> T superviseToEnd(Supplier<T> work) {
        try {
            return supervise(work);
        } finally {
            finish();
        }
    }

    public boolean isStopped() {
        return stopped != null;
    }

    /** Ends the timeout, and lets go of a cancellation that may serve many more queries. */
    public void finish() {
        if (signal != null) {
            signal.forget(listener);
        }
        if (alarm != null) {
            alarm.cancel(false);
        }
    }

    TufaException failure() {
        return stopped == ErrorCode.TIMED_OUT
                ? new TufaException(
                        ErrorCode.TIMED_OUT,
                        "The query ran longer than its timeout of "
                                + options.timeout().toMillis() + " ms.")
                : new TufaException(ErrorCode.CANCELLED, "The query was cancelled.");
    }

    /** Announces a call into the backend, and how to interrupt it. {@link #leave} must follow. */
    void enter(Runnable interrupt) {
        interrupter = interrupt;
        check();
    }

    /** Waits for any interrupt under way, which could otherwise hit the connection's next user. */
    void leave() {
        interrupter = null;
        if (stopped != null) {
            synchronized (this) {
                interrupter = null;
            }
        }
    }

    private synchronized void stop(ErrorCode reason) {
        if (stopped == null) {
            stopped = reason;
        }
        Runnable running = interrupter;
        if (running != null) {
            running.run();
            ScheduledFuture<?> unused = Timer.THREAD.schedule(() -> stop(reason), REPEAT_MILLIS, TimeUnit.MILLISECONDS);
        }
    }

    /** One thread for all timeouts, which exists only while some are pending. */
    private static final class Timer {
        static final ScheduledThreadPoolExecutor THREAD = new ScheduledThreadPoolExecutor(1, task -> {
            Thread thread = new Thread(task, "tufa-timeouts");
            thread.setDaemon(true);
            return thread;
        });

        static {
            THREAD.setRemoveOnCancelPolicy(true);
            THREAD.setKeepAliveTime(200, TimeUnit.MILLISECONDS);
            THREAD.allowCoreThreadTimeOut(true);
        }
    }
}
