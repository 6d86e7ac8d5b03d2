package dev.tufa.runtime.spi;

import dev.tufa.api.Limits;
import dev.tufa.calcite.dialect.Dialect;
import dev.tufa.error.TufaException;
import dev.tufa.mapping.layout.Table;
import dev.tufa.mapping.layout.TableSize;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;

/**
 * One backend connection inside a transaction. It caches prepared statements, honours cancellation
 * and timeouts, and turns every {@link SQLException} into a {@link TufaException} that keeps it as
 * its cause.
 */
public interface SqlSession {
    /** Sets a statement's parameters. */
    @FunctionalInterface
    interface Binder {
        Binder NONE = statement -> {};

        void bind(PreparedStatement statement) throws SQLException;
    }

    /** Sets a statement's parameters from one item of a batch. */
    @FunctionalInterface
    interface ItemBinder<T> {
        void bind(PreparedStatement statement, T item) throws SQLException;
    }

    /** Reads the current row of a result. */
    @FunctionalInterface
    interface RowReader<T> {
        T read(ResultSet row) throws SQLException;
    }

    /** Work that needs the JDBC connection itself, such as metadata or COPY. */
    @FunctionalInterface
    interface ConnectionWork<T> {
        T apply(Connection connection) throws SQLException;
    }

    /** The name of the backend, as its JDBC URLs spell it. */
    String backendName();

    Dialect dialect();

    Limits limits();

    /** The SQL schema that holds this Tufa database, unquoted. */
    String schemaName();

    /** Runs a query and streams its rows. Several results may be open at once, even of one statement. */
    <T> Cursor<T> query(String sql, Binder binder, RowReader<T> reader);

    /** Runs a query and reads all its rows. */
    <T> List<T> list(String sql, Binder binder, RowReader<T> reader);

    /** Runs a statement that changes rows and returns some, and reads them all. */
    <T> List<T> updateReturning(String sql, Binder binder, RowReader<T> reader);

    /**
     * The same, and commits the transaction in the same round trip unless the statement fails. It needs a backend on
     * which a failure aborts the transaction.
     */
    <T> List<T> updateAndCommit(String sql, Binder binder, RowReader<T> reader);

    /** Runs a statement and returns how many rows it changed. */
    long update(String sql, Binder binder);

    /** Runs a statement once for each item, as a JDBC batch, and returns the counts. */
    <T> int[] batch(String sql, Collection<T> items, ItemBinder<T> binder);

    /** Runs a statement without parameters that is not worth caching, such as DDL. */
    void execute(String sql);

    /** Lends the connection. The work must not commit, roll back or close it. */
    <T> T withConnection(ConnectionWork<T> work);

    /** Lets the backend call Java functions, and says whether it can. Nothing is stored in the database. */
    boolean lend(LentFunctions functions);

    /** The backend's estimates for those of the tables that have any. */
    Map<Table.Named, TableSize> measure(Set<Table.Named> tables);

    /** A new shipment of rows, if the backend has those. */
    Optional<Shipment> shipment();

    /** Whether all the transaction's statements read one snapshot. Only a joined transaction can lack one. */
    boolean hasSnapshot();

    /** Whether the next statement is sure to see every commit so far, so that no second connection need look. */
    boolean seesEveryCommit();

    /** Runs work where each statement commits: on a second connection, if a transaction is open on this one. */
    void outsideTransaction(Consumer<SqlSession> work);

    /** Runs DDL that would commit the transaction: outside it, unless a second connection is scarce and that loses nothing. */
    void runCommittingDdl(Consumer<SqlSession> work);

    /** Fails if the running query was cancelled or has timed out. Cheap enough for any loop. */
    void checkCancelled();
}
