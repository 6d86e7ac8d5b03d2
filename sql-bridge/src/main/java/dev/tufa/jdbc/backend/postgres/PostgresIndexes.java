package dev.tufa.jdbc.backend.postgres;

import static dev.tufa.jdbc.backend.postgres.PostgresObjects.with;

import dev.tufa.jdbc.backend.ObjectMarker;
import dev.tufa.jdbc.backend.PublishTarget;
import dev.tufa.jdbc.bridge.storage.ExpressionIndex;
import dev.tufa.mapping.layout.Identifiers;
import dev.tufa.mapping.layout.Table;
import dev.tufa.runtime.spi.SqlSession;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Keeps the expression indexes that serve one database's published views. Their names tell them from all others. */
record PostgresIndexes(SqlSession session) {
    private static final String INDEXES = """
        SELECT i.relname, n.nspname, t.relname
        FROM pg_class i JOIN pg_index x ON x.indexrelid = i.oid JOIN pg_class t ON t.oid = x.indrelid
          JOIN pg_namespace n ON n.oid = t.relnamespace
        WHERE starts_with(i.relname, ?) ORDER BY 1""";

    private static final String OWNED = "SELECT pg_has_role(relowner, 'USAGE') FROM pg_class WHERE oid = ?::regclass";
    private static final String FILLED = "SELECT pg_relation_size(?::regclass) > 0";
    private static final Set<String> LOCK_NOT_AVAILABLE = Set.of("55P03");

    private record Present(String name, Table.Named table) {}

    void replaceWith(Set<ExpressionIndex> indexes) {
        String prefix = "tufa_" + ObjectMarker.digest(session.schemaName()) + "$";
        Map<String, ExpressionIndex> missing = new LinkedHashMap<>();
        indexes.forEach(index ->
                missing.put(prefix + ObjectMarker.digest(index.table().fromItem() + index.expression()), index));
        for (Present index : session.list(
                INDEXES,
                with(prefix),
                row -> new Present(row.getString(1), new Table.Named(List.of(row.getString(2), row.getString(3)))))) {
            if (missing.remove(index.name()) == null && holds(OWNED, index.table())) {
                String drop =
                        "DROP INDEX " + Identifiers.qualified(index.table().sqlSchema(), index.name());
                if (indexes.isEmpty()) {
                    session.execute(drop);
                } else {
                    // A schema change does not wait for the table's readers: the next one tries again.
                    Attempt.succeeds(
                            session, "LOCK TABLE " + index.table().fromItem() + " NOWAIT; " + drop, LOCK_NOT_AVAILABLE);
                }
            }
        }
        create(missing);
    }

    private void create(Map<String, ExpressionIndex> indexes) {
        Set<Table.Named> changed = new LinkedHashSet<>();
        indexes.forEach((name, index) -> {
            Table.Named table = index.table();
            // An account can publish without owning Tufa's tables. Indexes on mapped tables were asked for.
            if (!table.sqlSchema().equals(session.schemaName()) || holds(OWNED, table)) {
                PublishTarget.executeRequested(
                        session,
                        "CREATE INDEX " + Identifiers.quote(name) + " ON " + table.fromItem() + " (("
                                + index.expression() + "))",
                        "Cannot index " + table.fromItem() + " for its published views.");
                changed.add(table);
            }
        });
        // The planner has no statistics for the expressions until then.
        changed.stream()
                .filter(table -> holds(FILLED, table))
                .forEach(table -> session.execute("ANALYZE (SKIP_LOCKED) " + table.fromItem()));
    }

    private boolean holds(String question, Table.Named table) {
        return session.list(question, with(table.fromItem()), row -> row.getBoolean(1))
                .get(0);
    }
}
