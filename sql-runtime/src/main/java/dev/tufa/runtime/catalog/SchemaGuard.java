package dev.tufa.runtime.catalog;

import dev.tufa.runtime.constraint.PlayerClaims;
import dev.tufa.runtime.session.JdbcSession;
import dev.tufa.runtime.session.Prelude;
import dev.tufa.runtime.session.StatementFilter;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A backend's locking protocol for the schema. It keeps schema changes apart from writers, and detects a plan that was
 * compiled for an older schema. The stamp is a random text that each schema commit replaces.
 */
public interface SchemaGuard {
    /** The {@link #epoch} when nothing can be said without asking the backend. */
    long UNSETTLED = -1;

    /** A number that stays the same until the schema changes in a way that {@link #filter} would miss. */
    long epoch();

    /** A rewrite that makes a query fail unless the stamp is current, if this backend needs one. */
    default @Nullable StatementFilter filter(String stamp, boolean bounded) {
        return null;
    }

    /** Statements that begin a write under a lock, or under none, and fail unless the stamp is current; if SQL can do that. */
    default Optional<Prelude> writerPrelude(String stamp, LockMode lockMode) {
        return Optional.empty();
    }

    /** What a lock under this stamp is taken on, for messages. */
    default String guardingObjects(String stamp) {
        return "table " + CatalogTable.NAME;
    }

    /** The locks of one transaction. */
    Locks locks(JdbcSession session);

    /** Finishes a new catalog, in the transaction that makes it. */
    default void create(JdbcSession session, String stamp) {}

    /** The locks of one transaction. */
    interface Locks {
        /** Takes the transaction's snapshot, and returns the stamp in it. */
        Optional<String> readStamp();

        /**
         * Takes a lock, before the snapshot unless one was taken already.
         *
         * @param waits whether to wait for it
         * @return false if the stamp turns out to be old, which may have spoiled the transaction
         */
        boolean acquire(LockMode lockMode, String stamp, boolean waits);

        /** The transaction's claims on players, if all writers of the database are in this process. */
        default Optional<PlayerClaims.Claimant> claimant() {
            return Optional.empty();
        }

        /** Whether a lock proves that the stamp it was taken for is current. */
        default boolean provesStamp() {
            return false;
        }

        /** Whether the snapshot surely holds every write committed so far. The lock is {@link LockMode#EXCLUSIVE}. */
        default boolean missedNothing() {
            return false;
        }

        /** The same under any lock, where that is known without asking the backend. */
        default boolean sawEveryCommit() {
            return false;
        }

        /** Commits a transaction that leaves the schema as it was. */
        void commit(String stamp);

        /**
         * Keeps out the reads that rely on {@link #filter}. One that starts just as a schema commit takes effect may
         * still run under the old schema, which is right only if the old schema's tables hold what they did.
         */
        default void excludeDirectReads(String stamp) {}

        /** Commits a transaction that replaces the stamp, or removes it with the whole catalog. */
        void commitSchema(String stamp, @Nullable String next);

        /** Lets go of what the end of the transaction did not. */
        default void release() {}
    }
}
