package dev.tufa.runtime.session;

import dev.tufa.api.Access;
import dev.tufa.calcite.dialect.Dialect;
import dev.tufa.error.ErrorCode;
import dev.tufa.error.TufaException;
import dev.tufa.mapping.layout.Table;
import dev.tufa.mapping.layout.TableSize;
import dev.tufa.runtime.spi.LentFunctions;
import dev.tufa.runtime.spi.Shipment;
import dev.tufa.runtime.spi.SqlSession;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Opens and drives the connections to one server or embedded database. The defaults suit an ordinary JDBC driver. */
public interface Connector {
    /** The location, for messages. It holds no password. */
    String describe();

    /** Opens and sets up a connection, in auto-commit. Its transactions must each read one snapshot. */
    Connection connect() throws SQLException;

    /** Puts back what Tufa changes on a connection of the application's. */
    interface Restorer {
        void restore() throws SQLException;
    }

    /** Notes the state of a connection that the application's pool has lent, and that is in auto-commit. */
    default Restorer borrow(Connection connection) throws SQLException {
        return () -> {};
    }

    /** Whether the transaction that is open on a connection has changed anything. */
    default boolean hasUncommittedChanges(Connection connection) throws SQLException {
        return false;
    }

    /**
     * Whether others use the backend's sessions between Tufa's transactions, so that no setting may be left on one and a
     * second may be hard to get. It is known after the first connection.
     */
    default boolean sharesSessions() {
        return false;
    }

    /** What each transaction must run first, to make up for settings that the session does not keep. */
    default Optional<Prelude> opening() {
        return Optional.empty();
    }

    /** Runs the rest of the session's transaction under a role and settings. */
    default void assume(SqlSession session, Access access) {
        throw new TufaException(
                ErrorCode.INVALID_ACCESS, "Only PostgreSQL has a role and settings for each transaction.");
    }

    /** Whether it is certain that no transaction has committed since the connection's snapshot was taken. */
    default boolean provesNoCommitSinceSnapshot(Connection connection) throws SQLException {
        return false;
    }

    /** Whether {@code REPEATABLE READ} takes its snapshot of each table only when a statement first names it. */
    default boolean snapshotsTablesLazily() {
        return false;
    }

    /** Whether a statement may be answered from a result that an earlier transaction left, unless Tufa ended that one. */
    default boolean keepsResults() {
        return false;
    }

    /** This database's own variant of the backend's dialect, if it has one. It is known after the first connection. */
    default Optional<Dialect> dialect() {
        return Optional.empty();
    }

    /** The driver's failure as one of Tufa's errors. */
    TufaException translate(SQLException failure);

    /** Whether a statement failed only because it was prepared before a column changed its type. */
    default boolean isStale(SQLException failure) {
        return false;
    }

    /** Estimates of those tables that have any, from the backend's own statistics. It must lock none of them. */
    default Map<Table.Named, TableSize> measure(Connection connection, Set<Table.Named> tables) throws SQLException {
        return Map.of();
    }

    /** A new shipment of rows to a statement of the session, if the backend has a better way than arrays or {@code VALUES}. */
    default Optional<Shipment> shipment(SqlSession session) {
        return Optional.empty();
    }

    /** Whether the driver takes rows in batches of the fetch size. If not, the step to any row may wait for the backend. */
    default boolean honoursFetchSize() {
        return true;
    }

    /** Whether a query whose result is closed before its end keeps its memory until the statement is closed. */
    default boolean keepsUnfinishedQueries() {
        return false;
    }

    /** The standbys that reads should go to, if any were named. */
    default Optional<Connector> replicas() {
        return Optional.empty();
    }

    /** Whether the engine runs in this JVM, so that no other process can be using the database. */
    default boolean isEmbedded() {
        return false;
    }

    /** Whether a failed statement aborts its transaction until a savepoint is rolled back to. */
    default boolean failureAbortsTransaction() {
        return false;
    }

    /** Whether a query outside a transaction puts its whole result in the client's memory. */
    default boolean buffersOutsideTransaction() {
        return false;
    }

    /** Chooses between one snapshot for the {@code whole} next transaction and one for each statement, if the costs differ. */
    default void isolate(Connection connection, boolean whole) throws SQLException {}

    /** Makes what was committed as durable as the settings ask, where the backend's commit does not. */
    default void sync(Connection connection) throws SQLException {}

    /** Upkeep that follows the commit of a transaction that changed rows. The commit stands whatever it does. */
    default void afterWrite(Connection connection) {}

    /** Makes Java functions callable from SQL, if the backend runs in this process. */
    default boolean lend(Connection connection, LentFunctions functions) {
        return false;
    }

    default void commit(Connection connection) throws SQLException {
        connection.commit();
    }

    default void rollBack(Connection connection) throws SQLException {
        connection.rollback();
    }

    /** Tells the backend whether the next transaction only reads. */
    default void declareReadOnly(Connection connection, boolean readOnly) throws SQLException {}

    /** Whether the backend might answer a statement from results that it cached before its transaction last wrote. */
    default boolean mayReadStaleResults(String sql) {
        return false;
    }

    /** Drops the cached results that the open transaction's writes have outdated. */
    default void expireResults(Connection connection) throws SQLException {}

    /** Runs SQL without parameters, which may be DDL. */
    default void execute(Statement statement, String sql) throws SQLException {
        statement.execute(sql);
    }

    /** A run of a statement, which leaves nothing behind if it fails. */
    interface Attempt<T> {
        T run() throws SQLException;
    }

    /**
     * Runs a statement that may wait for a row lock. A backend that cannot interrupt such a wait makes several short
     * attempts, each of which first checks for cancellation.
     */
    default <T> T runWaiting(Connection connection, Attempt<T> attempt) throws SQLException {
        return attempt.run();
    }

    /** Stops whatever a connection is running, if closing it would not. */
    default void abandon(Connection connection) throws SQLException {}

    /** Stops a running statement, from another thread. */
    default void interrupt(Connection connection, Statement statement) throws SQLException {
        statement.cancel();
    }

    /** Clears an interrupt that arrived after its statement had ended. */
    default void clearInterrupt(Connection connection) {}
}
