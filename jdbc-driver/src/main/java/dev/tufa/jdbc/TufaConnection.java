package dev.tufa.jdbc;

import dev.tufa.api.Access;
import java.sql.Connection;
import java.sql.SQLException;

/** A connection of this driver. Behind a pool's proxy, reach it with {@code unwrap(TufaConnection.class)}. */
public interface TufaConnection extends Connection {
    /** Creates the bridge's tables as views in a SQL schema of the backend, and updates them at every schema change. */
    Publication publish(String sqlSchema) throws SQLException;

    /** Drops what {@link #publish} made in a SQL schema, and stops keeping it. */
    void unpublish(String sqlSchema) throws SQLException;

    /**
     * Runs the next transaction under a PostgreSQL role and settings, until it commits or rolls back. Auto-commit must be
     * off, and the transaction must not have run a statement yet.
     */
    void setLocalAccess(Access access) throws SQLException;
}
