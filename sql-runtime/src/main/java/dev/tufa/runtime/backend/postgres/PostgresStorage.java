package dev.tufa.runtime.backend.postgres;

import dev.tufa.error.TufaException;
import dev.tufa.mapping.layout.Column;
import dev.tufa.mapping.layout.ColumnType;
import dev.tufa.mapping.layout.Identifiers;
import dev.tufa.mapping.tables.Index;
import dev.tufa.mapping.tables.InstanceTable;
import dev.tufa.mapping.tables.StoredTable;
import dev.tufa.runtime.spi.SqlSession;
import dev.tufa.runtime.tables.Sql;
import dev.tufa.runtime.tables.StorageDialect;
import dev.tufa.runtime.tables.Tuple;
import dev.tufa.runtime.tables.UserTableDialect;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.StringJoiner;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** Storage on PostgreSQL. */
record PostgresStorage(SqlSession session) implements StorageDialect {
    private static final String IN_SCHEMA = " = (SELECT oid FROM pg_catalog.pg_namespace WHERE nspname = ?)";
    private static final String LOCK_NOT_AVAILABLE = "55P03";

    /** From this many rows, a savepoint costs less than {@code ON CONFLICT}, which probes twice. */
    private static final int BULK_ROWS = 200;

    @Override
    public Set<String> occupiedNames() {
        return new HashSet<>(session.list(
                "SELECT relname FROM pg_catalog.pg_class WHERE relnamespace" + IN_SCHEMA
                        + " UNION ALL SELECT typname FROM pg_catalog.pg_type WHERE typnamespace" + IN_SCHEMA,
                statement -> {
                    statement.setString(1, session.schemaName());
                    statement.setString(2, session.schemaName());
                },
                row -> row.getString(1)));
    }

    @Override
    public void create(List<StoredTable> tables) {
        StringJoiner script = new StringJoiner(";\n");
        script.add(
                "CREATE SEQUENCE IF NOT EXISTS " + Sql.qualified(session, ID_SEQUENCE) + " INCREMENT BY " + ID_BLOCK);
        for (StoredTable table : tables) {
            script.add(
                    "CREATE TABLE " + table.sql() + " " + Sql.definition(table, session.dialect()::columnDefinition));
            script.add("COMMENT ON TABLE " + table.sql() + " IS '" + StorageDialect.mark(table.name()) + "'");
            table.indexes().forEach(index -> script.add(definition(table, index)));
            replicaIdentity(table).ifPresent(script::add);
        }
        session.execute(script.toString());
    }

    /**
     * A B-tree refuses long text, so it holds a prefix, and a hash index keeps text unique. Empty columns are left out,
     * so a row pays only for the indexes of its own type.
     */
    private String definition(StoredTable table, Index index) {
        String name = Identifiers.quote(index.name());
        if (isExclusion(index)) {
            return "ALTER TABLE " + table.sql() + " ADD CONSTRAINT " + name + " EXCLUDE USING hash ("
                    + Sql.name(index.first()) + " WITH =)" + filter(index) + ";\n" + prefixIndex(table, index);
        } else if (index.first().isUnbounded()) {
            return prefixIndex(table, index);
        }
        List<Column> bounded =
                index.columns().stream().filter(column -> !column.isUnbounded()).toList();
        return "CREATE " + (index.unique() ? "UNIQUE " : "") + "INDEX " + name + " ON " + table.sql() + " ("
                + Sql.names(bounded) + ")" + filter(index);
    }

    /** The planner ignores the statistics of a partial index, so the prefix gets its own. */
    private String prefixIndex(StoredTable table, Index index) {
        String prefix = session.dialect().indexedPrefix(Sql.name(index.first())).orElseThrow();
        return "CREATE INDEX " + Identifiers.quote(prefixName(index)) + " ON " + table.sql() + " (" + prefix + ")"
                + filter(index) + ";\nCREATE STATISTICS " + Sql.qualified(session, prefixName(index)) + " ON (" + prefix
                + ") FROM " + table.sql();
    }

