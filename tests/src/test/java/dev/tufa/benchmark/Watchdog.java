package dev.tufa.benchmark;

import java.sql.SQLException;
import java.sql.SQLTimeoutException;
import java.sql.Statement;
import java.time.Duration;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * Cancels the one running statement once it is late. {@link Statement#setQueryTimeout} would add a cost to every call,
 * and another in each driver.
 */
final class Watchdog {
    private static final long TICK_MILLIS = 100;
    private static volatile @Nullable Running running;

    static {
        Thread thread = new Thread(Watchdog::watch, "benchmark-watchdog");
        thread.setDaemon(true);
        thread.start();
    }

    private record Running(Statement statement, long deadline) {
        boolean isLate() {
            return System.nanoTime() - deadline > 0;
        }
    }

    interface Work<T> {
        T run() throws SQLException;
    }

    private Watchdog() {}

    static <T> T guard(Statement statement, Duration timeout, Work<T> work) throws SQLException {
        Running call = new Running(statement, System.nanoTime() + timeout.toNanos());
        running = call;
        try {
            return work.run();
        } catch (SQLException failure) {
            throw call.isLate() ? new SQLTimeoutException(failure) : failure;
        } finally {
            running = null;
        }
    }

    private static void watch() {
        while (true) {
            LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(TICK_MILLIS));
            Running call = running;
            try {
                if (call != null && call.isLate()) {
                    call.statement().cancel();
                }
            } catch (SQLException failure) {
                System.err.println("A late statement could not be cancelled: " + failure.getMessage());
            }
        }
    }
}
