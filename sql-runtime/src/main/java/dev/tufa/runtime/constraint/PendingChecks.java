package dev.tufa.runtime.constraint;

import dev.tufa.runtime.tables.Ids;
import dev.tufa.runtime.tables.Tuple;
import dev.tufa.translator.schema.CapabilityKind;
import dev.tufa.translator.schema.TypeId;
import dev.tufa.translator.typed.Datum;
import dev.tufa.translator.typed.Identity;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;

/**
 * The instances whose cardinalities a transaction may have broken, to be counted at commit. Rechecking a valid or
 * deleted instance is harmless, so a rollback to a savepoint removes none.
 */
public final class PendingChecks {
    private final Map<BoundKey, Ids> stored = new LinkedHashMap<>();
    private final Map<BoundKey, Map<TypeId, Set<Tuple>>> mapped = new LinkedHashMap<>();
    private final Map<BoundKey, Set<TypeId>> wholeTypes = new LinkedHashMap<>();

    /** Identifies a bound across schema changes. */
    private record BoundKey(CapabilityKind kind, TypeId source, TypeId target) {
        BoundKey(Bound bound) {
            this(
                    bound.declaration().kind(),
                    bound.declaration().source(),
                    bound.declaration().target());
        }
    }

    public void add(Datum.Instance instance, Bound bound) {
        if (instance.identity() instanceof Identity.Native identity) {
            stored.computeIfAbsent(new BoundKey(bound), boundKey -> new Ids()).add(identity.id());
        } else {
            mapped.computeIfAbsent(new BoundKey(bound), boundKey -> new TreeMap<>())
                    .computeIfAbsent(instance.type(), type -> new LinkedHashSet<>())
                    .add(Tuple.of(instance));
        }
    }

    /** Schedules a check of all instances of each type that a schema change gives a new bound. */
    public void addChanged(Rules before, Rules after) {
        for (TypeId type : before.plan().instanceTables().keySet()) {
            if (after.plan().instanceTables().containsKey(type)) {
                for (Bound bound : after.of(type).bounds()) {
                    // An equivalent bound under another name would not match the checks already scheduled.
                    BoundKey boundKey = new BoundKey(bound);
                    if (before.of(type).bounds().stream()
                            .noneMatch(old -> old.isEquivalent(bound) && new BoundKey(old).equals(boundKey))) {
                        wholeTypes
                                .computeIfAbsent(boundKey, key -> new TreeSet<>())
                                .add(type);
                    }
                }
            }
        }
    }

    /** Fails if a recorded instance breaks its bound. */
    public void check(Rules rules, Counts counts) {
        wholeTypes.forEach((boundKey, types) ->
                types.forEach(type -> bound(rules, type, boundKey).ifPresent(bound -> counts.checkAll(type, bound))));
        stored.forEach((boundKey, ids) -> ids.forEachRun((type, run) ->
                bound(rules, type, boundKey).ifPresent(bound -> counts.check(type, bound, Ids.cells(run)))));
        mapped.forEach((boundKey, byType) -> byType.forEach((type, keys) ->
                bound(rules, type, boundKey).ifPresent(bound -> counts.check(type, bound, List.copyOf(keys)))));
    }

    private static Optional<Bound> bound(Rules rules, TypeId type, BoundKey boundKey) {
        return rules.plan().instanceTables().containsKey(type)
                ? rules.of(type).bounds().stream()
                        .filter(bound -> new BoundKey(bound).equals(boundKey))
                        .findFirst()
                : Optional.empty();
    }
}
