package dev.tufa.backend.duckdb;

import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.nio.ByteBuffer;
import org.duckdb.DuckDBConnection;
import org.jspecify.annotations.Nullable;

/**
 * Stops what a DuckDB connection is doing. A streamed query does most of its work while rows are fetched, and then the driver's
 * {@code cancel} does nothing. So this calls the native function beneath it.
 */
final class Interrupter {
    private static final Field HANDLE;
    private static final Method INTERRUPT;

    static {
        try {
            HANDLE = DuckDBConnection.class.getDeclaredField("connRef");
            INTERRUPT = Class.forName("org.duckdb.DuckDBNative")
                    .getDeclaredMethod("duckdb_jdbc_interrupt", ByteBuffer.class);
            HANDLE.setAccessible(true);
            INTERRUPT.setAccessible(true);
        } catch (ReflectiveOperationException otherVersion) {
            throw new LinkageError("This version of DuckDB's driver is not supported.", otherVersion);
        }
    }

    private @Nullable DuckDBConnection connection;

    Interrupter(DuckDBConnection connection) {
        this.connection = connection;
    }

    synchronized void interrupt() {
        try {
            if (connection != null) {
                INTERRUPT.invoke(null, HANDLE.get(connection));
            }
        } catch (ReflectiveOperationException failure) {
            throw new LinkageError("DuckDB's driver cannot be interrupted.", failure);
        }
    }

    /** This must precede the closing of the connection, which frees its native handle. */
    synchronized void end() {
        connection = null;
    }
}
