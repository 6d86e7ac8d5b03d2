package dev.tufa.runtime.constraint;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/**
 * Replaces shared row locks on players in an embedded database. Just before it commits, a transaction registers the
 * players that it has linked and those that it has deleted. Nobody waits: if two registrations clash, the later
 * transaction fails with a conflict. Thread-safe.
 */
public final class PlayerClaims {
    private static final long[] NONE = new long[0];

    private final List<Claimant> committing = new ArrayList<>();

    /** The last of a linked list of deletions. Only open transactions refer to earlier ones, so the rest are garbage. */
    private Deletion latest = new Deletion(NONE);

    private static final class Deletion {
        final long[] players;

        @Nullable
        Deletion next;

        Deletion(long[] players) {
            this.players = players;
        }
    }

    /** Call it before the transaction takes its snapshot. */
    public synchronized Claimant begin() {
        return new Claimant(latest);
    }

    /** The part of one transaction. */
    public final class Claimant {
        private Deletion seen;
        private long[] linked = NONE;
        private long[] deleted = NONE;

        private Claimant(Deletion seen) {
            this.seen = seen;
        }

        /**
         * Claims players by their sorted ids, or returns one that a concurrent transaction has a claim to. A link that has committed
         * already has no claim, so a deleter must go on to look for those.
         */
        public OptionalLong claim(long[] nowLinked, long[] nowDeleted) {
            synchronized (PlayerClaims.this) {
                List<OptionalLong> clashes = new ArrayList<>();
                for (Deletion since = seen.next; since != null; since = since.next) {
                    clashes.add(common(nowLinked, since.players));
                }
                for (Claimant other : committing) {
                    clashes.add(common(nowLinked, other.deleted));
                    clashes.add(common(nowDeleted, other.linked));
                }
                OptionalLong clash = clashes.stream()
                        .filter(OptionalLong::isPresent)
                        .findFirst()
                        .orElse(OptionalLong.empty());
                if (clash.isEmpty()) {
                    linked = nowLinked;
                    deleted = nowDeleted;
                    committing.add(this);
                }
                return clash;
            }
        }

        /** Ends the claim after a commit, or an attempt at one whose outcome may be unknown. */
        public void committed() {
            synchronized (PlayerClaims.this) {
                if (deleted.length > 0) {
                    Deletion deletion = new Deletion(deleted);
                    latest.next = deletion;
                    latest = deletion;
                }
                withdraw();
            }
        }

        /** Ends the claim, and drops its reference to the list of deletions. */
        public void withdraw() {
            synchronized (PlayerClaims.this) {
                committing.remove(this);
                seen = new Deletion(NONE);
                linked = NONE;
                deleted = NONE;
            }
        }
    }

    private static OptionalLong common(long[] first, long[] second) {
        if (first.length > second.length) {
            return common(second, first);
        }
        return Arrays.stream(first)
                .filter(id -> Arrays.binarySearch(second, id) >= 0)
                .findFirst();
    }
}
