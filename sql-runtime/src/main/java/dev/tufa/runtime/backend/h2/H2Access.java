package dev.tufa.runtime.backend.h2;

import dev.tufa.runtime.spi.LentFunctions;
import java.sql.Connection;
import java.sql.Driver;
import java.sql.SQLException;
import java.sql.Statement;
import org.jspecify.annotations.Nullable;

/** All that needs H2's own classes, which {@link H2Loader} may keep apart from the application's. */
public interface H2Access {
    Driver driver();

    /** Stops the statement that a connection is running. */
    void interrupt(Connection connection, Statement statement) throws SQLException;

    /** Sets how long an embedded connection waits for a lock, at no cost and inside any transaction; returns the old limit. */
    int setLockTimeout(Connection connection, int milliseconds);

    /** The transaction that is open on an embedded connection, or null for a connection to a server. */
    @Nullable
    Object transaction(Connection connection);

    /** Whether a {@link #transaction} has yet to end. */
    boolean isOpen(Object transaction);

    /** Forgets an interrupt that arrived after its statement had ended. */
    void clearInterrupt(Connection connection);

    /** Lets an embedded database reuse the dead space in its file, and has a mostly dead file rewritten when it closes. */
    void reclaimSpace(Connection connection);

    /** Whether a connection in this process has changes to commit. */
    boolean hasChanges(Connection connection);

    /** The file of an embedded database that can be written. */
    @Nullable
    String fileName(Connection connection);

    /** Has the header of an embedded database's file name the last commit, where recovery starts. */
    void writeHeader(Connection connection) throws SQLException;

    /** The size of an embedded database's file, or 0. */
    long fileSize(Connection connection);

    /** Makes Java functions callable from SQL until the database closes, if it is in this process. */
    boolean lend(Connection connection, LentFunctions functions);
}
