package dev.tufa.runtime.engine;

import dev.tufa.api.Access;
import dev.tufa.runtime.catalog.Catalog;
import dev.tufa.runtime.catalog.SchemaLease;
import java.sql.Connection;
import org.jspecify.annotations.Nullable;

/**
 * Where a transaction gets its connection, and under whose rights it runs.
 *
 * @param joined the application's connection, if the transaction is part of the one that is open there
 */
record Origin(Catalog catalog, Access access, @Nullable Connection joined) {
    /** A transaction of Tufa's own. */
    static Origin own(Catalog catalog, Access access) {
        return new Origin(catalog, access, null);
    }

    SchemaLease lease() {
        return joined == null ? catalog.lease() : catalog.join(joined);
    }

    boolean isJoined() {
        return joined != null;
    }

    /**
     * Whether a writer's lock waits until the query is compiled. A joined transaction has its snapshot already, a role is
     * assumed only after the catalog is read, and a schema file allows no write that needs the lock.
     */
    boolean locksLate() {
        return isJoined()
                || !access.equals(Access.DEFAULT)
                || catalog.sessions().settings().transientSchema().isPresent();
    }
}
