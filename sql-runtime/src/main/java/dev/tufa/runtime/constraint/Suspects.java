package dev.tufa.runtime.constraint;

import dev.tufa.runtime.tables.Cells;
import dev.tufa.runtime.tables.Ids;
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
 * The instances whose cardinalities a transaction may have broken, to be counted at commit. One
 * that is innocent or gone does no harm here, so a rollback to a savepoint leaves them all.
 */
public final class Suspects {
    private final Map<Charge, Ids> stored = new LinkedHashMap<>();
    private final Map<Charge, Map<TypeId, Set<Cells>>> mapped = new LinkedHashMap<>();
    private final Map<Charge, Set<TypeId>> wholeTypes = new LinkedHashMap<>();

    /** Names bounds in a way that outlasts a schema change. */
    private record Charge(CapabilityKind kind, TypeId source, TypeId target) {
        Charge(Bound bound) {
            this(
                    bound.declaration().kind(),
                    bound.declaration().source(),
                    bound.declaration().target());
        }
    }

    public void add(Datum.Instance instance, Bound bound) {
        if (instance.identity() instanceof Identity.Native identity) {
            stored.computeIfAbsent(new Charge(bound), charge -> new Ids()).add(identity.id());
        } else {
            mapped.computeIfAbsent(new Charge(bound), charge -> new TreeMap<>())
                    .computeIfAbsent(instance.type(), type -> new LinkedHashSet<>())
                    .add(Cells.of(instance));
        }
    }

    /** Suspects all the instances of each type that a schema change gives a new bound. */
    public void addChanged(Rules before, Rules after) {
        for (TypeId type : before.plan().homes().keySet()) {
            if (after.plan().homes().containsKey(type)) {
                for (Bound bound : after.of(type).bounds()) {
                    // An equivalent bound under another name would escape the suspicions already noted.
                    Charge charge = new Charge(bound);
                    if (before.of(type).bounds().stream()
                            .noneMatch(old -> old.isEquivalent(bound) && new Charge(old).equals(charge))) {
                        wholeTypes
                                .computeIfAbsent(charge, key -> new TreeSet<>())
                                .add(type);
                    }
                }
            }
        }
    }

    /** Fails if a suspect breaks its bound. */
    public void check(Rules rules, Counts counts) {
        wholeTypes.forEach((charge, types) ->
                types.forEach(type -> bound(rules, type, charge).ifPresent(bound -> counts.checkAll(type, bound))));
        stored.forEach((charge, ids) -> ids.forEachRun((type, run) ->
                bound(rules, type, charge).ifPresent(bound -> counts.check(type, bound, Ids.cells(run)))));
        mapped.forEach((charge, byType) -> byType.forEach((type, keys) ->
                bound(rules, type, charge).ifPresent(bound -> counts.check(type, bound, List.copyOf(keys)))));
    }

    private static Optional<Bound> bound(Rules rules, TypeId type, Charge charge) {
        return rules.plan().homes().containsKey(type)
                ? rules.of(type).bounds().stream()
                        .filter(bound -> new Charge(bound).equals(charge))
                        .findFirst()
                : Optional.empty();
    }
}
