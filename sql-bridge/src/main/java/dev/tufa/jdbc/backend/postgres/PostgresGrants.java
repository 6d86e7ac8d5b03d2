package dev.tufa.jdbc.backend.postgres;

import static dev.tufa.jdbc.backend.postgres.PostgresObjects.with;
import static java.util.Objects.requireNonNull;

import dev.tufa.jdbc.backend.Grant;
import dev.tufa.jdbc.backend.postgres.PostgresObjects.Existing;
import dev.tufa.mapping.layout.Identifiers;
import dev.tufa.runtime.spi.SqlSession;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import java.util.stream.Collectors;

/** Reads the privileges on published objects, and gives them to the objects that take their place. */
record PostgresGrants(SqlSession session, PostgresObjects catalog, String sqlSchema) {
    /** An object always has a row, for its owner. {@code PUBLIC} is the role 0, and has an empty name. */
    private static final String GRANTS = """
        SELECT name, (item).privilege_type, COALESCE(rolname, ''), namespace || '/' || (item).grantee, (item).is_grantable
        FROM (SELECT ?::oid AS id, ?::boolean AS is_view) AS object, LATERAL (
          SELECT '' AS name, relnamespace AS namespace, aclexplode(COALESCE(relacl, acldefault('r', relowner))) AS item
          FROM pg_class WHERE oid = id AND is_view
          UNION ALL SELECT attname::text, relnamespace, aclexplode(attacl)
          FROM pg_attribute JOIN pg_class c ON c.oid = attrelid WHERE attrelid = id AND is_view
          UNION ALL SELECT '', pronamespace, aclexplode(COALESCE(proacl, acldefault('f', proowner)))
          FROM pg_proc WHERE oid = id AND NOT is_view) AS grants
        LEFT JOIN pg_roles r ON r.oid = (item).grantee""";

    private static final String STAMPS = """
        SELECT n.oid || '/' || r.oid, r.rolname
        FROM pg_namespace n, (SELECT oid, rolname::text FROM pg_roles UNION ALL SELECT 0, '') AS r WHERE n.nspname = ?""";

    List<Grant> of(Existing object) {
        String origin = requireNonNull(object.origin());
        return session.list(
                GRANTS,
                with(object.oid(), object.relation()),
                row -> new Grant(
                        origin,
                        row.getString(1),
                        row.getString(2),
                        row.getString(3),
                        row.getString(4),
                        row.getBoolean(5)));
    }

    /** Default privileges are taken back from these objects, so that a revoked one does not return. */
    void restore(List<Grant> grants) {
        if (grants.isEmpty()) {
            return;
        }
        Set<List<String>> known =
                Set.copyOf(session.list(STAMPS, with(sqlSchema), row -> List.of(row.getString(1), row.getString(2))));
        Map<String, List<Grant>> byOrigin = grants.stream()
                .filter(grant -> known.contains(List.of(grant.stamp(), grant.grantee())))
                .collect(Collectors.groupingBy(Grant::origin));
        for (Existing object : catalog.published()) {
            List<Grant> wanted = byOrigin.get(object.origin());
            if (wanted != null) {
                restore(object, wanted);
            }
        }
    }

    private void restore(Existing object, List<Grant> wanted) {
        String on = " ON "
                + (object.relation() ? Identifiers.qualified(sqlSchema, object.name()) : catalog.reference(object));
        String owner = session.list("SELECT current_user", SqlSession.Binder.NONE, row -> row.getString(1))
                .get(0);
        Set<String> columns = new HashSet<>(Set.of(""));
        catalog.columns(object).forEach(column -> columns.add(column.name()));
        StringJoiner statements = new StringJoiner("; ");
        of(object).stream()
                .filter(grant -> !grant.grantee().equals(owner))
                .map(PostgresGrants::grantee)
                .distinct()
                .forEach(grantee -> statements.add("REVOKE ALL" + on + " FROM " + grantee));
        for (Grant grant : wanted) {
            // A function that gains or loses its arguments changes its kind, and its privileges do not carry over.
            if (columns.contains(grant.column()) && grant.privilege().equals("EXECUTE") != object.relation()) {
                statements.add("GRANT " + grant.privilege()
                        + (grant.column().isEmpty() ? "" : " (" + Identifiers.quote(grant.column()) + ")") + on + " TO "
                        + grantee(grant) + (grant.grantable() ? " WITH GRANT OPTION" : ""));
            }
        }
        session.execute(statements.toString());
    }

    private static String grantee(Grant grant) {
        return grant.grantee().isEmpty() ? "PUBLIC" : Identifiers.quote(grant.grantee());
    }
}
