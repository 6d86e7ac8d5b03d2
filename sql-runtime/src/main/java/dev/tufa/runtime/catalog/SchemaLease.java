package dev.tufa.runtime.catalog;

import dev.tufa.error.ErrorCode;
import dev.tufa.error.TufaException;
import dev.tufa.mapping.existing.RowKeys;
import dev.tufa.mapping.tables.StoragePlan;
import dev.tufa.runtime.constraint.PlayerClaims;
import dev.tufa.runtime.session.JdbcSession;
import dev.tufa.runtime.session.Prelude;
import dev.tufa.translator.schema.Schema;
import dev.tufa.translator.schema.text.SchemaCodec;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** One transaction's connection and schema lock, with the schema version that it began under. */
public final class SchemaLease implements AutoCloseable {
    private final Catalog catalog;
    private final JdbcSession session;
    private final SchemaGuard.Locks locks;
    private Catalog.@Nullable ObservedVersion observed;
    private LockMode lockMode = LockMode.NONE;

    SchemaLease(Catalog catalog, JdbcSession session, SchemaGuard.Locks locks) {
        this.catalog = catalog;
        this.session = session;
        this.locks = locks;
    }

    public JdbcSession session() {
        return session;
    }

    /** The transaction's claims on players, if all writers of the database are in this process. */
    public Optional<PlayerClaims.Claimant> claimant() {
        return locks.claimant();
    }

    public LockMode lockMode() {
        return lockMode;
    }

    /** Begins the transaction. Its snapshot is taken after its lock; {@link LockMode#EXCLUSIVE} makes a missing catalog. */
    public SchemaVersion begin(LockMode wanted, boolean readOnly) {
        return begin(wanted, readOnly, true);
    }

    /**
     * Begins a write under the version last seen, and leaves any lock to go with the first statement, which fails if that
     * version is old. Returns null where that cannot be done.
     */
    public @Nullable SchemaVersion beginPresuming(LockMode wanted) {
        Catalog.ObservedVersion seen = catalog.presumed();
        if (seen == null) {
            return null;
        }
        Optional<Prelude> prelude = catalog.guard().writerPrelude(seen.version().stamp(), wanted);
        if (prelude.isEmpty() && wanted != LockMode.NONE) {
            return null;
        }
        catalog.use(session, seen.version());
        session.begin(false);
        prelude.ifPresent(session::sendWithNext);
        observed = seen;
        lockMode = wanted;
        return seen.version();
    }

    /** Begins as a writer, or fails with a conflict rather than wait for a schema transaction. */
    public SchemaVersion beginAtOnce() {
        return begin(LockMode.WRITER, false, false);
    }

    private SchemaVersion begin(LockMode wanted, boolean readOnly, boolean waits) {
        observed = wanted == LockMode.NONE ? catalog.read(session, locks, readOnly) : lock(wanted, waits);
        lockMode = wanted;
        catalog.use(session, observed.version());
        return observed.version();
    }

    private Catalog.ObservedVersion lock(LockMode wanted, boolean waits) {
        Catalog.ObservedVersion seen = Objects.requireNonNull(catalog.latest());
        if (wanted == LockMode.EXCLUSIVE) {
            catalog.invalidateMappings();
        }
        if (!seen.version().isStored() || catalog.mappingsAreStale()) {
            seen = reread();
        }
        while (true) {
            if (!seen.version().isStored() && wanted == LockMode.EXCLUSIVE) {
                seen = create();
            }
            session.begin(false);
            String stamp = seen.version().stamp();
            if (stamp.isEmpty()) {
                // With no types, there is nothing that could be written.
                return seen;
            }
            if (locks.acquire(wanted, stamp, waits)) {
                if (locks.provesStamp() || catalog.isCurrent(seen)) {
                    return seen;
                }
                seen = catalog.read(session, locks, false);
                if (seen.version().isStored()) {
                    return seen;
                }
                session.rollback();
            } else {
                session.rollback();
                seen = reread();
                if (seen.version().stamp().equals(stamp)) {
                    throw new TufaException(
                                    ErrorCode.TABLE_CHANGED,
                                    "Tufa's " + catalog.guard().guardingObjects(stamp) + " is missing.")
                            .withHint("It has no columns and holds nothing: create it again.");
                }
            }
        }
    }

    /** The version that the transaction began under. */
    private SchemaVersion version() {
        return Objects.requireNonNull(observed).version();
    }

    private Catalog.ObservedVersion reread() {
        try {
            return catalog.read(session, locks, true);
        } finally {
            session.rollback();
        }
    }

    /** Commits an empty catalog, so that there is something to lock. If another transaction is first, uses its catalog. */
    private Catalog.ObservedVersion create() {
        TufaException lost = null;
        try {
            if (!locks.provesStamp()) {
                locks.acquire(LockMode.EXCLUSIVE, "", true);
            }
            session.begin(false);
            String stamp = catalog.table().create(session, catalog.storage());
            catalog.guard().create(session, stamp);
            if (locks.provesStamp()) {
                session.commit();
            } else {
                locks.commitSchema("", stamp);
            }
        } catch (TufaException failure) {
            session.rollback();
            if (session.isBroken()) {
                throw failure;
            }
            lost = failure;
        }
        Catalog.ObservedVersion seen = reread();
        if (!seen.version().isStored()) {
            throw lost != null ? lost : Catalog.schemaChanged();
        }
        return seen;
    }

