package dev.tufa.runtime.catalog;

import dev.tufa.mapping.existing.MappedTables;
import dev.tufa.mapping.existing.RowKeys;
import dev.tufa.mapping.layout.Layout;
import dev.tufa.runtime.session.SqlSession;
import dev.tufa.translator.schema.Schema;

/** Finds the tables that a schema's mapping annotations name. */
public final class Mappings {
    private Mappings() {}

    /** The layout of the mapped types. It fails if an annotation has stopped fitting its table since {@code previous}. */
    public static Layout resolve(Schema schema, Layout previous, SqlSession session) {
        return session.withConnection(connection -> MappedTables.resolve(schema, connection, previous));
    }

    /** The same for a stored schema, where a table that has gone fails only the queries that need it. */
    static Layout load(Schema schema, RowKeys keys, SqlSession session) {
        return session.withConnection(connection -> MappedTables.load(schema, connection, keys));
    }

    /** A version's mapped tables as they are now. */
    public static Layout reload(SchemaVersion version, SqlSession session) {
        return load(version.schema(), RowKeys.of(version.mapped()), session);
    }
}
