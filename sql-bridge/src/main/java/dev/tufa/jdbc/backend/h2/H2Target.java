package dev.tufa.jdbc.backend.h2;

import static java.util.Objects.requireNonNull;

import dev.tufa.jdbc.backend.Grant;
import dev.tufa.jdbc.backend.ObjectMarker;
import dev.tufa.jdbc.backend.PublishTarget;
import dev.tufa.jdbc.backend.PublishedObject;
import dev.tufa.jdbc.bridge.text.SqlFlavour;
import dev.tufa.mapping.layout.SqlType;
import dev.tufa.runtime.spi.SqlSession;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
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

    private static final String COLUMNS = """
        SELECT COLUMN_NAME, DATA_TYPE = 'CHARACTER VARYING' FROM INFORMATION_SCHEMA.COLUMNS
        WHERE TABLE_SCHEMA = ? AND TABLE_NAME = ? ORDER BY ORDINAL_POSITION""";

    private static final String GRANTS = """
        SELECT TABLE_NAME, PRIVILEGE_TYPE, GRANTEE FROM INFORMATION_SCHEMA.TABLE_PRIVILEGES WHERE TABLE_SCHEMA = ?""";

    private static final String GRANTEES = """
        SELECT USER_NAME FROM INFORMATION_SCHEMA.USERS UNION SELECT ROLE_NAME FROM INFORMATION_SCHEMA.ROLES""";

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

    /** H2's {@code IN} misses a padded value that its {@code =} finds. */
    @Override
    public boolean showsAsStored(SqlType type) {
        return type != SqlType.CHAR;
    }

    /** Nothing to do: a migration on H2 makes new tables, and drops the old ones only after the commit. */
    @Override
    public void detach() {}

    @Override
    public void replaceWith(List<PublishedObject> objects) {
        List<Existing> existing = existing();
        Set<String> wanted = objects.stream().map(PublishedObject::name).collect(Collectors.toSet());
        List<String> statements = new ArrayList<>(List.of("CREATE SCHEMA IF NOT EXISTS " + flavour.quote(sqlSchema)));
        for (Existing object : existing.stream()
                .filter(object -> object.sqlSchema().equals(sqlSchema))
                .toList()) {
            boolean own = origin(object).isPresent();
            if (!own && wanted.contains(object.name())) {
                throw nameTaken(object.name());
            } else if (own && !wanted.contains(object.name())) {
                checkUnused(object.name(), existing);
                statements.add("DROP VIEW " + qualified(object.name()) + " RESTRICT");
            }
        }
        // H2 keeps grants with a view's name. Those of a view that goes, or whose name passes to another, must move.
        Map<String, String> names = new HashMap<>();
        origins(existing).forEach((name, origin) -> names.put(origin, name));
        objects.forEach(object -> names.remove(object.origin(), object.name()));
        List<Grant> displaced = grants().stream()
                .filter(grant -> names.containsKey(grant.origin()))
                .toList();
        for (Grant grant : displaced) {
            statements.add(
                    0,
                    "REVOKE " + grant.privilege() + " ON " + qualified(requireNonNull(names.get(grant.origin())))
                            + " FROM " + flavour.quote(grant.grantee()));
        }
        objects.forEach(object -> statements.addAll(definition(object)));
        session.outsideTransaction(aside -> statements.forEach(aside::execute));
        if (!displaced.isEmpty()) {
            restore(displaced);
        }
    }

    private List<Existing> existing() {
        return session.list(
                OBJECTS,
                statement -> statement.setString(1, sqlSchema),
                row -> new Existing(row.getString(1), row.getString(2), row.getString(3)));
    }

    private Optional<String> origin(Existing object) {
        return ObjectMarker.origin(session.schemaName(), object.name(), object.definition());
    }

    /** The origin of each published view, by its name. */
    private Map<String, String> origins(List<Existing> existing) {
        Map<String, String> origins = new TreeMap<>();
        existing.stream()
                .filter(object -> object.sqlSchema().equals(sqlSchema))
                .forEach(object -> origin(object).ifPresent(origin -> origins.put(object.name(), origin)));
        return origins;
    }

    @Override
    public List<Grant> grants() {
        Map<String, String> origins = origins(existing());
        return session
                .list(
                        GRANTS,
                        statement -> statement.setString(1, sqlSchema),
                        row -> new Grant(
                                origins.getOrDefault(row.getString(1), ""),
                                "",
                                row.getString(2),
                                row.getString(3),
                                "",
                                false))
                .stream()
                .filter(grant -> !grant.origin().isEmpty())
                .toList();
    }

    @Override
    public void restore(List<Grant> grants) {
        List<String> grantees = session.list(GRANTEES, SqlSession.Binder.NONE, row -> row.getString(1));
        List<String> statements = new ArrayList<>();
        origins(existing())
                .forEach((name, origin) -> grants.stream()
                        .filter(grant -> grant.origin().equals(origin) && grantees.contains(grant.grantee()))
                        .forEach(grant -> statements.add("GRANT " + grant.privilege() + " ON " + qualified(name)
                                + " TO " + flavour.quote(grant.grantee()))));
        session.outsideTransaction(aside -> statements.forEach(aside::execute));
    }

    /** H2's views do not hold up an {@code ALTER TABLE}, which commits at once. */
    @Override
    public void alter(String sql) {
        session.outsideTransaction(aside -> executeRequested(aside, sql, "H2 refused the change."));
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
        List<PublishedObject.Present> present = session.list(
                COLUMNS,
                statement -> {
                    statement.setString(1, sqlSchema);
                    statement.setString(2, view.name());
                },
                row -> new PublishedObject.Present(row.getString(1), row.getBoolean(2)));
        return List.of(
                "CREATE OR REPLACE VIEW " + qualified(view.name()) + " AS " + view.query(flavour, present, mark),
                "COMMENT ON VIEW " + qualified(view.name()) + " IS "
                        + (view.remarks().isEmpty() ? "NULL" : flavour.string(view.remarks())));
    }
}
