package dev.tufa.calcite.dialect;

/** A fact about a database engine that decides between plans. How a plan is then spelt is up to the {@link Dialect}. */
public enum Capability {
    /** A subquery or table function in {@code FROM} can refer to the tables before it. */
    LATERAL,
    /** {@code WITH RECURSIVE ... UNION} removes duplicates, and so ends on cyclic data. */
    RECURSIVE_UNION,
    /** The JDBC driver can bind an array to one parameter. Without it, rows are sent as a {@code VALUES} list. */
    ARRAY_PARAMETERS,
    /** Every join is a nested loop and no subquery is materialised, so the order of joins decides the cost. */
    NESTED_LOOPS_ONLY,
    /** {@code GROUP BY} an indexed column reads the table in that index's order, whatever that costs. */
    GROUPS_IN_INDEX_ORDER,
    /** Tufa's indexes leave out nulls, and so serve only a query that leaves them out too. */
    INDEXES_OMIT_NULLS,
    /** {@code COUNT(DISTINCT x)} is cheaper than counting the rows of a {@code SELECT DISTINCT x}. */
    CHEAP_COUNT_DISTINCT,
    /** A subquery's rows can come back inside the enclosing row, as JSON, which saves a round trip. */
    NESTED_READS,
    /** A join can look rows up by index in a union whose branches have a {@code WHERE}. */
    PROBES_FILTERED_UNIONS,
    /** A query can use several processors, but only if all its rows are asked for at once. */
    PARALLEL_UNLESS_STREAMED,
    /** The engine runs in this JVM, so rows cost nothing to send. */
    EMBEDDED,
    /**
     * A statement outside a transaction reads all its tables from one snapshot, even those that only the subqueries of
     * a derived table read.
     */
    SNAPSHOTS_NESTED_TABLES,
    /** A {@code WITH} item can change a table, so one statement can both write and return the rows that it wrote from. */
    WRITES_IN_WITH,

    /** The engine has {@code FULL JOIN}. */
    FULL_JOIN,
    /** The engine has {@code ROLLUP}, {@code CUBE} and {@code GROUPING SETS}. */
    GROUPING_SETS,
    /** A grouped expression is recognised where it is part of a larger one. */
    NESTED_GROUP_KEYS,
    /** The engine has {@code INTERSECT ALL} and {@code EXCEPT ALL}. */
    COUNTING_SET_OPERATIONS,
    /** The engine has {@code DISTINCT ON}, with any {@code ORDER BY}. Without it, {@code QUALIFY} may stand in. */
    DISTINCT_ON,
    /** By default null sorts after every value, whatever the engine's settings. */
    NULLS_HIGH,
    /** An array can hold arrays of different lengths. */
    NESTED_ARRAYS,
    /** A series of integers can refer to the tables before it, although the engine has no {@link #LATERAL} otherwise. */
    LATERAL_SERIES,
    /** A subquery can refer only to the query right around it, only in its {@code WHERE}, and only if it is a plain join. */
    SHALLOW_CORRELATION_ONLY,
    /** {@code WITH RECURSIVE} fails beyond a few rounds, and so is of no use. */
    SHALLOW_RECURSION_ONLY,
    /** A {@code WITH} item is computed anew wherever it is read. */
    REPEATS_WITH_ITEMS,
    /** The {@code ORDER BY} of a subquery says nothing about the order of the query around it. */
    SUBQUERIES_LOSE_ORDER,
    /**
     * Tables are stored by column, and a scan skips the rows that a join has no use for at next to no cost. So every
     * column narrows a read as an index would, and a relation for all the arguments of a call beats a lateral subquery.
     */
    COLUMNAR,
    /** Even a prepared statement is planned anew each time that it runs. */
    PLANS_EVERY_CALL,
    /** A join that also matches null with null compares every pair of rows, unless it has a plain equality too. */
    HASHES_ONLY_EQUALITY
}
