package dev.tufa.jdbc.backend.postgres;

import static java.util.Objects.requireNonNull;

import dev.tufa.jdbc.backend.ObjectMarker;
import dev.tufa.jdbc.backend.PublishTarget;
import dev.tufa.jdbc.backend.PublishedObject;
import dev.tufa.jdbc.backend.postgres.PostgresObjects.Existing;
import dev.tufa.jdbc.backend.postgres.PostgresObjects.Grant;
import dev.tufa.jdbc.backend.postgres.PostgresObjects.ViewColumn;
import dev.tufa.jdbc.bridge.text.SqlFlavour;
import dev.tufa.jdbc.bridge.typeql.GivenArguments;
import dev.tufa.runtime.spi.SqlSession;
import java.nio.charset.StandardCharsets;
import java.sql.SQLException;
import java.sql.Savepoint;
import java.sql.Statement;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Publishes to PostgreSQL, inside the schema transaction.
 *
 * <p>An object is replaced in place wherever PostgreSQL allows, which keeps its grants and the objects that depend on
 * it. Where it must be dropped and created again, its grants are copied to the new object.
 */
final class PostgresTarget extends PublishTarget {
    private static final int LONGEST_NAME = 63;

    /** The SQLSTATEs with which PostgreSQL refuses to change a view's columns or a function's signature in place. */
    private static final Set<String> CHANGED_SHAPE = Set.of("42P16", "42P13", "42701");

    private final PostgresObjects catalog;

    PostgresTarget(SqlSession session, SqlFlavour flavour, String sqlSchema) {
        super(session, flavour, sqlSchema);
        this.catalog = new PostgresObjects(session, sqlSchema);
    }

    @Override
    public String nameFor(String name) {
        String lower = name.toLowerCase(Locale.ROOT);
        String suffix = bytes(lower) <= LONGEST_NAME ? "" : "_" + ObjectMarker.digest(lower);
        String kept = lower;
        while (bytes(kept + suffix) > LONGEST_NAME) {
            kept = kept.substring(0, kept.offsetByCodePoints(kept.length(), -1));
        }
        return kept + suffix;
    }

    private static int bytes(String text) {
        return text.getBytes(StandardCharsets.UTF_8).length;
    }

    @Override
    public GivenArguments functionArguments() {
        return new PostgresArguments(flavour);
    }

    /** Replaces each object's body by an empty one with the same columns. No other transaction sees this state. */
    @Override
    public void detach() {
        for (Existing object : catalog.objects()) {
            String origin = object.origin();
            if (origin == null) {
                continue;
            }
            String mark = ObjectMarker.of(session.schemaName(), object.name(), origin);
            if (object.relation()) {
                String items = catalog.columns(object).stream()
                        .map(ViewColumn::emptyItem)
                        .collect(Collectors.joining(", "));
                session.execute("CREATE OR REPLACE VIEW " + qualified(object.name()) + " AS SELECT " + items
                        + " FROM (SELECT WHERE FALSE) AS " + mark);
            } else {
                session.execute("CREATE OR REPLACE " + reference(object) + " RETURNS " + object.result()
                        + " LANGUAGE plpgsql AS 'BEGIN /* " + mark + " */ END'");
            }
        }
    }

    @Override
    public void replaceWith(List<PublishedObject> objects) {
        if (!objects.isEmpty() && !catalog.schemaExists()) {
            session.execute("CREATE SCHEMA " + flavour.quote(sqlSchema));
        }
        Map<String, PublishedObject> wanted = new LinkedHashMap<>();
        objects.forEach(object -> wanted.put(object.origin(), object));
        Map<String, Existing> kept = new HashMap<>();
        for (Existing existing : catalog.objects()) {
            PublishedObject successor = wanted.get(existing.origin());
            if (existing.origin() == null) {
                checkFree(existing, objects);
            } else if (successor == null || successor.isView() != existing.relation()) {
                drop(existing);
            } else {
                kept.put(successor.origin(), existing);
            }
        }
        renameAll(kept, wanted);
        for (PublishedObject object : objects) {
            publish(object, kept.get(object.origin()));
        }
    }

    private void checkFree(Existing foreign, List<PublishedObject> objects) {
        if (objects.stream()
                .anyMatch(object -> object.name().equals(foreign.name()) && object.isView() == foreign.relation())) {
            throw nameTaken(foreign.name());
        }
    }

    /** Renames through temporary names, since two objects may have swapped names. */
    private void renameAll(Map<String, Existing> kept, Map<String, PublishedObject> wanted) {
        kept.replaceAll((origin, existing) ->
                existing.name().equals(requireNonNull(wanted.get(origin)).name())
                        ? existing
                        : rename(existing, "tufa_" + existing.oid()));
        kept.replaceAll((origin, existing) ->
                rename(existing, requireNonNull(wanted.get(origin)).name()));
    }

