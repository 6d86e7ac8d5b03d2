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
import dev.tufa.runtime.session.Prelude;
import dev.tufa.runtime.session.StatementFilter;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Matcher;
import org.jspecify.annotations.Nullable;

/**
 * The guard of a backend with table locks and transactional DDL. An empty table is named after the
 * stamp, and each schema commit renames it.
 *
 * <p>Writers lock it in a mode that only a schema transaction's excludes, so getting the lock also
 * proves the stamp. A read outside a transaction mentions it in a common table expression that
 * nothing uses: the planner drops that, so it costs nothing, yet the statement is invalid from the
 * moment the table is renamed, in any process and on any standby.
 */
final class StampTableGuard implements SchemaGuard {
    private static final int CACHED_STATEMENTS = 2_000;

    private final CatalogTable table;
    private final String setLockTimeout;
    private volatile @Nullable Filters filters;

    private record Filters(String stamp, StatementFilter streamed, StatementFilter bounded) {}

    StampTableGuard(CatalogTable table, Limits limits) {
        this.table = table;
        this.setLockTimeout =
                "SET LOCAL lock_timeout = " + Math.min(limits.lockTimeout().toMillis(), Integer.MAX_VALUE) + "; ";
    }

    @Override
    public String lockedTable(String stamp) {
        return Identifiers.quote(table.database()) + "." + stampName(stamp);
    }

    private static String stampName(String stamp) {
        return Identifiers.quote("tufa_stamp_" + stamp);
    }

    @Override
    public long epoch() {
        return 0;
    }

    @Override
    public StatementFilter filter(String stamp, boolean bounded) {
        Filters current = filters;
        if (current == null || !current.stamp().equals(stamp)) {
            String prefix = (stamp.isEmpty() ? "" : "WITH tufa_stamp AS (SELECT FROM " + lockedTable(stamp) + ") ")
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
    public Optional<Prelude> writerPrelude(String stamp) {
        return Optional.of(
                new Prelude(setLockTimeout + "LOCK TABLE " + lockedTable(stamp) + " IN ROW EXCLUSIVE MODE", 2));
    }

    @Override
    public void create(JdbcSession session, String stamp) {
        session.execute("CREATE TABLE " + lockedTable(stamp) + " ()");
    }

    @Override
    public Locks locks(JdbcSession session) {
        return new Locks() {
            @Override
            public Optional<String> readStamp() {
                return session.script(setLockTimeout + table.select(CatalogTable.STAMP));
            }

            @Override
            public boolean acquire(LockMode lockMode, String stamp, boolean waits) {
                String mode = lockMode == LockMode.EXCLUSIVE ? "EXCLUSIVE" : "ROW EXCLUSIVE";
                try {
                    session.script(setLockTimeout + "LOCK TABLE " + lockedTable(stamp) + " IN " + mode + " MODE"
                            + (waits ? "" : " NOWAIT"));
                    return true;
                } catch (TufaException failure) {
                    if (failure.code() == ErrorCode.TABLE_CHANGED) {
                        return false;
                    }
                    throw failure.withMessage(failure.getMessage()
                            .replaceAll(
                                    "on table tufa_stamp_\\w+",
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
            public void commitSchema(String stamp, @Nullable String next) {
                session.execute(
                        next == null
                                ? "DROP TABLE " + lockedTable(stamp)
                                : "ALTER TABLE " + lockedTable(stamp) + " RENAME TO " + stampName(next));
                session.commit();
            }
        };
    }
}
