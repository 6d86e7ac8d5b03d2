package dev.tufa.runtime.backend.postgres;

import dev.tufa.error.ErrorCode;
import dev.tufa.error.TufaException;
import dev.tufa.mapping.tables.StoredTable;
import dev.tufa.runtime.spi.SqlSession;
import java.util.List;
import java.util.Optional;

/** Carries a table's grants and publications over to the table that replaces it. */
final class PostgresSuccession {
    /**
     * The statements that do so. A table with row security passes on no grant, since its policies stay behind. For the
     * same reason a publication with a row filter or a column list gives no statement, but a null.
     */
    private static final String STATEMENTS = """
            WITH tables AS (SELECT CAST(? AS regclass) AS old, CAST(? AS regclass) AS new)
            SELECT format('GRANT %s %s ON %s TO %s %s', privilege_type, columns, new,
                CASE grantee WHEN 0 THEN 'PUBLIC' ELSE CAST(CAST(grantee AS regrole) AS text) END,
                CASE WHEN is_grantable THEN 'WITH GRANT OPTION' END)
            FROM tables JOIN pg_catalog.pg_class c ON c.oid = old AND NOT c.relrowsecurity,
              LATERAL (SELECT '' AS columns, c.relacl AS acl
                UNION ALL
                SELECT format('(%I)', attname), attacl FROM pg_catalog.pg_attribute
                WHERE attrelid = old AND attname IN (SELECT attname FROM pg_catalog.pg_attribute WHERE attrelid = new)
              ) AS granted,
              pg_catalog.aclexplode(acl)
            UNION ALL
            SELECT CASE WHEN coalesce(to_jsonb(r) ->> 'prqual', to_jsonb(r) ->> 'prattrs') IS NULL
                THEN format('ALTER PUBLICATION %I ADD TABLE %s', pubname, new) END
            FROM tables JOIN pg_catalog.pg_publication_rel r ON prrelid = old JOIN pg_catalog.pg_publication p ON p.oid = prpubid
            WHERE NOT EXISTS (SELECT FROM pg_catalog.pg_publication_rel WHERE prrelid = new AND prpubid = p.oid)""";

    private PostgresSuccession() {}

    static void run(SqlSession session, StoredTable old, StoredTable successor) {
        List<Optional<String>> statements = session.list(
                STATEMENTS,
                statement -> {
                    statement.setString(1, old.sql());
                    statement.setString(2, successor.sql());
                },
                row -> Optional.ofNullable(row.getString(1)));
        for (Optional<String> statement : statements) {
            session.execute(statement.orElseThrow(() -> new TufaException(
                            ErrorCode.TABLE_CHANGED,
                            "This change rebuilds the table " + old.sql()
                                    + ", which is published with a row filter or a column list.")
                    .withHint("Take it out of that publication first, and add the new table afterwards.")));
        }
    }
}
