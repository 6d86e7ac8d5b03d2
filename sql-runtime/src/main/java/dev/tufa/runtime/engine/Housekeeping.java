package dev.tufa.runtime.engine;

import dev.tufa.api.Access;
import dev.tufa.error.TufaException;
import dev.tufa.runtime.catalog.Catalog;
import dev.tufa.runtime.catalog.LockMode;
import dev.tufa.runtime.catalog.SchemaLease;
import dev.tufa.runtime.catalog.SchemaVersion;
import dev.tufa.runtime.session.QueryControl;
import dev.tufa.runtime.spi.TransactionContext;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Predicate;

/**
 * Drops tables: those that migrations and crashes leave behind, and all of them with the database.
 * Leftovers stay a while after a schema commit, since older snapshots may still be reading them.
 */
final class Housekeeping {
    private static final long GRACE_NANOSECONDS = TimeUnit.MINUTES.toNanos(1);

    private final Engine engine;
    private final Catalog catalog;
    private volatile boolean due;
    private volatile long lastSweep = System.nanoTime();

    Housekeeping(Engine engine, Catalog catalog) {
        this.engine = engine;
        this.catalog = catalog;
    }

    void atOpen() {
        if (catalog.lastSeen().markSwept() || catalog.sessions().connector().isEmbedded()) {
            sweep();
        }
    }

    void beforeSchemaTransaction() {
        if (due && System.nanoTime() - lastSweep > GRACE_NANOSECONDS) {
            sweep();
        }
        due = true;
    }

    void atClose() {
        if (due) {
            sweep();
        }
    }

    /** It takes a writer's lock, since the new tables of an open schema transaction would look unused. */
    private void sweep() {
        lastSweep = System.nanoTime();
        if (!catalog.lastSeen().isStored()
                || engine.settings().transientSchema().isPresent()) {
            return;
        }
        try (SchemaLease lease = catalog.lease()) {
            SchemaVersion version = lease.beginAtOnce();
            if (version.isStored()) {
                engine.storage(version).sweep(lease.session(), version.storage());
                lease.session().commit();
            }
        } catch (TufaException notNow) {
            // A schema transaction is open, or this account only reads. Leftovers do no harm meanwhile.
        }
    }

    /** Where DDL commits by itself, the schema is emptied first, so that a crash part-way leaves an empty database. The condition is tested under the lock. */
    void dropIf(Predicate<TransactionContext> condition) {
        if (!catalog.refresh().isStored()) {
            return;
        }
        boolean atomic = catalog.storage().hasTransactionalDdl();
        boolean dropped = alone(condition, workspace -> {
            engine.hooks().forEach(hook -> hook.beforeDrop(workspace));
            if (atomic) {
                dropTables(workspace);
            } else {
                workspace.lease().commitEmptySchema();
            }
        });
        if (dropped && !atomic) {
            alone(context -> context.schema().types().isEmpty(), this::dropTables);
        }
        due = false;
        catalog.refresh();
    }

    private void dropTables(Workspace workspace) {
        engine.storage(workspace.schemaVersion()).dropAll(workspace.session());
        workspace.lease().dropCatalog();
    }

    private boolean alone(Predicate<TransactionContext> condition, Consumer<Workspace> work) {
        Workspace workspace =
                engine.begin(Origin.own(catalog, Access.DEFAULT), LockMode.EXCLUSIVE, false, QueryControl.UNLIMITED);
        try {
            boolean holds = condition.test(workspace);
            if (holds) {
                work.accept(workspace);
            }
            return holds;
        } finally {
            workspace.lease().close();
            engine.ended(workspace);
        }
    }
}
