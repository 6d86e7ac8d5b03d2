package dev.tufa.runtime.backend.h2;

import dev.tufa.error.TufaException;
import dev.tufa.mapping.layout.Column;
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
import java.util.Locale;
import java.util.Set;

/** Storage on H2, where DDL commits, and so runs on a second connection. */
record H2Storage(SqlSession session) implements StorageDialect {
    private static final String DUPLICATE_KEY = "23505";

    @Override
    public Set<String> occupiedNames() {
        return new HashSet<>(session.list(
                "SELECT TABLE_NAME FROM INFORMATION_SCHEMA.TABLES WHERE TABLE_SCHEMA = ?1"
                        + " UNION ALL SELECT INDEX_NAME FROM INFORMATION_SCHEMA.INDEXES WHERE INDEX_SCHEMA = ?1",
                statement -> statement.setString(1, session.schemaName()),
                row -> row.getString(1).toLowerCase(Locale.ROOT)));
    }

    @Override
    public void create(List<StoredTable> tables) {
        session.runCommittingDdl(outside -> {
            outside.execute("CREATE SEQUENCE IF NOT EXISTS " + Sql.qualified(session, ID_SEQUENCE)
                    + " START WITH 1 INCREMENT BY " + ID_BLOCK + " NO CACHE");
            for (StoredTable table : tables) {
                outside.execute("CREATE TABLE " + table.sql() + " COMMENT '" + StorageDialect.mark(table.name()) + "' "
                        + Sql.definition(table, session.dialect()::columnDefinition));
                table.indexes().forEach(index -> outside.execute(definition(table, index)));
            }
        });
    }

    private String definition(StoredTable table, Index index) {
        // Every index entry already holds the row's id.
        List<Column> columns = index.columns().stream()
                .filter(column -> !column.equals(InstanceTable.ID))
                .toList();
        return "CREATE " + (index.unique() ? "UNIQUE " : "") + "INDEX " + Sql.qualified(session, index.name()) + " ON "
                + table.sql() + " (" + Sql.names(columns) + ")";
    }

    @Override
    public void succeed(StoredTable old, StoredTable successor) {
        List<String> grants = session.list(
                "SELECT RIGHTS, GRANTEE FROM INFORMATION_SCHEMA.RIGHTS WHERE TABLE_SCHEMA = ? AND TABLE_NAME = ?",
                statement -> {
                    statement.setString(1, old.sqlSchema());
                    statement.setString(2, old.name());
                },
                row -> "GRANT " + row.getString(1) + " ON " + successor.sql() + " TO "
                        + Identifiers.quote(row.getString(2)));
        if (!grants.isEmpty()) {
            session.runCommittingDdl(outside -> grants.forEach(outside::execute));
        }
    }

    @Override
    public boolean tryReserve(StoredTable table) {
        return false;
    }

    @Override
    public void alter(StoredTable before, StoredTable after) {
        throw TufaException.internal("A table cannot be altered inside an H2 transaction.");
    }

    @Override
    public List<String> markedTables() {
        return session.list(
                "SELECT TABLE_NAME FROM INFORMATION_SCHEMA.TABLES WHERE TABLE_SCHEMA = ? AND REMARKS = '"
                        + StorageDialect.mark("") + "' || TABLE_NAME",
                statement -> statement.setString(1, session.schemaName()),
                row -> row.getString(1));
    }

    @Override
    public void dropIfIdle(String name) {
        try {
            session.execute("DROP TABLE IF EXISTS " + Sql.qualified(session, name) + " RESTRICT");
        } catch (TufaException failure) {
            // It is locked, or a view depends on it: a later sweep tries again.
            if (!Sql.hasState(failure, "HYT00", "90107")) {
                throw failure;
            }
        }
    }

    @Override
    public long nextIdBlock() {
        String sql = "SELECT NEXT VALUE FOR " + Sql.qualified(session, ID_SEQUENCE);
        // H2 commits the sequence's new value by itself.
        return session.withConnection(connection -> H2Commits.alone(
                connection,
                () -> session.list(sql, SqlSession.Binder.NONE, row -> row.getLong(1))
                        .get(0)));
    }

    @Override
    public boolean insert(StoredTable table, List<Column> columns, List<Tuple> rows) {
        String sql = Sql.insertInto(table, columns) + Sql.values(columns);
        try {
            // A JDBC batch would go on after a failure, and wait for a lock once for each row.
            for (Tuple row : rows) {
                session.update(sql, statement -> row.bind(statement, columns));
            }
            return true;
        } catch (TufaException failure) {
            if (Sql.hasState(failure, DUPLICATE_KEY)) {
                return false;
            }
            throw failure;
        }
    }

    @Override
    public boolean searchesByArray() {
        return false;
    }

    @Override
    public boolean hasSharedRowLocks() {
        return false;
    }

    @Override
    public String pinClause() {
        return "FOR UPDATE";
    }

    /** H2 does this itself, as part of the commit. */
    @Override
    public boolean analyzeUpTo(StoredTable table, long rows) {
        return true;
    }

    @Override
    public UserTableDialect userTables() {
        return new H2UserTables();
    }
}
