package dev.tufa.runtime.write;

import dev.tufa.runtime.constraint.PendingChecks;
import dev.tufa.runtime.tables.Ids;
import dev.tufa.translator.schema.TypeId;
import dev.tufa.translator.typed.Datum;
import java.util.HashSet;
import java.util.Set;
import java.util.TreeSet;

/** What a transaction records about its flushed writes for the checks at commit. */
final class Ledger {
    private static final int MOST_REMEMBERED = 10_000;

    private final PendingChecks checks = new PendingChecks();
    private final Ids possiblyEmpty = new Ids();
    private final Ids deletedPlayers = new Ids();
    private final Ids unlinked = new Ids();
    private final Ids unpinnedPlayers = new Ids();
    private final Set<Datum.Instance> written = new HashSet<>();
    private Set<TypeId> spilled = Set.of();

    /** The parts of a ledger that a rollback to a savepoint must restore. */
    record Mark(int deletedPlayers, int unlinked, int unpinnedPlayers, Set<TypeId> spilled) {}

    PendingChecks checks() {
        return checks;
    }

    /** Relations that may be left without players. */
    Ids possiblyEmpty() {
        return possiblyEmpty;
    }

    /** Deleted instances of types that play roles. */
    Ids deletedPlayers() {
        return deletedPlayers;
    }

    /** Relations that were deleted, or whose rows were written as they lost players. */
    Ids unlinked() {
        return unlinked;
    }

    /** Players of new links that are still to be locked against deletion. */
    Ids unpinnedPlayers() {
        return unpinnedPlayers;
    }

    /** The attribute types and roles that have had members in the overflow. */
    Set<TypeId> spilled() {
        return spilled;
    }

    void spill(TypeId target) {
        if (!spilled.contains(target)) {
            Set<TypeId> more = new TreeSet<>(spilled);
            more.add(target);
            spilled = more;
        }
    }

    void forgetSpills() {
        spilled = Set.of();
    }

    /** Whether this transaction is known to have written the instance's row, and so to hold its lock. */
    boolean hasWritten(Datum.Instance instance) {
        return written.contains(instance);
    }

    void wrote(Datum.Instance instance) {
        if (written.size() == MOST_REMEMBERED) {
            written.clear();
        }
        written.add(instance);
    }

    void forgetWrites() {
        written.clear();
    }

    Mark mark() {
        return new Mark(deletedPlayers.size(), unlinked.size(), unpinnedPlayers.size(), spilled);
    }

    void rollbackTo(Mark mark) {
        deletedPlayers.truncate(mark.deletedPlayers());
        unlinked.truncate(mark.unlinked());
        unpinnedPlayers.truncate(mark.unpinnedPlayers());
        spilled = mark.spilled();
        forgetWrites();
    }
}
