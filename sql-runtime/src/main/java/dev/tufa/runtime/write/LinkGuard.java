package dev.tufa.runtime.write;

import dev.tufa.mapping.layout.Column;
import dev.tufa.mapping.tables.InstanceTable;
import dev.tufa.mapping.tables.StoragePlan;
import dev.tufa.runtime.constraint.PlayerClaims;
import dev.tufa.runtime.constraint.Violations;
import dev.tufa.runtime.session.JoinedSession;
import dev.tufa.runtime.tables.Facts;
import dev.tufa.runtime.tables.Ids;
import dev.tufa.runtime.tables.Instances;
import dev.tufa.runtime.tables.TableAccess;
import dev.tufa.runtime.tables.Tuple;
import dev.tufa.translator.schema.TypeId;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.stream.LongStream;

/**
 * Keeps a new link and the deletion of its player from both committing.
 *
 * <p>The linker locks the player's row, which fails if a deletion has committed since its snapshot.
 * That leaves the other order: the link commits first, unseen by the deleter's snapshot. So the
 * deleter, whose own lock now keeps new linkers out, looks once more from outside its transaction.
 *
 * <p>H2 has only exclusive row locks, which would also clash with a change to the player's attributes. Where it is
 * embedded, {@link PlayerClaims} take their place.
 */
record LinkGuard(TableAccess rows, StoragePlan plan, Ledger ledger) {
    private static final List<Column> ID = List.of(InstanceTable.ID);

    /** Guards the players of links that were just stored. An exclusive lock is put off to the commit. */
    void linked(Ids players) {
        if (rows.dialect().hasSharedRowLocks()) {
            players.forEachRun((type, ids) -> require(type, ids, rows.dialect().pinClause()));
            return;
        }
        players.forEachRun((type, ids) -> {
            if (ledger.deletedPlayers().size() > 0) {
                require(type, ids, "");
            }
            LongStream.of(ids).forEach(ledger.unpinnedPlayers()::add);
        });
    }

    /** Fails if a concurrent transaction has made this one's links or deletions unsafe. */
    void settle(Optional<PlayerClaims.Claimant> claimant, BooleanSupplier sawEveryCommit) {
        long[] deleted = ledger.deletedPlayers().sorted();
        // Claims go back only to where Tufa began the transaction, and a joined one's snapshot is older.
        boolean locksRows = claimant.isEmpty() || rows.session() instanceof JoinedSession;
        if (locksRows) {
            ledger.unpinnedPlayers()
                    .forEachRun((type, ids) ->
                            require(type, without(ids, deleted), rows.dialect().pinClause()));
        }
        if (claimant.isPresent()) {
            claimant.get()
                    .claim(
                            locksRows
                                    ? new long[0]
                                    : without(ledger.unpinnedPlayers().sorted(), deleted),
                            deleted)
                    .ifPresent(id -> {
                        throw Violations.raced(
                                "has deleted or linked the " + Instances.describe(Instances.withId(id), plan.schema())
                                        + ", which this one links or deletes");
                    });
        }
        if (deleted.length == 0
                || sawEveryCommit.getAsBoolean()
                || rows.session().seesEveryCommit()) {
            return;
        }
        long[] unlinked = ledger.unlinked().sorted();
        rows.session().outsideTransaction(fresh -> {
            Facts committed = new Facts(rows.through(fresh), plan, plan.layout());
            ledger.deletedPlayers().forEachRun((type, ids) -> {
                for (Facts.Fact link : committed.linksTo(ids)) {
                    // Had a concurrent transaction linked a relation whose row this transaction wrote, they would have
                    // clashed.
                    if (Arrays.binarySearch(unlinked, Instances.id(link.holder())) < 0) {
                        throw Violations.raced("has linked the " + Instances.describe(link.member(), plan.schema())
                                + ", which this one deletes");
                    }
                }
            });
        });
    }

    private static long[] without(long[] ids, long[] sorted) {
        return LongStream.of(ids)
                .filter(id -> Arrays.binarySearch(sorted, id) < 0)
                .toArray();
    }

    private void require(TypeId type, long[] ids, String locking) {
        TableAccess.Search search = TableAccess.Search.of(
                        plan.instanceTable(type).table().sql(), ID, ID)
                .endingWith(locking);
        List<Tuple> wanted = Ids.cells(ids);
        List<Tuple> found = rows.find(search, wanted);
        if (found.size() < wanted.size()) {
            Set<Tuple> missing = new LinkedHashSet<>(wanted);
            found.forEach(missing::remove);
            throw Violations.gone(
                    plan.schema(), Instances.withId(missing.iterator().next().number(0)));
        }
    }
}
