package dev.tufa.runtime.backend.h2;

import dev.tufa.runtime.backend.Failures;
import dev.tufa.runtime.catalog.Catalog;
import dev.tufa.runtime.catalog.CatalogTable;
import dev.tufa.runtime.catalog.LockMode;
import dev.tufa.runtime.catalog.SchemaGuard;
import dev.tufa.runtime.session.JdbcSession;
import dev.tufa.runtime.session.Sessions;
import dev.tufa.runtime.spi.SqlSession;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The guard of an H2 server, which several processes may share and which has only row locks. A
 * schema transaction holds one row of the catalog on a second connection, from before its snapshot.
 * A writer takes that row just to commit, and checks the stamp while it has it.
 */
final class RowLockGuard implements SchemaGuard {
    private final CatalogTable table;
    private final Sessions sessions;
    private final String lock;

    RowLockGuard(CatalogTable table, Sessions sessions) {
        this.table = table;
        this.sessions = sessions;
        this.lock = table.select(CatalogTable.IDENTITY) + " FOR UPDATE";
    }

    @Override
    public long epoch() {
        return UNSETTLED;
    }

    @Override
    public Locks locks(JdbcSession session) {
        return new Locks() {
            private @Nullable JdbcSession holder;

            @Override
            public Optional<String> readStamp() {
                return session.script(table.select(CatalogTable.STAMP));
            }

            @Override
            public boolean acquire(LockMode lockMode, String stamp, boolean waits) {
                if (lockMode == LockMode.SOLE_WRITER) {
                    throw Failures.needsSnapshot("A write to Tufa's own tables on an H2 server");
                }
                if ((lockMode == LockMode.EXCLUSIVE || !waits) && holder == null && !stamp.isEmpty()) {
                    holder = sessions.openSecond();
                    holder.begin(false);
                    holder.script(lock + (waits ? "" : " NOWAIT"));
                }
                return true;
            }

            @Override
            public void commit(String stamp) {
                if (holder == null) {
                    session.script(lock);
                    session.outsideTransaction(fresh -> {
                        if (!fresh.list(
                                        table.select(CatalogTable.STAMP),
                                        SqlSession.Binder.NONE,
                                        row -> row.getString(1))
                                .contains(stamp)) {
                            throw Catalog.schemaChanged();
                        }
                    });
                }
                session.commit();
            }

            @Override
            public void commitSchema(String stamp, @Nullable String next) {
                session.commit();
                release();
            }

            @Override
            public void release() {
                if (holder != null) {
                    holder.close();
                    holder = null;
                }
            }
        };
    }
}