    private Existing rename(Existing object, String name) {
        if (!object.name().equals(name)) {
            session.execute("ALTER " + reference(object) + " RENAME TO " + flavour.quote(name));
        }
        return new Existing(
                object.oid(), name, object.relation(), object.origin(), object.arguments(), object.result());
    }

    private void publish(PublishedObject object, @Nullable Existing existing) {
        List<String> order = existing != null
                        && existing.relation()
                        && object.origin().startsWith("type")
                ? catalog.columns(existing).stream().map(ViewColumn::name).toList()
                : List.of();
        String definition = definition(object, order);
        if (existing == null || !takesSameArguments(existing, object) || !succeeds("CREATE OR REPLACE " + definition)) {
            List<Grant> grants = existing == null ? List.of() : catalog.grants(existing);
            if (existing != null) {
                drop(existing);
            }
            session.execute("CREATE " + definition);
            if (!object.isView()) {
                session.execute("REVOKE ALL ON " + reference(object) + " FROM PUBLIC");
            }
            grants.forEach(grant -> restore(grant, object));
        }
        session.execute(comments(object));
    }

    private boolean takesSameArguments(Existing existing, PublishedObject object) {
        String types = object.parameters().stream()
                .map(parameter -> flavour.typeName(parameter.type()))
                .collect(Collectors.joining(", "));
        return object.isView() || catalog.functionOid(qualified(object.name()) + "(" + types + ")") == existing.oid();
    }

    /** A function is {@code SECURITY DEFINER}: as with a view, its callers need no privileges on the tables. */
    private String definition(PublishedObject object, List<String> order) {
        String query =
                object.query(flavour, order, ObjectMarker.of(session.schemaName(), object.name(), object.origin()));
        if (object.isView()) {
            return reference(object) + " AS " + query;
        }
        String results = object.columns().stream()
                .map(column -> flavour.quote(column.name()) + " " + flavour.typeName(column.type()))
                .collect(Collectors.joining(", "));
        return reference(object) + " RETURNS TABLE (" + results + ") LANGUAGE sql STABLE SECURITY DEFINER"
                + " SET search_path = pg_catalog, pg_temp BEGIN ATOMIC " + query + "; END";
    }

    private boolean succeeds(String statement) {
        return session.withConnection(connection -> {
            Savepoint before = connection.setSavepoint();
            boolean succeeded = true;
            try (Statement attempt = connection.createStatement()) {
                attempt.setEscapeProcessing(false);
                attempt.execute(statement);
            } catch (SQLException refused) {
                if (!CHANGED_SHAPE.contains(String.valueOf(refused.getSQLState()))) {
                    throw refused;
                }
                connection.rollback(before);
                succeeded = false;
            }
            connection.releaseSavepoint(before);
            return succeeded;
        });
    }

    private void drop(Existing object) {
        List<String> dependents = catalog.dependents(object);
        if (!dependents.isEmpty()) {
            throw dependedOn(object.name(), dependents);
        }
        session.execute("DROP " + reference(object));
    }

    private void restore(Grant grant, PublishedObject object) {
        String column = grant.column();
        if (column == null
                || object.columns().stream().anyMatch(output -> output.name().equals(column))) {
            session.execute("GRANT " + grant.privilege() + (column == null ? "" : " (" + flavour.quote(column) + ")")
                    + " ON " + (object.isView() ? qualified(object.name()) : reference(object)) + " TO "
                    + grant.grantee());
        }
    }

    private String comments(PublishedObject object) {
        StringJoiner statements = new StringJoiner("; ");
        statements.add("COMMENT ON " + reference(object) + " IS " + flavour.string(object.remarks()));
        for (PublishedObject.Output column : object.isView() ? object.columns() : List.<PublishedObject.Output>of()) {
            statements.add("COMMENT ON COLUMN " + qualified(object.name()) + "." + flavour.quote(column.name()) + " IS "
                    + flavour.string(column.remarks()));
        }
        return statements.toString();
    }

    private String reference(Existing object) {
        return object.relation()
                ? "VIEW " + qualified(object.name())
                : "FUNCTION " + qualified(object.name()) + "(" + object.arguments() + ")";
    }

    private String reference(PublishedObject object) {
        String parameters = object.parameters().stream()
                .map(parameter -> flavour.quote(parameter.name()) + " " + flavour.typeName(parameter.type()))
                .collect(Collectors.joining(", "));
        return object.isView()
                ? "VIEW " + qualified(object.name())
                : "FUNCTION " + qualified(object.name()) + "(" + parameters + ")";
    }
}
