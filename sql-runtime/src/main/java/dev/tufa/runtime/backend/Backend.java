package dev.tufa.runtime.backend;

import dev.tufa.api.Settings;
import dev.tufa.calcite.dialect.Dialect;
import dev.tufa.error.TufaException;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Optional;

/** One server or embedded database, and how to drive its connections. */
public sealed interface Backend permits H2Backend, PostgresBackend {
    /** The backend that the settings name. Nothing is opened yet. */
    static Backend of(Settings settings) {
        String location = settings.location().orElse("");
        if (PostgresAddress.matches(location)) {
            return new PostgresBackend(PostgresAddress.parse(location, settings));
        }
        return H2Backend.of(settings);
    }

    /** Where this is, for messages. It holds no password. */
    String describe();

    Dialect dialect();

    /** The standbys that reads should go to, if any were named. */
    Optional<Backend> replicas();

    /** Opens and sets up a connection, in auto-commit. */
    Connection connect() throws SQLException;

    /** Whether the engine runs in this JVM, so that no other process can be using the database. */
    boolean isEmbedded();

    /** Whether the backend has {@code LOCK TABLE}, and DDL that is part of a transaction. */
    boolean hasTransactionalDdl();

    /** Whether a failed statement spoils its transaction until a savepoint is rolled back to. */
    boolean failureSpoilsTransaction();

    /** Whether a query outside a transaction puts its whole result in the client's memory. */
    boolean buffersOutsideTransaction();

    /** A query for the column names of a table, given its SQL schema and name, whatever the account's rights. */
    String columnsQuery();

    /** A query that has a row if the SQL schema of the given name exists. */
    String schemaQuery();

    /** Makes the next transaction read one snapshot; or, if not {@code whole}, each statement. */
    void isolate(Connection connection, boolean whole) throws SQLException;

    /** Ends a transaction without its writes. */
    void rollBack(Connection connection) throws SQLException;

    /** Tells the backend whether the next transaction only reads. */
    void declareReadOnly(Connection connection, boolean readOnly) throws SQLException;

    /** Drops what the backend remembers of statements written for an earlier schema. */
    void forgetStatements(Connection connection) throws SQLException;

    /** Runs SQL without parameters, which may be DDL. */
    void execute(Statement statement, String sql) throws SQLException;

    /** A run of a statement, which leaves nothing behind if it fails. */
    interface Attempt<T> {
        T run() throws SQLException;
    }

    /**
     * Runs a statement of a transaction that may wait for another's rows. A backend whose waits cannot be interrupted makes
     * several short attempts, each of which can first see whether it is still wanted.
     */
    <T> T runWaiting(Connection connection, Attempt<T> attempt) throws SQLException;

    /** Stops whatever a connection is running, where closing it would not. */
    void abandon(Connection connection) throws SQLException;

    /** Stops the work on a statement, from another thread. */
    void interrupt(Connection connection, Statement statement) throws SQLException;

    /** Forgets an interrupt that came too late for its statement. */
    void clearInterrupt(Connection connection);

    /** The failure in Tufa's words. */
    TufaException translate(SQLException failure);
}
