package dev.tufa.runtime.catalog;

import dev.tufa.error.ErrorCode;
import dev.tufa.error.TufaException;
import dev.tufa.runtime.session.JdbcSession;
import dev.tufa.runtime.session.JoinedSession;
import dev.tufa.runtime.session.Sessions;
import java.sql.Connection;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Reads and caches the stored schema of one database, through the connections to its primary or to its standbys. */
public final class Catalog implements AutoCloseable {
    /** The most rows that a read outside a transaction may leave in the client's memory. */
    public static final int MOST_BUFFERED_ROWS = 10_000;

    private final Sessions sessions;
    private final CatalogTable table;
    private final VersionLoader loader;
    private final @Nullable NativeStorage storage;
    private final SchemaGuard guard;
    private final boolean isTransient;
    private volatile @Nullable ObservedVersion latest;
    private volatile boolean mappingsAreStale;

    /** A cached schema version, current while the guard's change counter still equals {@code epoch}. */
    public record ObservedVersion(SchemaVersion version, long epoch) {}

    /** Takes over the sessions, and closes them if the catalog cannot be read. {@code storage} is null if the backend only reads. */
    public Catalog(
            CatalogTable table,
            Sessions sessions,
            @Nullable NativeStorage storage,
            Mappings mappings,
            boolean rewrites) {
        this.table = table;
        this.sessions = sessions;
        this.storage = storage;
        loader = new VersionLoader(table, sessions.settings(), sessions.connector(), mappings, rewrites);
        isTransient = sessions.settings().transientSchema().isPresent();
        try {
            guard = storage == null ? new ReadOnlyGuard() : storage.guard(table, sessions);
            refresh();
        } catch (RuntimeException failure) {
            sessions.close();
            throw failure;
        }
    }

    /** The backend's storage, for work that only a backend with one gets to. */
    public NativeStorage storage() {
        return Objects.requireNonNull(storage);
    }

    public Sessions sessions() {
        return sessions;
    }

    public CatalogTable table() {
        return table;
    }

    /** The version last seen, which may be old. */
    public SchemaVersion lastSeen() {
        return Objects.requireNonNull(latest).version();
    }

    /** Reads the present version. */
    public SchemaVersion refresh() {
        try (SchemaLease lease = lease()) {
            return lease.begin(LockMode.NONE, true);
        }
    }

    /** Has the next transaction look at the mapped tables again, if there are any. */
    public void invalidateMappings() {
        mappingsAreStale = lastSeen().schema().hasMappings();
    }

    public boolean mappingsAreStale() {
        return mappingsAreStale;
    }

    /** A connection on which a transaction can begin. */
    public SchemaLease lease() {
        JdbcSession session = sessions.open();
        return new SchemaLease(this, session, guard.locks(session));
    }

    /** The transaction that the application has open on a connection. */
    public SchemaLease join(Connection connection) {
        JdbcSession session = sessions.join(connection);
        return new SchemaLease(this, session, guard.locks(session));
    }

    /** The version that a read may assume without asking, provided that it then passes {@link #confirms}. */
    public @Nullable ObservedVersion presumed() {
        ObservedVersion seen = latest;
        return seen != null && (seen.version().isStored() || isTransient) && isCurrent(seen) && !mappingsAreStale
                ? seen
                : null;
    }

    /** Makes the session's next query verify the presumed version, and limits its rows if {@code bounded}. */
    public void verifyWithNextQuery(JdbcSession session, ObservedVersion presumed, boolean bounded) {
        session.filterNextQuery(guard.filter(presumed.version().stamp(), bounded));
    }

    /** Whether what the session has read so far was read under the presumed version. */
    public boolean confirms(JdbcSession session, ObservedVersion presumed) {
        return !session.isFilterPending() && isCurrent(presumed);
    }

    /** Says which schema the session's statements are for. */
    public void use(JdbcSession session, SchemaVersion version) {
        session.useSchema(version.stamp());
    }

    @Override
    public void close() {
        sessions.close();
    }

    public static TufaException schemaChanged() {
        return new TufaException(ErrorCode.TRANSACTION_CONFLICT, "The schema has changed since this transaction began.")
                .withHint("Nothing of this transaction was kept; run it again.");
    }

    boolean isCurrent(ObservedVersion seen) {
        return seen.epoch() != SchemaGuard.UNSETTLED && seen.epoch() == guard.epoch();
    }

    @Nullable
    ObservedVersion latest() {
        return latest;
    }

    SchemaGuard guard() {
        return guard;
    }

    VersionLoader loader() {
        return loader;
    }

    /** Begins a transaction and reads the version in its snapshot. */
    ObservedVersion read(JdbcSession session, SchemaGuard.Locks locks, boolean readOnly) {
        ObservedVersion before = latest;
        SchemaVersion known = before == null ? null : before.version();
        long epoch = guard.epoch();
        Optional<String> stamp = readStamp(session, locks, readOnly, known != null && known.isStored());
        SchemaVersion version = known;
        if (version == null || !version.stamp().equals(stamp.orElse(""))) {
            version = stamp.isPresent() ? loader.stored(stamp.get(), session) : loader.absent(session);
            mappingsAreStale = false;
        } else if (mappingsAreStale) {
            version = loader.remap(version, session);
            mappingsAreStale = false;
        }
        if (session instanceof JoinedSession) {
            // Its snapshot may be older than the epoch.
            epoch = before != null && before.version().stamp().equals(version.stamp())
                    ? before.epoch()
                    : SchemaGuard.UNSETTLED;
        }
        return remember(version, epoch);
    }

    ObservedVersion remember(SchemaVersion version, long epoch) {
        ObservedVersion seen = new ObservedVersion(version, epoch);
        latest = seen;
        return seen;
    }

    /** A catalog whose stamp is not where this release keeps it is read whole, to check its format. */
    private Optional<String> readStamp(
            JdbcSession session, SchemaGuard.Locks locks, boolean readOnly, boolean expected) {
        session.begin(readOnly);
        try {
            return expected || (storage != null && table.exists(session, storage))
                    ? locks.readStamp().or(() -> Optional.of("unknown"))
                    : Optional.empty();
        } catch (TufaException failure) {
            boolean dropped = expected && failure.code() == ErrorCode.TABLE_CHANGED;
            boolean notOurs = isTransient && failure.code() == ErrorCode.PERMISSION_DENIED;
            if (!dropped && !notOurs) {
                throw failure;
            }
            session.rollback();
            session.begin(readOnly);
            return dropped ? readStamp(session, locks, readOnly, false) : Optional.empty();
        }
    }
}
