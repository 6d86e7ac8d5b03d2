package dev.tufa.jdbc.backend.postgres;

import static dev.tufa.jdbc.backend.postgres.PostgresObjects.with;

import dev.tufa.mapping.layout.Identifiers;
import dev.tufa.runtime.spi.SqlSession;
import java.util.List;
import java.util.stream.Collectors;

/**
 * How a published object obeys row-level security. It usually runs with its owner's rights, to which the reader's
 * policies do not apply, so over a table with row security it runs with the reader's.
 *
 * @param asReader whether it runs with its reader's rights
 * @param guard empty, or a {@code WHERE} clause that fails if row security is enabled on a mapped table later
 */
record RowSecurity(boolean asReader, String guard) {
    static final RowSecurity NONE = new RowSecurity(false, "");

    private static final int FIRST_VERSION_WITH_INVOKER_VIEWS = 15;

    /**
     * The tables that an object reads, also through views and functions. A function whose body is only text may read
     * any table, and stands for one with row security.
     */
    private static final String TABLES = """
        WITH RECURSIVE reached (class, id) AS (
          SELECT ?::regclass::oid, ?::oid
          UNION
          SELECT d.refclassid, d.refobjid FROM reached, LATERAL (
            SELECT 'pg_rewrite'::regclass::oid AS class, r.oid AS id FROM pg_rewrite r JOIN pg_class c ON c.oid = r.ev_class
            WHERE reached.class = 'pg_class'::regclass AND r.ev_class = reached.id AND c.relkind = 'v'
            UNION ALL SELECT reached.class, reached.id WHERE reached.class = 'pg_proc'::regclass) AS body
          JOIN pg_depend d ON d.classid = body.class AND d.objid = body.id
          WHERE d.refclassid IN ('pg_class'::regclass, 'pg_proc'::regclass))
        SELECT n.nspname, c.relname, c.relrowsecurity
        FROM reached JOIN pg_class c ON c.oid = id JOIN pg_namespace n ON n.oid = c.relnamespace
        WHERE class = 'pg_class'::regclass AND c.relkind IN ('r', 'p')
        UNION
        SELECT '', '', TRUE FROM reached JOIN pg_proc p ON p.oid = id
        WHERE ? AND class = 'pg_proc'::regclass AND p.prosqlbody IS NULL AND p.provolatile <> 'i' AND p.probin IS NULL
          AND EXISTS (SELECT FROM pg_class WHERE relrowsecurity)
        ORDER BY 1, 2""";

    /**
     * The check is not immutable, but calling it so has it run once, as a statement is planned, and leave no trace in
     * the plan. That is sound since PostgreSQL plans again when a table's row security changes, and, for a table with
     * row security, when the role does. A stable one would make the planner consider every cross join.
     */
    private static final String CHECK = """
        CREATE FUNCTION %1$s RETURNS boolean LANGUAGE plpgsql IMMUTABLE PARALLEL SAFE SET search_path = pg_catalog, pg_temp AS $$
        BEGIN
          IF row_security_active($1) OR ($2 AND (SELECT relrowsecurity FROM pg_class WHERE oid = $1)) THEN
            RAISE insufficient_privilege USING MESSAGE = format('This would bypass the row-level security of %%s.', $1),
              HINT = 'Run tufa publish again. Views need PostgreSQL 15 or later to obey it.';
          END IF;
          RETURN TRUE;
        END $$;
        GRANT EXECUTE ON FUNCTION %1$s TO PUBLIC""";

    private static final String PARAMETERS = "(regclass, boolean)";

    private record Reached(String sqlSchema, String name, boolean secured) {}

    /** What a view or a function needs, going by the dependencies that PostgreSQL has recorded for it. */
    static RowSecurity of(SqlSession session, long oid, boolean isView) {
        // A view calls functions with its reader's rights anyway.
        List<Reached> tables = session.list(
                TABLES,
                with(isView ? "pg_class" : "pg_proc", oid, !isView),
                row -> new Reached(row.getString(1), row.getString(2), row.getBoolean(3)));
        if (tables.stream().anyMatch(Reached::secured) && (!isView || hasInvokerViews(session))) {
            return new RowSecurity(true, "");
        }
        List<String> guarded = tables.stream()
                .filter(table -> table.secured() || !table.sqlSchema().equals(session.schemaName()))
                .map(table -> session.dialect().quoteString(Identifiers.qualified(table.sqlSchema(), table.name()))
                        + "::regclass")
                .toList();
        return guarded.isEmpty() ? NONE : new RowSecurity(false, guard(session, guarded, isView));
    }

    private static boolean hasInvokerViews(SqlSession session) {
        return session.withConnection(
                connection -> connection.getMetaData().getDatabaseMajorVersion() >= FIRST_VERSION_WITH_INVOKER_VIEWS);
    }

    /** Inside a function the reader is unknown, so there it fails for every role. */
    private static String guard(SqlSession session, List<String> tables, boolean isView) {
        if (!hasCheck(session)) {
            session.execute(CHECK.formatted(check(session) + PARAMETERS));
        }
        return tables.stream()
                .map(table -> check(session) + "(" + table + ", " + !isView + ")")
                .collect(Collectors.joining(" AND ", " WHERE ", ""));
    }

    /** Drops the function that guards call, once nothing is published. */
    static void dropCheck(SqlSession session) {
        if (hasCheck(session)) {
            session.execute("DROP FUNCTION " + check(session) + PARAMETERS);
        }
    }

    private static boolean hasCheck(SqlSession session) {
        return session.list(
                        "SELECT to_regprocedure(?) IS NOT NULL",
                        with(check(session) + PARAMETERS),
                        row -> row.getBoolean(1))
                .get(0);
    }

    private static String check(SqlSession session) {
        return Identifiers.qualified(session.schemaName(), "tufa_check_row_security");
    }
}
