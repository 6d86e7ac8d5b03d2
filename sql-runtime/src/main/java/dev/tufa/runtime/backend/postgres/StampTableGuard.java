package dev.tufa.runtime.backend.postgres;

import dev.tufa.api.Limits;
import dev.tufa.error.ErrorCode;
import dev.tufa.error.TufaException;
import dev.tufa.mapping.layout.Identifiers;
import dev.tufa.runtime.catalog.Catalog;
import dev.tufa.runtime.catalog.CatalogTable;
import dev.tufa.runtime.catalog.LockMode;
import dev.tufa.runtime.catalog.SchemaGuard;
import dev.tufa.runtime.session.JdbcSession;
import dev.tufa.runtime.session.JoinedSession;
import dev.tufa.runtime.session.Prelude;
import dev.tufa.runtime.session.StatementFilter;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Matcher;
import org.jspecify.annotations.Nullable;

/**
 * The guard of a backend with table locks and transactional DDL. Writers lock an empty table in a mode that only a schema
 * transaction's excludes. An empty type is named after the stamp, and each schema commit renames it; unlike a table, it
 * is not locked by a running dump.
 *
 * <p>A read outside a transaction mentions both in a common table expression that nothing uses. The planner drops that,
 * so it costs nothing, yet the statement is invalid once the type is renamed, in any process and on any standby.
 *
 * <p>In storage format 1 the table itself is named after the stamp, and there is no type.
 */
final class StampTableGuard implements SchemaGuard {
    private static final int CACHED_STATEMENTS = 2_000;
    private static final String LOCK_TABLE = "tufa_stamp";

    private final CatalogTable table;
    private final String setLockTimeout;
    private volatile @Nullable Filters filters;

    private record Filters(String stamp, StatementFilter streamed, StatementFilter bounded) {}

    StampTableGuard(CatalogTable table, Limits limits) {
        this.table = table;
        this.setLockTimeout =
                "SET LOCAL lock_timeout = " + Math.min(limits.lockTimeout().toMillis(), Integer.MAX_VALUE);
    }

    @Override
    public String guardingObjects(String stamp) {
        return "table " + lockedTable(stamp) + (CatalogTable.isOfFormat1(stamp) ? "" : " or type " + qualified(stamp));
    }

    private String lockedTable(String stamp) {
        return CatalogTable.isOfFormat1(stamp) ? qualified(stamp) : Identifiers.qualified(table.database(), LOCK_TABLE);
    }

    private String qualified(String stamp) {
        return Identifiers.quote(table.database()) + "." + stampName(stamp);
    }

    private static String stampName(String stamp) {
        return Identifiers.quote(LOCK_TABLE + "_" + stamp);
    }

    /** The start of a query that is valid only under this stamp. */
    private String proof(String stamp) {
        return "SELECT CAST(" + PostgresDialect.INSTANCE.quoteString(qualified(stamp)) + " AS pg_catalog.regclass)";
    }

    /** Two statements, which fail unless the stamp is current once the lock is held. */
    private String lock(String stamp, String mode) {
        return "LOCK TABLE " + lockedTable(stamp) + " IN " + mode + "; " + proof(stamp);
    }

    @Override
    public long epoch() {
        return 0;
    }

    @Override
    public StatementFilter filter(String stamp, boolean bounded) {
        Filters current = filters;
        if (current == null || !current.stamp().equals(stamp)) {
            String prefix = (stamp.isEmpty()
                            ? ""
                            : "WITH tufa_stamp AS (" + proof(stamp) + " FROM " + lockedTable(stamp) + ") ")
                    + "SELECT * FROM (";
            String suffix = "\n) AS tufa_answers";
            current = new Filters(
                    stamp,
                    wrapping(prefix, suffix),
                    wrapping(prefix, suffix + " LIMIT " + (Catalog.MOST_BUFFERED_ROWS + 1)));
            filters = current;
        }
        return bounded ? current.bounded() : current.streamed();
    }

    /** Remembers its results, since a new string would have to be hashed anew at each run. */
    private static StatementFilter wrapping(String prefix, String suffix) {
        Map<String, String> wrapped = new ConcurrentHashMap<>();
        return sql -> {
            String known = wrapped.get(sql);
            if (known == null) {
                if (wrapped.size() >= CACHED_STATEMENTS) {
                    wrapped.clear();
                }
                known = prefix + sql + suffix;
                wrapped.put(sql, known);
            }
            return known;
        };
    }

    @Override
    public Optional<Prelude> writerPrelude(String stamp, LockMode lockMode) {
        if (lockMode != LockMode.NONE) {
            return Optional.of(new Prelude(setLockTimeout + "; " + lock(stamp, "ROW EXCLUSIVE MODE"), 3));
        }
        return Optional.of(
                stamp.isEmpty()
                        ? new Prelude(setLockTimeout, 1)
                        : new Prelude(setLockTimeout + "; " + proof(stamp), 2));
    }

    @Override
    public void create(JdbcSession session, String stamp) {
        session.execute("CREATE TABLE " + lockedTable(stamp) + " (); CREATE TYPE " + qualified(stamp) + " AS ()");
    }

    @Override
    public Locks locks(JdbcSession session) {
        String setTimeout = session instanceof JoinedSession ? "" : setLockTimeout + "; ";
        return new Locks() {
            @Override
            public Optional<String> readStamp() {
                return session.script(setTimeout + table.select(CatalogTable.STAMP));
            }

            @Override
            public boolean acquire(LockMode lockMode, String stamp, boolean waits) {
                String mode = switch (lockMode) {
                    case EXCLUSIVE -> "EXCLUSIVE";
                    case SOLE_WRITER -> "SHARE ROW EXCLUSIVE";
                    case WRITER, NONE -> "ROW EXCLUSIVE";
                };
                try {
                    session.script(setTimeout + lock(stamp, mode + (waits ? " MODE" : " MODE NOWAIT")));
                    return true;
                } catch (TufaException failure) {
                    if (failure.code() == ErrorCode.TABLE_CHANGED) {
                        return false;
                    }
                    throw failure.withMessage(failure.getMessage()
                            .replaceAll(
                                    "on table tufa_stamp\\w*",
                                    Matcher.quoteReplacement("to change the database '" + table.database() + "'")));
                }
            }

            @Override
            public boolean provesStamp() {
                return true;
            }

            @Override
            public boolean missedNothing() {
                return ConcurrentCommits.noneSinceSnapshot(session, table.database());
            }

            @Override
            public void commit(String stamp) {
                session.commit();
            }

            @Override
            public void excludeDirectReads(String stamp) {
                session.execute("LOCK TABLE " + lockedTable(stamp) + " IN ACCESS EXCLUSIVE MODE");
            }

            @Override
            public void commitSchema(String stamp, @Nullable String next) {
                boolean hasType = !CatalogTable.isOfFormat1(stamp);
                if (next == null) {
                    session.execute(
                            "DROP TABLE " + lockedTable(stamp) + (hasType ? "; DROP TYPE " + qualified(stamp) : ""));
                } else if (hasType) {
                    session.execute("ALTER TYPE " + qualified(stamp) + " RENAME TO " + stampName(next));
                } else {
                    session.execute("ALTER TABLE " + lockedTable(stamp) + " RENAME TO " + LOCK_TABLE + "; CREATE TYPE "
                            + qualified(next) + " AS ()");
                }
                session.commit();
            }
        };
    }
}
