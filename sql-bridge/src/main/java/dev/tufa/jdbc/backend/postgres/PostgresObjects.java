package dev.tufa.jdbc.backend.postgres;

import dev.tufa.jdbc.backend.ObjectMarker;
import dev.tufa.mapping.layout.Identifiers;
import dev.tufa.runtime.spi.SqlSession;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads the views, functions and dependencies of one SQL schema from PostgreSQL's system catalog. */
final class PostgresObjects {
    private static final String OBJECTS = """
      SELECT c.oid, c.relname::text, TRUE, CASE c.relkind WHEN 'v' THEN pg_get_viewdef(c.oid) ELSE '' END, '', '',
              COALESCE((SELECT option_value::boolean FROM pg_options_to_table(c.reloptions) WHERE option_name = 'security_barrier'), FALSE)
      FROM pg_class c JOIN pg_namespace n ON n.oid = c.relnamespace WHERE n.nspname = ?
      UNION ALL
      SELECT p.oid, p.proname::text, FALSE, pg_get_functiondef(p.oid),
        pg_get_function_arguments(p.oid), pg_get_function_result(p.oid), FALSE
      FROM pg_proc p JOIN pg_namespace n ON n.oid = p.pronamespace WHERE n.nspname = ? AND p.prokind = 'f'
      ORDER BY 2, 1""";

    private static final String COLUMNS = """
      SELECT attname, atttypid = 'text'::regtype, format('CAST(NULL AS %s)%s AS %I', format_type(atttypid, atttypmod),
        CASE WHEN attcollation <> 0 THEN ' COLLATE ' || attcollation::regcollation ELSE '' END, attname)
      FROM pg_attribute WHERE attrelid = ?::oid AND attnum > 0 ORDER BY attnum""";

    private static final String DEPENDENTS = """
      SELECT DISTINCT CASE WHEN r.oid IS NULL THEN pg_describe_object(d.classid, d.objid, 0)
        ELSE pg_describe_object('pg_class'::regclass, r.ev_class, 0) END
      FROM pg_depend d LEFT JOIN pg_rewrite r ON d.classid = 'pg_rewrite'::regclass AND r.oid = d.objid
      WHERE d.refobjid = ?::oid AND d.refclassid = ?::regclass AND d.deptype = 'n'
        AND r.ev_class IS DISTINCT FROM d.refobjid
      ORDER BY 1""";

    private final SqlSession session;
    private final String sqlSchema;

    /**
     * A table, view or other relation, or a function.
     *
     * @param origin the origin in its {@link ObjectMarker}; null if Tufa did not create it
     * @param barrier whether someone has made the view a {@code security_barrier}
     */
    record Existing(
            long oid,
            String name,
            boolean relation,
            @Nullable String origin,
            String arguments,
            String result,
            boolean barrier) {}

    /** A column of a view, with a select item that gives null in the column's exact type and collation. */
    record ViewColumn(String name, boolean isText, String emptyItem) {}

    PostgresObjects(SqlSession session, String sqlSchema) {
        this.session = session;
        this.sqlSchema = sqlSchema;
    }

    boolean schemaExists() {
        return !session.list(
                        "SELECT nspname FROM pg_namespace WHERE nspname = ?", with(sqlSchema), row -> row.getString(1))
                .isEmpty();
    }

    /** The oid of the view with this qualified name, or 0 if there is none. */
    long viewOid(String name) {
        return session.list("SELECT to_regclass(?)::oid", with(name), row -> row.getLong(1))
                .get(0);
    }

    /** The oid of the function with this qualified name and argument types, or 0 if there is none. */
    long functionOid(String signature) {
        return session.list("SELECT to_regprocedure(?)::oid", with(signature), row -> row.getLong(1))
                .get(0);
    }

    /** The objects that Tufa created. */
    List<Existing> published() {
        return objects().stream().filter(object -> object.origin() != null).toList();
    }

    List<Existing> objects() {
        return session.list(
                OBJECTS,
                with(sqlSchema, sqlSchema),
                row -> new Existing(
                        row.getLong(1),
                        row.getString(2),
                        row.getBoolean(3),
                        ObjectMarker.origin(session.schemaName(), row.getString(2), row.getString(4))
                                .orElse(null),
                        row.getString(5),
                        row.getString(6),
                        row.getBoolean(7)));
    }

    List<ViewColumn> columns(Existing view) {
        return session.list(
                COLUMNS,
                with(view.oid()),
                row -> new ViewColumn(row.getString(1), row.getBoolean(2), row.getString(3)));
    }

    /** An object as {@code ALTER} and {@code DROP} name it. */
    String reference(Existing object) {
        String name = Identifiers.qualified(sqlSchema, object.name());
        return object.relation() ? "VIEW " + name : "FUNCTION " + name + "(" + object.arguments() + ")";
    }

    /** The objects that would stop this one from being dropped, each as its kind and name. */
    List<String> dependents(Existing object) {
        return session.list(
                DEPENDENTS, with(object.oid(), object.relation() ? "pg_class" : "pg_proc"), row -> row.getString(1));
    }

    static SqlSession.Binder with(Object... values) {
        return statement -> {
            for (int index = 0; index < values.length; index++) {
                statement.setObject(index + 1, values[index]);
            }
        };
    }
}
