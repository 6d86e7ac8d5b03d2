package dev.tufa.jdbc.backend.h2;

import dev.tufa.jdbc.backend.ObjectMarker;
import dev.tufa.jdbc.backend.PublishTarget;
import dev.tufa.jdbc.backend.PublishedObject;
import dev.tufa.jdbc.bridge.text.SqlFlavour;
import dev.tufa.runtime.spi.SqlSession;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * Publishes views to H2. DDL there commits the open transaction, so the views are changed on a second connection. That
 * is done as the last step before the schema commit, after checking for name clashes and dependent views.
 */
final class H2Target extends PublishTarget {

    private static final String OBJECTS = """
      SELECT t.TABLE_SCHEMA, t.TABLE_NAME, COALESCE(v.VIEW_DEFINITION, '')
      FROM INFORMATION_SCHEMA.TABLES t LEFT JOIN INFORMATION_SCHEMA.VIEWS v
        ON v.TABLE_SCHEMA = t.TABLE_SCHEMA AND v.TABLE_NAME = t.TABLE_NAME
      WHERE t.TABLE_SCHEMA = ? OR v.VIEW_DEFINITION IS NOT NULL
      ORDER BY 1, 2""";

    private record Existing(String sqlSchema, String name, String definition) {}

    H2Target(SqlSession session, SqlFlavour flavour, String sqlSchema) {
        super(session, flavour, folded(session, sqlSchema));
    }

    @Override
    public String nameFor(String name) {
        return folded(session, name);
    }

    private static String folded(SqlSession session, String name) {
        boolean upper =
                session.withConnection(connection -> connection.getMetaData().storesUpperCaseIdentifiers());
        return upper ? name.toUpperCase(Locale.ROOT) : name.toLowerCase(Locale.ROOT);
    }

    /** Nothing to do: a migration on H2 makes new tables, and drops the old ones only after the commit. */
    @Override
    public void detach() {}

    @Override
    public void replaceWith(List<PublishedObject> objects) {
        List<Existing> existing = session.list(
                OBJECTS,
                statement -> statement.setString(1, sqlSchema),
                row -> new Existing(row.getString(1), row.getString(2), row.getString(3)));
        Set<String> wanted = objects.stream().map(PublishedObject::name).collect(Collectors.toSet());
        List<String> statements = new ArrayList<>(List.of("CREATE SCHEMA IF NOT EXISTS " + flavour.quote(sqlSchema)));
        for (Existing object : existing.stream()
                .filter(object -> object.sqlSchema().equals(sqlSchema))
                .toList()) {
            boolean own = ObjectMarker.origin(session.schemaName(), object.name(), object.definition())
                    .isPresent();
            if (!own && wanted.contains(object.name())) {
                throw nameTaken(object.name());
            } else if (own && !wanted.contains(object.name())) {
                checkUnused(object.name(), existing);
                statements.add("DROP VIEW " + qualified(object.name()) + " RESTRICT");
            }
        }
        objects.forEach(object -> statements.addAll(definition(object)));
        session.outsideTransaction(aside -> statements.forEach(aside::execute));
    }

    private void checkUnused(String name, List<Existing> existing) {
        List<String> dependents = existing.stream()
                .filter(view -> view.definition().contains(qualified(name)))
                .map(view -> "view " + view.sqlSchema() + "." + view.name())
                .toList();
        if (!dependents.isEmpty()) {
            throw dependedOn(name, dependents);
        }
    }

    private List<String> definition(PublishedObject view) {
        String mark = ObjectMarker.of(session.schemaName(), view.name(), view.origin());
        return List.of(
                "CREATE OR REPLACE VIEW " + qualified(view.name()) + " AS " + view.query(flavour, List.of(), mark),
                "COMMENT ON VIEW " + qualified(view.name()) + " IS "
                        + (view.remarks().isEmpty() ? "NULL" : flavour.string(view.remarks())));
    }
}