    /** No other name of Tufa's holds a dollar sign. */
    private static String prefixName(Index index) {
        return index.unique() ? index.name() + "$" : index.name();
    }

    private static String filter(Index index) {
        return index.first().nullable() ? " WHERE (" + Sql.name(index.first()) + " IS NOT NULL)" : "";
    }

    private static boolean isExclusion(Index index) {
        return index.unique() && index.first().isUnbounded();
    }

    /** A published table refuses deletes unless it has a primary key or this. */
    private static Optional<String> replicaIdentity(StoredTable table) {
        return table.primaryKey().isEmpty()
                ? Optional.of("ALTER TABLE " + table.sql() + " REPLICA IDENTITY FULL")
                : Optional.empty();
    }

    @Override
    public void succeed(StoredTable old, StoredTable successor) {
        PostgresSuccession.run(session, old, successor);
    }

    /** Format 1 has SP-GiST indexes on text, only the hash index on unique text, and no replica identities. */
    @Override
    public void upgrade(List<StoredTable> tables) {
        Set<String> done = new HashSet<>(session.list(
                "SELECT stxname FROM pg_catalog.pg_statistic_ext WHERE stxnamespace" + IN_SCHEMA,
                statement -> statement.setString(1, session.schemaName()),
                row -> row.getString(1)));
        for (StoredTable table : tables) {
            replicaIdentity(table).ifPresent(session::execute);
            List<Index> old = table.indexes().stream()
                    .filter(index -> index.first().isUnbounded() && !done.contains(prefixName(index)))
                    .toList();
            for (Index index : old) {
                session.execute(dropPrefixIndex(index) + ";\n" + prefixIndex(table, index));
            }
            if (!old.isEmpty()) {
                session.execute("ANALYZE " + table.sql());
            }
        }
    }

    private String dropPrefixIndex(Index index) {
        String name = Sql.qualified(session, prefixName(index));
        return "DROP INDEX IF EXISTS " + name + ";\nDROP STATISTICS IF EXISTS " + name;
    }

    @Override
    public boolean tryReserve(StoredTable table) {
        String lock = "LOCK TABLE " + table.sql() + " IN ACCESS EXCLUSIVE MODE NOWAIT";
        return attempt(() -> session.execute(lock), LOCK_NOT_AVAILABLE);
    }

    @Override
    public void alter(StoredTable before, StoredTable after) {
        String alter = "ALTER TABLE " + after.sql();
        StringJoiner script = new StringJoiner(";\n");
        for (Column column : after.columns()) {
            if (!before.columns().contains(column)) {
                script.add(alter + " ADD COLUMN " + Sql.name(column) + " "
                        + session.dialect().columnDefinition(column.type()));
            }
        }
        for (Index index : before.indexes()) {
            if (!after.indexes().contains(index)) {
                if (isExclusion(index)) {
                    script.add(alter + " DROP CONSTRAINT " + Identifiers.quote(index.name()));
                }
                script.add(
                        index.first().isUnbounded()
                                ? dropPrefixIndex(index)
                                : "DROP INDEX " + Sql.qualified(session, index.name()));
            }
        }
        after.indexes().stream()
                .filter(index -> !before.indexes().contains(index))
                .forEach(index -> script.add(definition(after, index)));
        session.execute(script.toString());
    }

    @Override
    public List<String> markedTables() {
        return session.list(
                "SELECT relname FROM pg_catalog.pg_class WHERE relkind = 'r' AND relnamespace" + IN_SCHEMA
                        + " AND pg_catalog.obj_description(oid, 'pg_class') = '" + StorageDialect.mark("")
                        + "' || relname",
                statement -> statement.setString(1, session.schemaName()),
                row -> row.getString(1));
    }

    @Override
    public void dropIfIdle(String name) {
        // It may be being read, have a view that depends on it, or be another role's: a later sweep tries again.
        attempt(
                () -> session.execute(
                        "SET LOCAL lock_timeout = 20; DROP TABLE IF EXISTS " + Sql.qualified(session, name)),
                LOCK_NOT_AVAILABLE,
                "2BP01",
                "42501");
    }

