package dev.tufa.jdbc;

import java.sql.Connection;
import java.sql.SQLException;

/**
 * A connection of this driver. Reach it through a pool's proxy with {@code
 * connection.unwrap(TufaConnection.class)}.
 */
public interface TufaConnection extends Connection {
    /**
     * Keeps the bridge's tables as real views in a SQL schema of the backend, from now on and through
     * every later schema change.
     */
    Publication publish(String sqlSchema) throws SQLException;

    /** Drops what {@link #publish} made in a SQL schema, and stops keeping it. */
    void unpublish(String sqlSchema) throws SQLException;
}
