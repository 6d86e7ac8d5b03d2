package dev.tufa.jdbc.backend.postgres;

import static java.util.Objects.requireNonNull;

import dev.tufa.jdbc.backend.Grant;
import dev.tufa.jdbc.backend.ObjectMarker;
import dev.tufa.jdbc.backend.PublishTarget;
import dev.tufa.jdbc.backend.PublishedObject;
import dev.tufa.jdbc.backend.postgres.PostgresObjects.Existing;
import dev.tufa.jdbc.backend.postgres.PostgresObjects.ViewColumn;
import dev.tufa.jdbc.bridge.storage.ExpressionIndex;
import dev.tufa.jdbc.bridge.text.SqlFlavour;
import dev.tufa.jdbc.bridge.typeql.GivenArguments;
import dev.tufa.runtime.spi.SqlSession;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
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

    private static final String WITH_READERS_RIGHTS = """
        SELECT oid FROM pg_class WHERE 'security_invoker=true' = ANY (reloptions) AND relnamespace = ?::regnamespace
        UNION ALL SELECT oid FROM pg_proc WHERE NOT prosecdef AND pronamespace = ?::regnamespace""";

    private final PostgresObjects catalog;
    private final PostgresGrants privileges;

    PostgresTarget(SqlSession session, SqlFlavour flavour, String sqlSchema) {
        super(session, flavour, sqlSchema);
        this.catalog = new PostgresObjects(session, sqlSchema);
        this.privileges = new PostgresGrants(session, catalog, sqlSchema);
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
        for (Existing object : catalog.published()) {
            String mark = ObjectMarker.of(session.schemaName(), object.name(), requireNonNull(object.origin()));
            if (object.relation()) {
                String items = catalog.columns(object).stream()
                        .map(ViewColumn::emptyItem)
                        .collect(Collectors.joining(", "));
                session.execute("CREATE OR REPLACE VIEW " + qualified(object.name()) + " AS SELECT " + items
                        + " FROM (SELECT WHERE FALSE) AS " + mark);
                keepBarrier(object);
            } else {
                session.execute("CREATE OR REPLACE " + catalog.reference(object) + " RETURNS " + object.result()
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
        List<Grant> displaced = new ArrayList<>();
        for (PublishedObject object : objects) {
            displaced.addAll(publish(object, kept.get(object.origin())));
        }
        restore(displaced);
    }

    @Override
    public void index(Set<ExpressionIndex> indexes) {
        new PostgresIndexes(session).replaceWith(indexes);
    }

    @Override
    public void cleanUp() {
        index(Set.of());
        RowSecurity.dropCheck(session);
    }

    @Override
    public List<Grant> grants() {
        return catalog.published().stream()
                .flatMap(object -> privileges.of(object).stream())
                .toList();
    }

    @Override
    public void restore(List<Grant> grants) {
        privileges.restore(grants);
    }

    @Override
    public List<String> withReadersRights() {
        if (!catalog.schemaExists()) {
            return List.of();
        }
        String quoted = flavour.quote(sqlSchema);
        List<Long> oids =
                session.list(WITH_READERS_RIGHTS, PostgresObjects.with(quoted, quoted), row -> row.getLong(1));
        return catalog.published().stream()
                .filter(object -> oids.contains(object.oid()))
                .map(Existing::name)
                .toList();
    }

    /** {@code EXECUTE} refuses a {@code COMMIT}, which would leave the views empty. */
    @Override
    public void alter(String sql) {
        executeRequested(
                session,
                "DO " + flavour.string("BEGIN EXECUTE " + flavour.string(sql) + "; END"),
                "PostgreSQL refused the change.");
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
            session.execute("ALTER " + catalog.reference(object) + " RENAME TO " + flavour.quote(name));
        }
        return new Existing(
                object.oid(),
                name,
                object.relation(),
                object.origin(),
                object.arguments(),
                object.result(),
                object.barrier());
    }

    /** Returns the grants of the existing object, if that had to be dropped. */
    private List<Grant> publish(PublishedObject object, @Nullable Existing existing) {
        List<PublishedObject.Present> present = existing == null || !existing.relation()
                ? List.of()
                : catalog.columns(existing).stream()
                        .map(column -> new PublishedObject.Present(column.name(), column.isText()))
                        .toList();
        String query =
                object.query(flavour, present, ObjectMarker.of(session.schemaName(), object.name(), object.origin()));
        String definition = definition(object, query, RowSecurity.NONE);
        List<Grant> displaced = List.of();
        if (existing == null
                || oid(object) != existing.oid()
                || !Attempt.succeeds(session, "CREATE OR REPLACE " + definition, CHANGED_SHAPE)) {
            if (existing != null) {
                displaced = privileges.of(existing);
                drop(existing);
            }
            session.execute("CREATE " + definition);
            if (!object.isView()) {
                session.execute("REVOKE ALL ON " + reference(object) + " FROM PUBLIC");
            }
        }
        // Only now does PostgreSQL know which tables the object reads, through the user's own SQL too.
        RowSecurity security = RowSecurity.of(session, oid(object), object.isView());
        if (!security.equals(RowSecurity.NONE)) {
            session.execute("CREATE OR REPLACE " + definition(object, query, security));
        }
        if (existing != null) {
            keepBarrier(existing);
        }
        session.execute(comments(object));
        return displaced;
    }

    /** Replacing a view resets its options. */
    private void keepBarrier(Existing replaced) {
        if (replaced.barrier()) {
            session.execute("ALTER " + catalog.reference(replaced) + " SET (security_barrier = true)");
        }
    }

    /** The oid of the view with this name, or of the function with this name and these argument types; else 0. */
    private long oid(PublishedObject object) {
        String types = object.parameters().stream()
                .map(parameter -> flavour.typeName(parameter.type()))
                .collect(Collectors.joining(", "));
        return object.isView()
                ? catalog.viewOid(qualified(object.name()))
                : catalog.functionOid(qualified(object.name()) + "(" + types + ")");
    }

    /** Without row security a function is {@code SECURITY DEFINER}: as with a view, its callers need no rights on the tables. */
    private String definition(PublishedObject object, String query, RowSecurity security) {
        if (object.isView()) {
            return reference(object) + (security.asReader() ? " WITH (security_invoker = true)" : "") + " AS " + query
                    + security.guard();
        }
        String results = object.columns().stream()
                .map(column -> flavour.quote(column.name()) + " " + flavour.typeName(column.type()))
                .collect(Collectors.joining(", "));
        return reference(object) + " RETURNS TABLE (" + results + ") LANGUAGE sql STABLE SECURITY "
                + (security.asReader() ? "INVOKER" : "DEFINER") + " SET search_path = pg_catalog, pg_temp BEGIN ATOMIC "
                + query + security.guard() + "; END";
    }

    private void drop(Existing object) {
        List<String> dependents = catalog.dependents(object);
        if (!dependents.isEmpty()) {
            throw dependedOn(object.name(), dependents);
        }
        session.execute("DROP " + catalog.reference(object));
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

    private String reference(PublishedObject object) {
        String parameters = object.parameters().stream()
                .map(parameter -> flavour.quote(parameter.name()) + " " + flavour.typeName(parameter.type()))
                .collect(Collectors.joining(", "));
        return object.isView()
                ? "VIEW " + qualified(object.name())
                : "FUNCTION " + qualified(object.name()) + "(" + parameters + ")";
    }
}