    /** Takes a stronger lock in a transaction that has its snapshot already. */
    public void raise(LockMode wanted) {
        Catalog.ObservedVersion seen = Objects.requireNonNull(observed);
        boolean current = locks.acquire(wanted, seen.version().stamp(), true);
        if (!current || !(locks.provesStamp() || catalog.isCurrent(seen) || !hasSchemaChanged())) {
            throw Catalog.schemaChanged();
        }
        if (wanted == LockMode.EXCLUSIVE && !locks.missedNothing()) {
            throw new TufaException(
                            ErrorCode.TRANSACTION_CONFLICT,
                            "Another transaction may have written since this one began, so this one cannot check a schema change against all the data.")
                    .withHint("Run it again, or make the schema query the first of its transaction.");
        }
        lockMode = wanted;
    }

    /** Notes that a rollback to a savepoint may have let go of the locks taken after it. */
    public void lowerTo(LockMode earlier) {
        lockMode = earlier;
    }

    /** Fails with a conflict if another transaction has committed a schema change since this one began. */
    public void checkSchemaUnchanged() {
        if (hasSchemaChanged()) {
            throw Catalog.schemaChanged();
        }
    }

    private boolean hasSchemaChanged() {
        String stamp = version().stamp();
        if (!session.isInTransaction()) {
            return !reread().version().stamp().equals(stamp);
        }
        try (JdbcSession fresh = catalog.sessions().openSecond()) {
            return !catalog.read(fresh, catalog.guard().locks(fresh), true)
                    .version()
                    .stamp()
                    .equals(stamp);
        }
    }

    /** The same check for a transaction without a snapshot, which sees the present stamp itself. */
    public void checkStamp() {
        SchemaVersion version = version();
        if (version.isStored() && !locks.readStamp().equals(Optional.of(version.stamp()))) {
            throw Catalog.schemaChanged();
        }
    }

    /** Readies the commit of a schema change that has also changed rows in tables of the old schema. */
    public void excludeDirectReads() {
        locks.excludeDirectReads(version().stamp());
    }

    /** Whether it is certain, without asking the backend, that the snapshot holds every write committed so far. */
    public boolean sawEveryCommit() {
        return locks.sawEveryCommit();
    }

    /** Commits, with the schema unchanged. */
    public void commit() {
        if (lockMode == LockMode.NONE || !version().isStored()) {
            session.commit();
        } else {
            locks.commit(version().stamp());
        }
    }

    /** Commits a new schema and its tables. */
    public void commitSchema(SchemaVersion changed, StoragePlan storage) {
        SchemaVersion before = version();
        SchemaVersion next = new SchemaVersion(
                CatalogTable.newStamp(), before.identity(), storage, changed.checker(), changed.mapped());
        if (before.schema().hasMappings() || changed.schema().hasMappings()) {
            catalog.table()
                    .write(
                            session,
                            CatalogTable.ROW_KEYS,
                            RowKeys.of(changed.mapped()).encode());
        }
        store(before, next.stamp(), changed.schema(), storage.catalog());
        catalog.remember(catalog.loader().share(next), catalog.guard().epoch());
    }

    /** Commits the empty schema, after which every table of Tufa's is a leftover. */
    public void commitEmptySchema() {
        store(version(), CatalogTable.newStamp(), Schema.EMPTY, "");
    }

    private void store(SchemaVersion before, String stamp, Schema schema, String layout) {
        catalog.table().write(session, CatalogTable.SCHEMA, SchemaCodec.encode(schema));
        catalog.table().write(session, CatalogTable.LAYOUT, layout);
        catalog.table().write(session, CatalogTable.FORMAT, Integer.toString(StoragePlan.FORMAT));
        catalog.table().write(session, CatalogTable.STAMP, stamp);
        locks.commitSchema(before.stamp(), stamp);
    }

    /** Removes the catalog itself, and the SQL schema if Tufa made it and it is now empty. */
    public void dropCatalog() {
        String stamp = version().stamp();

        if (!catalog.storage().hasTransactionalDdl()) {
            locks.commitSchema(stamp, null);
        }
        boolean ownsSqlSchema = catalog.table().drop(session);
        locks.commitSchema(stamp, null);
        if (ownsSqlSchema) {
            session.autoCommit();
            catalog.table().dropSqlSchema(session);
        }
    }

    /** Lets go of the locks of a transaction whose connection was closed under it. */
    public void releaseLocks() {
        locks.release();
    }

    /** Rolls back what is open, lets go of the locks and returns the connection. */
    @Override
    public void close() {
        try {
            session.close();
        } finally {
            locks.release();
        }
    }
}