    @Override
    public long nextIdBlock() {
        return session.list(
                        "SELECT nextval(CAST(? AS regclass))",
                        statement -> statement.setString(1, Sql.qualified(session, ID_SEQUENCE)),
                        row -> row.getLong(1))
                .get(0);
    }

    @Override
    public String nextIdBlockSql() {
        return "nextval(" + session.dialect().quoteString(Sql.qualified(session, ID_SEQUENCE)) + ")";
    }

    /** {@code ON CONFLICT} passes over a row that the snapshot sees, and fails on one it does not. */
    @Override
    public boolean insert(StoredTable table, List<Column> columns, List<Tuple> rows) {
        boolean guarded = table.indexes().stream().anyMatch(Index::unique)
                || !(table.primaryKey().isEmpty() || table.primaryKey().contains(InstanceTable.ID));
        if (guarded && rows.size() >= BULK_ROWS && attempt(() -> insert(table, columns, rows, ""), "23505", "23P01")) {
            return true;
        }
        return insert(table, columns, rows, guarded ? " ON CONFLICT DO NOTHING" : "") == rows.size();
    }

    private long insert(StoredTable table, List<Column> columns, List<Tuple> rows, String ending) {
        String start = Sql.insertInto(table, columns);
        if (rows.size() == 1) {
            return session.update(
                    start + Sql.values(columns) + ending,
                    statement -> rows.get(0).bind(statement, columns));
        }
        if (columns.stream().anyMatch(column -> column.type() instanceof ColumnType.Mapped)) {
            String sql = start + Sql.values(columns) + ending;
            return IntStream.of(session.batch(sql, rows, (statement, row) -> row.bind(statement, columns)))
                    .sum();
        }
        String arrays =
                Sql.join(columns, ", ", column -> "unnest(" + session.dialect().arrayPlaceholder(column.type()) + ")");
        return session.update(start + "SELECT " + arrays + ending, statement -> {
            for (int index = 0; index < columns.size(); index++) {
                session.dialect()
                        .bindArray(statement, index + 1, columns.get(index).type(), Tuple.column(rows, index));
            }
        });
    }

    /** Runs work that may fail in one of the given ways, without losing the transaction if it does. */
    private boolean attempt(Runnable work, String... expectedStates) {
        return attempt(work, failure -> Sql.hasState(failure, expectedStates));
    }

    @Override
    public boolean attempt(Runnable work, Predicate<TufaException> expected) {
        session.execute("SAVEPOINT tufa_attempt");
        boolean done = StorageDialect.super.attempt(work, expected);
        session.execute((done ? "" : "ROLLBACK TO SAVEPOINT tufa_attempt; ") + "RELEASE SAVEPOINT tufa_attempt");
        return done;
    }

    @Override
    public boolean searchesByArray() {
        return true;
    }

    @Override
    public boolean hasSharedRowLocks() {
        return true;
    }

    @Override
    public String pinClause() {
        return "FOR KEY SHARE";
    }

    /** Vacuuming marks the new pages as visible to all, which lets hops read only the index. */
    @Override
    public boolean analyzeUpTo(StoredTable table, long rows) {
        AtomicBoolean analyzed = new AtomicBoolean();
        session.outsideTransaction(outside -> {
            List<Double> known = outside.list(
                    "SELECT reltuples FROM pg_catalog.pg_class WHERE oid = CAST(? AS regclass)",
                    statement -> statement.setString(1, table.sql()),
                    row -> row.getDouble(1));
            if (known.get(0) <= (double) rows) {
                outside.execute("VACUUM (ANALYZE, SKIP_LOCKED, TRUNCATE false) " + table.sql());
                analyzed.set(true);
            }
        });
        return analyzed.get();
    }

    @Override
    public UserTableDialect userTables() {
        return new PostgresUserTables();
    }
}
