package dev.tufa.runtime.catalog;

import dev.tufa.runtime.session.Sessions;
import dev.tufa.runtime.spi.SqlSession;
import dev.tufa.runtime.tables.StorageDialect;

/** What a backend provides so that Tufa can keep a catalog and tables of its own there. */
public interface NativeStorage {
    /** Creates and fills Tufa's tables through a session. */
    StorageDialect tables(SqlSession session);

    /** The locking that orders schema changes and writes in one database. */
    SchemaGuard guard(CatalogTable table, Sessions sessions);

    /** Whether DDL is part of a transaction, rather than committing it. */
    boolean hasTransactionalDdl();

    /** A query for the column names of a table, given its SQL schema and name, whatever the account's rights. */
    String columnsQuery();

    /** A query that has a row if the SQL schema of the given name exists. */
    String schemaQuery();
}
