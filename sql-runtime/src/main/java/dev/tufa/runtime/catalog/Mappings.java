package dev.tufa.runtime.catalog;

import dev.tufa.mapping.existing.MappedTables;
import dev.tufa.mapping.layout.Layout;
import dev.tufa.runtime.session.SqlSession;
import dev.tufa.translator.schema.Schema;

/** Finds the tables that a schema's mapping annotations name. */
public final class Mappings {
    private Mappings() {}

    /** The layout of the mapped types. It fails if an annotation does not fit its table. */
    public static Layout resolve(Schema schema, SqlSession session) {
        return session.withConnection(connection -> MappedTables.resolve(schema, connection));
    }

    /** The same for a stored schema, where a table that has gone fails only the queries that need it. */
    static Layout load(Schema schema, SqlSession session) {
        return session.withConnection(connection -> MappedTables.load(schema, connection));
    }
}
