package dev.tufa.runtime.catalog;

import dev.tufa.mapping.existing.MappedTables;
import dev.tufa.mapping.existing.RowKeys;
import dev.tufa.mapping.existing.catalog.SqlCatalog;
import dev.tufa.mapping.layout.Layout;
import dev.tufa.runtime.spi.SqlSession;
import dev.tufa.translator.schema.Schema;
import java.sql.Connection;
import java.sql.SQLException;

/** Finds the tables that a schema's mapping annotations name. */
public final class Mappings {
    private final Opener opener;

    /** Describes the tables that a connection can see. */
    public interface Opener {
        SqlCatalog open(Connection connection) throws SQLException;
    }

    public Mappings(Opener opener) {
        this.opener = opener;
    }

    /** The layout of the mapped types. It fails if an annotation has stopped fitting its table since {@code previous}. */
    public Layout resolve(Schema schema, Layout previous, SqlSession session) {
        return session.withConnection(connection -> MappedTables.resolve(schema, opener.open(connection), previous));
    }

    /** The same for a stored schema, where a table that has gone fails only the queries that need it. */
    Layout load(Schema schema, RowKeys keys, SqlSession session) {
        return session.withConnection(connection -> MappedTables.load(schema, opener.open(connection), keys));
    }

    /** A version's mapped tables as they are now. */
    public Layout reload(SchemaVersion version, SqlSession session) {
        return load(version.schema(), RowKeys.of(version.mapped()), session);
    }
}
