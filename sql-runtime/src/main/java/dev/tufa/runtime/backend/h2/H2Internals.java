package dev.tufa.runtime.backend.h2;

import dev.tufa.runtime.spi.LentFunctions;
import java.lang.reflect.Method;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import org.h2.Driver;
import org.h2.command.CommandInterface;
import org.h2.engine.Database;
import org.h2.engine.SessionLocal;
import org.h2.jdbc.JdbcConnection;
import org.h2.message.DbException;
import org.h2.mvstore.FileStore;
import org.h2.mvstore.MVStore;
import org.h2.mvstore.RandomAccessStore;
import org.h2.mvstore.tx.Transaction;
import org.jspecify.annotations.Nullable;

/**
 * With {@link H2LentFunctions}, the only class that is linked with H2's. It is loaded with them, so it may use no other
 * class of this package.
 */
public final class H2Internals implements H2Access {
    private static final Object RECLAIMING = new Object();
    private static final @Nullable Method WRITE_HEADER = headerWriter();
    private static final int SPARSE_PERCENT = 50;
    private static final int MOST_BYTES_MOVED = 2 << 20;
    private static final long SMALL_FILE = 32L << 20;

    @Override
    public Driver driver() {
        return Driver.load();
    }

    /** A join's inner loops look only at the session's flag, which {@code Statement.cancel} does not set. */
    @Override
    public void interrupt(Connection connection, Statement statement) throws SQLException {
        SessionLocal local = local(connection);
        if (local != null) {
            local.cancel();
        } else {
            statement.cancel();
        }
    }

    @Override
    public void clearInterrupt(Connection connection) {
        SessionLocal local = local(connection);
        try {
            if (local != null) {
                local.checkCanceled();
            }
        } catch (DbException wasPending) {
            // Reporting the interrupt is what clears it.
        }
    }

    @Override
    public int setLockTimeout(Connection connection, int milliseconds) {
        SessionLocal local = local(connection);
        if (local == null) {
            return milliseconds;
        }
        int before = local.getLockTimeout();
        local.setLockTimeout(milliseconds);
        return before;
    }

    @Override
    public @Nullable Object transaction(Connection connection) {
        SessionLocal local = local(connection);
        return local == null ? null : local.getTransaction();
    }

    @Override
    public boolean isOpen(Object transaction) {
        return ((Transaction) transaction).getStatus() != Transaction.STATUS_CLOSED;
    }

    /**
     * H2 appends each commit to the file, and overwrites nothing for 45 seconds, in case newer pages have yet to reach
     * the disk. Once they are forced there, it need not wait. Its own compaction runs only if it may delay commits.
     */
    @Override
    public void reclaimSpace(Connection connection) {
        Database database = onDisk(connection);
        if (database == null) {
            return;
        }
        MVStore store = database.getStore().getMvStore();
        FileStore<?> file = store.getFileStore();
        synchronized (RECLAIMING) {
            int retention = store.getRetentionTime();
            try {
                store.sync();
                store.setRetentionTime(0);
                store.compact(SPARSE_PERCENT, MOST_BYTES_MOVED);
                store.commit();
                store.sync();
                store.executeFilestoreOperation(file::dropUnusedChunks);
            } finally {
                store.setRetentionTime(retention);
            }
        }
        boolean sparse =
                file.size() > SMALL_FILE && file.getFillRate() * file.getChunksFillRate() < SPARSE_PERCENT * 100;
        database.setCompactMode(sparse ? CommandInterface.SHUTDOWN_COMPACT : 0);
    }

    @Override
    public boolean hasChanges(Connection connection) {
        SessionLocal local = local(connection);
        return local != null && local.hasPendingTransaction();
    }

    @Override
    public @Nullable String fileName(Connection connection) {
        Database database = onDisk(connection);
        return database == null ? null : database.getName();
    }

    /**
     * When H2 2.5 puts a commit into a gap of the file that it had not foreseen, it has the header name the commit before. Recovery
     * then misses that commit, and up to 20 that follow it.
     */
    @Override
    public void writeHeader(Connection connection) throws SQLException {
        Database database = onDisk(connection);
        if (database == null) {
            return;
        }
        MVStore store = database.getStore().getMvStore();
        if (WRITE_HEADER == null || store.getAutoCommitDelay() != 0) {
            return;
        }
        try {
            store.executeFilestoreOperation(() -> {
                try {
                    WRITE_HEADER.invoke(store.getFileStore());
                } catch (ReflectiveOperationException failure) {
                    throw new IllegalStateException(failure);
                }
            });
        } catch (RuntimeException failure) {
            throw new SQLException(failure);
        }
    }

    /** Null in a version of H2 that lacks it. */
    private static @Nullable Method headerWriter() {
        try {
            Method method = RandomAccessStore.class.getDeclaredMethod("writeStoreHeader");
            method.setAccessible(true);
            return method;
        } catch (NoSuchMethodException absent) {
            return null;
        }
    }

    @Override
    public long fileSize(Connection connection) {
        Database database = onDisk(connection);
        return database == null
                ? 0
                : database.getStore().getMvStore().getFileStore().size();
    }

    @Override
    public boolean lend(Connection connection, LentFunctions functions) {
        SessionLocal local = local(connection);
        return local != null && H2LentFunctions.lend(local.getDatabase(), functions);
    }

    private static @Nullable Database onDisk(Connection connection) {
        SessionLocal local = local(connection);
        return local != null
                        && local.getDatabase().isPersistent()
                        && !local.getDatabase().isReadOnly()
                ? local.getDatabase()
                : null;
    }

    /** The session behind a connection or a pool's proxy of one, if it is in this process. */
    private static @Nullable SessionLocal local(Connection connection) {
        try {
            JdbcConnection h2 =
                    connection instanceof JdbcConnection own ? own : connection.unwrap(JdbcConnection.class);
            return h2.getSession() instanceof SessionLocal local ? local : null;
        } catch (SQLException closedOrForeign) {
            return null;
        }
    }
}
