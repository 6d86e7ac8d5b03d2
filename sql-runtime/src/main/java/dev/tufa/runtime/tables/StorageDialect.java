package dev.tufa.runtime.tables;

import dev.tufa.calcite.dialect.Capability;
import dev.tufa.error.TufaException;
import dev.tufa.mapping.layout.Column;
import dev.tufa.mapping.tables.StoredTable;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;

/** The DDL, bulk inserts and row locks for Tufa's own tables, which each backend spells in its own way. */
public interface StorageDialect {
    /** The sequence that hands out blocks of instance ids. */
    String ID_SEQUENCE = "tufa_ids";

    /** How many ids one step of the sequence reserves. */
    int ID_BLOCK = 4096;

    /** The comment that marks a table as made by Tufa. It stops matching if the table is renamed. */
    static String mark(String tableName) {
        return "Tufa data table " + tableName;
    }

    /** The same backend's way of writing to a user's tables. */
    UserTableDialect userTables();

    /** The names of the SQL schema that a new table or index cannot take, in lower case. */
    Set<String> occupiedNames();

    /** Creates the tables, and the id sequence if it is missing, without committing the transaction. */
    void create(List<StoredTable> tables);

    /** Gives a new table the grants of the one whose rows it takes over, and its place in whatever replicates them. */
    void succeed(StoredTable old, StoredTable successor);

    /** Claims a table for {@link #alter}, unless that would wait or could not be rolled back. */
    boolean tryReserve(StoredTable table);

    /** Adds columns to a reserved table, and adds or drops indexes. */
    void alter(StoredTable before, StoredTable after);

    /** Brings tables of storage format 1 to format 2, in place and inside the transaction. Some may be there already. */
    default void upgrade(List<StoredTable> tables) {}

    /** The names of the tables that carry Tufa's {@link #mark}. */
    List<String> markedTables();

    /** Drops a marked table, unless someone is using it. */
    void dropIfIdle(String name);

    /** The first of {@link #ID_BLOCK} sequence numbers that nobody else will get. */
    long nextIdBlock();

    /** The same as an SQL expression. Needed only with {@link Capability#WRITES_IN_WITH}. */
    default String nextIdBlockSql() {
        throw new UnsupportedOperationException("nextIdBlockSql");
    }

    /** Inserts rows, and returns false if a unique index refused one. The transaction stays usable. */
    boolean insert(StoredTable table, List<Column> columns, List<Tuple> rows);

    /**
     * Runs work, and returns false if it fails in an expected way. The transaction then stays usable, with or without the
     * work's changes.
     */
    default boolean attempt(Runnable work, Predicate<TufaException> expected) {
        try {
            work.run();
            return true;
        } catch (TufaException failure) {
            if (!expected.test(failure)) {
                throw failure;
            }
            return false;
        }
    }

    /** Whether a search for many values of a native column is best made with one array parameter. */
    boolean searchesByArray();

    /** Whether several transactions can lock a row against deletion while others still update it. */
    boolean hasSharedRowLocks();

    /** The clause that keeps selected rows from being deleted until the transaction ends. */
    String pinClause();

    /**
     * Brings a table's statistics up to date from outside the transaction, unless they were taken from more than the given number of rows.
     *
     * @return whether they are up to date now
     */
    boolean analyzeUpTo(StoredTable table, long rows);
}
